package dev.schemadiff.samples.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Description;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Case;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * After a case's migration, its old file and the server's dump of that are pulled from the live
 * database. The server must take each result, and describe it as it does the migrated database.
 * {@code PullCasesTest} runs every case without a server.
 */
class PullTest {
  private static final int ONE_CASE_IN = 12;

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> aPulledFileGivesTheMigratedDatabase() {
    return Servers.FLAVORS.stream()
        .filter(flavor -> flavor.startsWith("mysql-8.4") || flavor.startsWith("mariadb-11"))
        .flatMap(
            flavor ->
                sample(flavor)
                    .map(
                        example ->
                            dynamicTest(
                                example.name() + " on " + flavor,
                                () -> check(example, Servers.get(flavor)))));
  }

  /** Cases with rows are left out, as a pull does not bring rows up to date. */
  private static Stream<Case> sample(String flavor) {
    return Case.all().stream()
        .filter(example -> example.runsOn(flavor) && example.isChosen())
        .filter(
            example ->
                Set.of("servers", "statements", "has", "lacks", "says")
                    .containsAll(example.expectations().keySet()))
        .filter(
            example ->
                !(example.oldSql() + example.newSql()).matches("(?is).*(\\nINSERT|DATABASE).*"))
        .filter(
            example ->
                System.getProperty("all") != null
                    || Math.floorMod(example.name().hashCode(), ONE_CASE_IN) == 0);
  }

  private void check(Case example, Server server) throws IOException {
    server.load(example.oldSql());
    List<Path> files =
        List.of(
            Tool.write(folder, "old.sql", example.oldSql()),
            Tool.write(folder, "dump.sql", server.dump(List.of(Server.DATABASE))));
    Tool.write(folder, "new.sql", example.newSql());
    server.runScript(run(server.url(), "new.sql", "--exit-zero"), Server.DATABASE);
    Map<String, List<String>> migrated = Description.of(server);

    files.forEach(file -> run("pull", server.url(), file.toString()));

    for (Path file : files) {
      String pulled = Files.readString(file);
      assertThat(Description.difference(Description.of(server.load(pulled)), migrated))
          .as(pulled)
          .isEmpty();
    }
  }

  private String run(String... arguments) {
    Processes.Result result =
        Tool.runIn(
            folder,
            Stream.concat(Stream.of(arguments), Stream.of("--allow-empty")).toArray(String[]::new));
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }
}
