package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static dev.schemadiff.samples.apply.Applying.at;
import static dev.schemadiff.samples.apply.Applying.await;
import static dev.schemadiff.samples.apply.Applying.execute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A program that must be created anew is never left missing. */
class ReplacedProgramsTest {
  private static final String OLD =
      """
      CREATE TABLE t (id INT PRIMARY KEY, a INT);
      CREATE TRIGGER one BEFORE INSERT ON t FOR EACH ROW SET NEW.a = 1;
      CREATE TRIGGER two BEFORE INSERT ON t FOR EACH ROW SET NEW.a = NEW.a * 10;
      CREATE PROCEDURE p() SELECT 1;
      """;

  @TempDir Path folder;

  @OnBothVendors
  void theServerParsesEachBeforeTheFirstStatement(String flavor) {
    for (String body : List.of("SELECT 1", "SET NEW.a = 1")) {
      Applying apply =
          Applying.of(
              flavor,
              folder,
              OLD,
              OLD.replace(
                      body,
                      "/* schemadiff:ignore undeclared-name a plugin has it */ SET"
                          + " @@no_such_variable = 1")
                  .replace("a INT", "a INT, b INT"));
      assertStatus(apply.run("--yes"), 3, "the server refuses the new definition", "error 1193");
      apply.to(OLD).assertEqual();
    }
  }

  @Test
  void theOldOneIsPutBackInItsPlaceIfTheCreateFails() {
    Applying apply =
        Applying.of(
            "mysql-8.4",
            folder,
            OLD,
            OLD.replace("a INT", "a INT, b INT").replace("NEW.a = 1", "NEW.b = 1"));
    Processes.Result result =
        apply.run(at("[1/3] done", () -> apply.server().execute("ALTER TABLE t DROP b")), "--yes");

    assertStatus(result, 2, "error 1054", "the old definition has been put back", "undone");
    apply.to(OLD).assertEqual();
  }

  @Test
  void theOldOneIsPutBackIfTheConnectionIsLost() {
    Applying apply = Applying.of("mysql-8.4", folder, OLD, OLD.replace("SELECT 1", "SELECT 2"));
    Processes.Result result =
        apply.run(
            at(
                "[1/2] done",
                () -> {
                  apply.server().execute("KILL " + apply.lockHolder());
                  await(() -> apply.lockHolder().equals("null"));
                }),
            "--yes");

    assertStatus(result, 2, "the connection was lost", "the old definition has been put back");
    apply.to(OLD).assertEqual();
  }

  @Test
  void noWriteSlipsBetweenTheDropAndTheCreateOfATrigger() throws SQLException {
    Applying apply = Applying.of("mysql-8.4", folder, OLD, OLD.replace("NEW.a = 1", "NEW.a = 2"));
    try (Connection writer = apply.session()) {
      List<CompletableFuture<Void>> writes = new ArrayList<>();
      Processes.Result result =
          apply.run(
              at(
                  "[1/2] done",
                  () -> {
                    writes.add(
                        CompletableFuture.runAsync(
                            () -> execute(writer, "INSERT INTO t (id) VALUES (1)")));
                    await(
                        () ->
                            writes.get(0).isDone()
                                || apply
                                    .server()
                                    .column("SELECT state FROM information_schema.processlist")
                                    .contains("Waiting for table metadata lock"));
                  }),
              "--yes");

      assertStatus(result, 0);
      writes.get(0).join();
    }
    assertThat(apply.server().column("SELECT a FROM t")).containsExactly("20");
  }
}
