package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.samples.recording.Recorder;
import dev.schemadiff.samples.rows.Excuses;
import dev.schemadiff.samples.rows.Filling;
import dev.schemadiff.samples.rows.Loss;
import dev.schemadiff.samples.rows.MarkedStatement;
import dev.schemadiff.samples.rows.Rows;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.testing.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One case on one server. */
public record Trial(Case example, Server server, Path folder) {
  public void run() throws IOException {
    // Where flags leave things out, the plan does not give NEW; it must only leave no more to do.
    boolean partial =
        example.words("flags").stream()
            .anyMatch(flag -> flag.matches("--(ignore|include|exclude)|ignore.*"));
    Map<String, List<String>> wanted = load(example.newSql());
    assertAsRecorded(example.newSide());
    assertQuiet(example.newSql());
    load(show(example.newSql()));
    assertDescribedAs(wanted, "what show prints");
    Map<String, List<String>> original = load(example.oldSql());
    assertAsRecorded(example.oldSide());
    assertQuiet(example.oldSql());
    String script = diff(example.oldSql(), example.newSql());
    assertShape(script);
    if (!migrate(script)) {
      return;
    }
    if (partial) {
      assertThat(diff(server.dump(databases()), example.newSql()))
          .as(label("a second plan"))
          .isEmpty();
      example
          .all("keeps")
          .forEach(
              text -> assertThat(server.dump(databases())).as(label(script)).containsPattern(text));
      return;
    }
    assertDescribedAs(wanted, script);
    if (example.all("has").isEmpty()) {
      assertThat(script.isEmpty())
          .as(label("whether this is empty:\n" + script))
          .isEqualTo(original.equals(wanted));
    }
    if (!example.words("skip").contains("reverts")) {
      Rows.deleteAll(server);
      String reverse = diff(example.newSql(), example.oldSql());
      server.runScript(reverse, databases().get(0));
      assertDescribedAs(original, reverse);
    }
  }

  /** Returns false if the server refuses the script, as the case says that it must. */
  private boolean migrate(String script) {
    Rows own = Rows.of(server);
    int emptyTables = own.emptyTables().size();
    boolean speaksOfRows =
        emptyTables < own.tables().size()
            || Stream.of("refused", "rows-lost", "then")
                .anyMatch(example.expectations()::containsKey);
    for (Filling filling : emptyTables == 0 ? List.<Filling>of() : List.of(Filling.values())) {
      boolean ran = migrateWith(filling, script);
      if (ran && !speaksOfRows) {
        return true;
      }
      server.load(example.oldSql());
      if (ran) {
        break;
      }
    }
    return migrateWithOwnRows(script);
  }

  /**
   * Runs the script on rows that are made up for each table that has none. It may lose data, or
   * fail on these rows, only as its comments say. Returns false if it fails.
   */
  private boolean migrateWith(Filling filling, String script) {
    String database = databases().get(0);
    filling.fill(server);
    Rows before = Rows.of(server);
    if (!example.words("skip").contains("rows")) {
      assertThat(before.emptyTables()).as(label("tables that take no made-up row")).isEmpty();
    }
    List<MarkedStatement> statements = MarkedStatement.of(script, database);
    try {
      server.runScript(script, database);
    } catch (Refused refused) {
      assertThat(statements)
          .as(label("a comment that foretells " + refused.getMessage()))
          .filteredOn(
              statement -> refused.getMessage().contains(" at line " + statement.line() + ":"))
          .anyMatch(statement -> Excuses.cover(statement, refused, server));
      return false;
    }
    assertMarked(Loss.between(before, Rows.of(server), statements), script);
    return true;
  }

  /**
   * Runs the script on the rows that the case wrote, if any, and which it must keep. Returns false
   * if the server refuses the script, as the case says that it must.
   */
  private boolean migrateWithOwnRows(String script) {
    String database = databases().get(0);
    Rows before = Rows.of(server);
    Optional<Integer> refusal = example.number("refused");
    if (refusal.isPresent()) {
      assertThatThrownBy(() -> server.runScript(script, database))
          .as(label(script))
          .hasMessageStartingWith("ERROR " + refusal.get());
    } else {
      server.runScript(script, database);
    }
    List<Loss> losses = Loss.between(before, Rows.of(server), MarkedStatement.of(script, database));
    assertMarked(losses, script);
    if (!example.words("skip").contains("values")) {
      assertThat(losses).as(label(script)).noneMatch(loss -> loss.kind() == Loss.Kind.VALUES);
      assertThat(
              losses.stream()
                  .filter(loss -> loss.kind() == Loss.Kind.ROWS)
                  .mapToInt(Loss::amount)
                  .sum())
          .as(label("rows lost by\n" + script))
          .isEqualTo(example.number("rows-lost").orElse(0));
    }
    for (String check : example.all("then")) {
      assertThat(server.column("SELECT " + check.replace("$", database + ".")))
          .as(label(check))
          .containsExactly("1");
    }
    return refusal.isEmpty();
  }

  private void assertMarked(List<Loss> losses, String script) {
    assertThat(losses)
        .as(label("losses that no comment announces in\n" + script))
        .filteredOn(loss -> !loss.marked())
        .isEmpty();
  }

  private void assertShape(String script) {
    String ddl =
        script
            .replaceAll("(?m)^(-- |SET |DELIMITER ).*\n", "")
            .replace("`", "")
            .replaceAll("\\s+", " ");
    example
        .all("has")
        .forEach(
            pattern -> assertThat(ddl).as(label("the plan")).containsPattern("(?i)" + pattern));
    example
        .all("lacks")
        .forEach(
            pattern ->
                assertThat(ddl).as(label("the plan")).doesNotContainPattern("(?i)" + pattern));
    example
        .all("says")
        .forEach(pattern -> assertThat(script).as(label("the script")).containsPattern(pattern));
    example
        .number("statements")
        .ifPresent(
            most ->
                assertThat(
                        script
                            .lines()
                            .filter(line -> line.matches("(ALTER|CREATE|DROP|RENAME) .*")))
                    .as(label(script))
                    .hasSizeLessThanOrEqualTo(most));
    if (example.all("says").stream().noneMatch(pattern -> pattern.contains("foreign_key_checks"))) {
      assertThat(script).doesNotContain("foreign_key_checks");
    }
  }

  private void assertAsRecorded(Case.Side side) {
    Recorder.assertAsRecorded(server.flavor(), side, Recorder.describe(server, side.sql()));
  }

  private void assertQuiet(String sql) throws IOException {
    String dump = server.dump(databases());
    if (!example.words("skip").contains("quiet")) {
      assertThat(diff(dump, sql) + diff(sql, dump)).as(label("a file against its dump")).isEmpty();
    }
  }

  private void assertDescribedAs(Map<String, List<String>> expected, String cause) {
    assertThat(Description.difference(Description.of(server), expected))
        .as(label("after\n" + cause))
        .isEmpty();
  }

  private Map<String, List<String>> load(String sql) {
    return Description.of(server.load(sql));
  }

  /** The databases that the case uses. */
  private List<String> databases() {
    List<String> all = server.databases();
    return all.size() == 1
        ? all
        : all.stream().filter(name -> !name.equals(Server.DATABASE)).toList();
  }

  private String diff(String from, String to) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("--exit-zero", "--flavor", server.flavor()));
    arguments.addAll(example.words("flags"));
    arguments.addAll(
        List.of(
            Files.writeString(folder.resolve("old.sql"), from).toString(),
            Files.writeString(folder.resolve("new.sql"), to).toString()));
    Processes.Result result = Tool.run(arguments, "", Map.of());
    assertThat(result.status()).as(label(result.err())).isZero();
    return result.out();
  }

  private String show(String sql) {
    return Tool.run(List.of("show", "--flavor", server.flavor(), "-"), sql, Map.of()).orThrow();
  }

  private Supplier<String> label(String what) {
    return () -> example.name() + " on " + server + ": " + what;
  }
}
