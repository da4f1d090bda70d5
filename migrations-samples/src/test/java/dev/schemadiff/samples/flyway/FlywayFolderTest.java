package dev.schemadiff.samples.flyway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests of {@code schemadiff flyway} that need the launcher or the sample shop. */
class FlywayFolderTest {
  private static final String FIRST = "CREATE TABLE t (a INT);\n";
  private static final String SECOND = "CREATE TABLE t (a INT, b INT);\n";

  @TempDir Path folder;

  private List<String> files() {
    return Stream.of(folder.resolve("db").toFile().list()).sorted().toList();
  }

  @Test
  void separateProcessesDoNotTakeOneVersion() {
    Tool.write(folder, "db/V1__first.sql", FIRST);
    List<CompletableFuture<String>> runs =
        Stream.of("x", "y", "z")
            .map(
                name ->
                    CompletableFuture.supplyAsync(
                        () ->
                            Processes.run(
                                    List.of(
                                        "../bin/schemadiff",
                                        "flyway",
                                        "--allow-destructive",
                                        "-m",
                                        name,
                                        folder.resolve("db").toString(),
                                        Tool.write(
                                                folder,
                                                name + ".sql",
                                                SECOND.replace(" b ", " " + name + " "))
                                            .toString()),
                                    "")
                                .orThrow(),
                        work -> new Thread(work).start()))
            .toList();
    runs.forEach(CompletableFuture::join);
    assertThat(files()).map(name -> name.substring(0, 2)).containsExactly("V1", "V2", "V3", "V4");
  }

  @Test
  void theSamplesMigrationsAreWhatTheToolWrites() throws IOException {
    Path shop = Path.of("shop").toAbsolutePath();
    List<String> names = Stream.of(shop.resolve("migrations").toFile().list()).sorted().toList();
    Files.createDirectory(folder.resolve("db"));
    assertThat(names).hasSize(6);
    for (String name : names) {
      Tool.runIn(
              folder,
              "flyway",
              "--allow-destructive",
              "--flavor",
              "mysql-5.7",
              "db",
              shop.resolve("v" + name.charAt(1) + ".sql").toString(),
              "-m",
              name.replaceAll("^V\\d__|\\.sql$", ""))
          .orThrow();
      assertThat(folder.resolve("db").resolve(name))
          .hasSameTextualContentAs(shop.resolve("migrations").resolve(name));
    }
  }
}
