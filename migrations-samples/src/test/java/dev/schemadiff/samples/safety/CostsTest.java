package dev.schemadiff.samples.safety;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.DemandClauses;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.script.ScriptWriter;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/**
 * Asks the servers for the cheapest ALGORITHM and LOCK of each kind of change, and sets our
 * prediction beside that.
 */
class CostsTest {
  private static final Path TABLE = Path.of("../docs/costs.md");

  private record Kind(String tables, String change) {}

  private static List<Kind> kinds() throws IOException {
    List<Kind> kinds = new ArrayList<>();
    String tables = "";
    for (String line : Files.readAllLines(Path.of("src/test/resources/costs.txt"))) {
      if (line.startsWith("[")) {
        tables = line.substring(1, line.length() - 1);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        kinds.add(new Kind(tables, line));
      }
    }
    return kinds;
  }

  @Test
  void predictsWhatTheServersAnswer() throws IOException {
    List<Server> servers = Servers.all().toList();
    List<String> wrong = new ArrayList<>();
    StringBuilder table = new StringBuilder();
    String tables = "";
    for (Kind kind : kinds()) {
      if (!kind.tables().equals(tables)) {
        tables = kind.tables();
        table.append(
            "\n```sql\n"
                + tables
                + "\n```\n\n| `ALTER TABLE t` | "
                + servers.stream().map(Server::series).collect(joining(" | "))
                + " |\n| --- |"
                + " --- |".repeat(servers.size())
                + "\n");
      }
      table.append(
          "| `"
              + kind.change()
              + "` | "
              + servers.stream().map(server -> ask(kind, server, wrong)).collect(joining(" | "))
              + " |\n");
    }
    assertThat(wrong).isEmpty();
    assumeTrue(servers.size() == Servers.ALL_FLAVORS.size(), "the page needs every server");
    String page = Files.readString(TABLE);
    String current = page.substring(0, page.indexOf("\n```sql")) + table;
    if (Boolean.getBoolean("publish")) {
      Files.writeString(TABLE, current);
    }
    assertThat(TABLE).as("run with -Dpublish=true to write the table").hasContent(current);
  }

  private static String ask(Kind kind, Server server, List<String> wrong) {
    Optional<Migration> plan = plan(kind, server);
    if (plan.isEmpty() || plan.get().steps().isEmpty()) {
      return "–";
    }
    server.reset();
    server.execute(kind.tables().split(";", -1));
    List<String> answers = new ArrayList<>();
    for (Assessment assessed : plan.get().assessments()) {
      Optional<Cost> answer = cheapest(assessed.step(), server);
      answers.add(answer.map(CostsTest::brief).orElse("not asked"));
      if (answer.isPresent() && !brief(answer.get()).equals(brief(assessed.cost()))) {
        wrong.add(
            server
                + " "
                + kind.change()
                + " => "
                + brief(answer.get())
                + ", not "
                + brief(assessed.cost()));
      }
    }
    return String.join(", then ", answers);
  }

  /** A change that the catalog refuses must be one that the server refuses too. */
  private static Optional<Migration> plan(Kind kind, Server server) {
    Options options =
        new Options.Builder()
            .build()
            .with(changed -> changed.flavor = Flavor.parse(server.flavor()));
    String alter = "ALTER TABLE t " + kind.change();
    try {
      String changed =
          new Listing(Scripts.of(ScriptFile.ofText("new", kind.tables() + ";\n" + alter)), options)
              .creation();
      String hinted =
          kind.change().startsWith("CHANGE")
              ? changed.replaceFirst(
                  "(?m)^  `z` .*", "$0 -- @renamed from=" + kind.change().split(" ", -1)[1])
              : changed;
      return Optional.of(
          Migration.of(
              Comparison.of(
                  Scripts.of(ScriptFile.ofText("old", kind.tables())),
                  Scripts.of(ScriptFile.ofText("new", hinted)),
                  options),
              false));
    } catch (SchemaException e) {
      server.reset();
      server.execute(kind.tables().split(";", -1));
      assertThatThrownBy(() -> server.execute(alter), e.getMessage()).isInstanceOf(Refused.class);
      return Optional.empty();
    }
  }

  private static Optional<Cost> cheapest(Step step, Server server) {
    Flavor flavor = Flavor.parse(server.flavor());
    if (!DemandClauses.fit(step, flavor)) {
      return Optional.empty();
    }
    List<String> files = files(server);
    Refused last = null;
    for (AlterAlgorithm algorithm : AlterAlgorithm.values()) {
      for (AlterLock lock : AlterLock.values()) {
        try {
          int earlierCopy = lastCopy(server);
          server.execute(
              new ScriptWriter(flavor, new Demands(false, algorithm, lock), Map.of())
                  .statements(List.of(step)));
          if (lastCopy(server) > earlierCopy) {
            return Optional.of(new Cost(AlterAlgorithm.COPY, true, lock, null));
          }
          boolean dropsPartition = step.has(DropPartitions.class);
          return Optional.of(
              new Cost(
                  algorithm,
                  algorithm == AlterAlgorithm.COPY
                      || (!dropsPartition && !files(server).containsAll(files)),
                  lock,
                  null));
        } catch (Refused e) {
          last = e;
        }
      }
    }
    throw last;
  }

  /**
   * MariaDB 10.11 takes {@code ALTER TABLE t ENGINE=MyISAM, ALGORITHM=INSTANT}, and copies the
   * table all the same. Its profile of the session shows that. This is the number of the last
   * statement that made a copy.
   */
  private static int lastCopy(Server server) {
    if (!server.isMariaDb()) {
      return 0;
    }
    server.execute("SET profiling = 1");
    return Integer.parseInt(
        server
            .column(
                "SELECT COALESCE(MAX(query_id), 0) FROM information_schema.profiling WHERE state ="
                    + " 'copy to tmp table'")
            .get(0));
  }

  /** InnoDB gives a table that it rebuilds a new tablespace. */
  private static List<String> files(Server server) {
    return server.column(
        "SELECT space FROM information_schema."
            + (server.flavor().matches("mysql-[89].*") ? "innodb_tables" : "innodb_sys_tables")
            + " WHERE name REGEXP '^tested/t(#.*)?$'");
  }

  private static String brief(Cost cost) {
    return cost.algorithm()
        + (cost.rebuilds() && cost.algorithm() != AlterAlgorithm.COPY ? " rebuild" : "")
        + (cost.blocksWrites() ? " " + cost.lock() : "");
  }
}
