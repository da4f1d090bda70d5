package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static dev.schemadiff.samples.apply.Applying.at;
import static dev.schemadiff.samples.apply.Applying.await;
import static dev.schemadiff.samples.apply.Applying.execute;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.ServerProcess;
import dev.schemadiff.samples.server.Servers;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other sessions beside an {@code apply}: the application's, and those of a second one. */
class ApplyLocksTest {
  private static final String TABLES =
      """
      CREATE TABLE a (id INT PRIMARY KEY, n INT);
      CREATE TABLE b (id INT PRIMARY KEY, n INT);
      CREATE TABLE c (id INT PRIMARY KEY, n INT);
      CREATE TABLE d (id INT PRIMARY KEY, n INT);
      """;
  private static final String OLD = TABLES + "INSERT INTO a VALUES (1, NULL);";
  private static final String WIDER = TABLES.replace("n INT", "n INT, m INT");

  /**
   * Its first statement is an UPDATE, which goes on waiting for a row after its client has gone.
   */
  private static final String[] BACKFILL = {
    "--yes", "--backfill", "a.n=7", "--lock-wait-timeout", "100"
  };

  private static final String NOT_NULL = TABLES.replaceFirst("n INT", "n INT NOT NULL");

  @TempDir Path folder;

  /**
   * Runs with a lock timeout of one second, beside a session that keeps using table a. The server
   * fails that session's query if it has to wait for two.
   */
  private static Processes.Result besideQueries(
      Applying apply, Consumer<String> onLine, String maxWait) throws SQLException {
    try (Connection user =
        apply.session("SET lock_wait_timeout = 2, innodb_lock_wait_timeout = 2")) {
      AtomicBoolean hasEnded = new AtomicBoolean();
      CompletableFuture<Void> queries =
          CompletableFuture.runAsync(
              () ->
                  await(
                      () -> {
                        execute(user, "SELECT COUNT(*) FROM a", "UPDATE a SET n = 1");
                        return hasEnded.get();
                      }),
              work -> new Thread(work).start());
      Processes.Result result =
          apply.run(onLine, "--yes", "--lock-wait-timeout", "1", "--max-wait", maxWait);
      hasEnded.set(true);
      queries.join();
      return result;
    }
  }

  private static String idOf(Connection connection) throws SQLException {
    return new Queries(connection).column("SELECT CONNECTION_ID()").get(0);
  }

  private static boolean isRunning(Applying apply, String start) {
    return apply.server().column("SELECT info FROM information_schema.processlist").stream()
        .anyMatch(sql -> sql.startsWith(start));
  }

  @OnBothVendors
  void anOpenTransactionMakesNobodyQueueForLong(String flavor) throws SQLException {
    Applying apply = Applying.of(flavor, folder, OLD, WIDER);
    try (Connection open = apply.session("BEGIN", "SELECT * FROM a")) {
      AtomicInteger retries = new AtomicInteger();
      Processes.Result result =
          besideQueries(
              apply,
              line -> {
                if (line.contains("trying again") && retries.incrementAndGet() == 2) {
                  execute(open, "COMMIT");
                }
              },
              "60");
      assertStatus(result, 0, "held by session " + idOf(open) + " (root@", "trying again in 2 s");
    }
    apply.assertEqual();
  }

  /**
   * The ALTER TABLE holds table a while it waits for each of a's children in turn. Each is free
   * again before the server's own timeout, so that alone would never end the wait.
   */
  @Test
  void theWaitsForSeveralLocksAddUp() throws SQLException {
    List<String> children = List.of("b", "c", "d", "e");
    String schema =
        "CREATE TABLE a (id INT PRIMARY KEY, n INT);"
            + children.stream()
                .map(
                    name ->
                        "CREATE TABLE "
                            + name
                            + " (id INT PRIMARY KEY, FOREIGN KEY (id) REFERENCES a (id));")
                .collect(joining());
    Applying apply =
        Applying.of("mysql-8.4", folder, schema, schema.replace("n INT", "n INT, m INT"));
    List<Connection> readers = new ArrayList<>();
    for (String child : children) {
      readers.add(apply.session("BEGIN", "SELECT * FROM " + child));
    }

    List<CompletableFuture<Void>> commits = new ArrayList<>();
    Processes.Result result =
        besideQueries(
            apply,
            at(
                "[1/1] ALTER",
                () ->
                    readers.forEach(
                        reader -> {
                          String sleep = "DO SLEEP(" + 0.8 * (commits.size() + 1) + ")";
                          commits.add(
                              CompletableFuture.runAsync(
                                  () -> execute(reader, sleep, "COMMIT"),
                                  work -> new Thread(work).start()));
                        })),
            "0");

    commits.forEach(CompletableFuture::join);
    for (Connection reader : readers) {
      reader.close();
    }
    assertStatus(result, 2, "it did not get a lock", "--max-wait", "0 of 1 statements have run");
    assertThat(apply.definition("TABLE a")).doesNotContain("`m`");
  }

  @Test
  void thePerformanceSchemaTellsWhoHoldsAForeignKeysOtherTable() throws SQLException {
    String schema =
        "CREATE TABLE a (id INT PRIMARY KEY); CREATE TABLE b (id INT PRIMARY KEY, FOREIGN KEY (id)"
            + " REFERENCES a (id));";
    try (ServerProcess process = Servers.start("mysql-8.4", "--performance-schema=ON")) {
      Applying apply =
          new Applying(process.server().load(schema), folder)
              .to(schema.replace("KEY);", "KEY, n INT);"));
      try (Connection bystander = apply.session("BEGIN", "SELECT COUNT(*) FROM mysql.user");
          Connection open = apply.session("BEGIN", "SELECT * FROM b")) {
        Processes.Result result = apply.run("--yes", "--lock-wait-timeout", "1", "--max-wait", "0");
        assertStatus(result, 2, "`b` is held by session " + idOf(open) + " (");
        assertThat(result.err()).doesNotContain("session " + idOf(bystander));
      }
    }
  }

  @OnBothVendors
  void twoRunsDoNotInterleave(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, WIDER);
    CompletableFuture<Boolean> isWaiting = new CompletableFuture<>();
    List<CompletableFuture<Processes.Result>> second = new ArrayList<>();
    Processes.Result first =
        apply.run(
            at(
                "[1/4] done",
                () -> {
                  assertStatus(
                      apply.run("--yes", "--max-wait", "0"),
                      3,
                      "another apply is at work",
                      "session " + apply.lockHolder());
                  second.add(
                      CompletableFuture.supplyAsync(
                          () ->
                              apply.run(
                                  at("waiting for another apply", () -> isWaiting.complete(true)),
                                  "--yes"),
                          work -> new Thread(work).start()));
                  await(isWaiting::isDone);
                }),
            "--yes");

    assertStatus(first, 0, "4 statements have run");
    assertStatus(second.get(0).join(), 0, "nothing differs");
    assertThat(second.get(0).join().err()).doesNotContain("ALTER");
  }

  @OnBothVendors
  void ofTwoRunsThatHaveBothBeenShownOnlyOneRuns(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, WIDER);
    Processes.Result later =
        apply.run(
            at("4 statements:", () -> assertStatus(apply.run("--yes"), 0, "4 statements have run")),
            "--yes");
    assertStatus(later, 0, "nothing differs");
    assertThat(later.err()).doesNotContain("ALTER");
  }

  @OnBothVendors
  void aSignalCancelsTheStatementOnTheServer(String flavor) throws IOException, SQLException {
    Applying apply = Applying.of(flavor, folder, OLD, NOT_NULL);
    try (Connection open = apply.session("BEGIN", "SELECT * FROM a FOR UPDATE")) {
      Process process = apply.start(BACKFILL);
      await(() -> apply.log().matches("(?s).*\\[1/2] \\d+ s: .*"));
      process.destroy();
      process.onExit().join();

      assertThat(isRunning(apply, "UPDATE")).isFalse();
      assertThat(apply.log())
          .containsSubsequence("cancelled on the server", "1  cancelled", "2  not run");
      execute(open, "COMMIT");
    }
    assertThat(apply.server().column("SELECT n FROM a")).containsExactly("null");
  }

  @OnBothVendors
  void theLockCoversAStatementThatOutlivesItsProgram(String flavor)
      throws IOException, SQLException {
    Applying apply = Applying.of(flavor, folder, OLD, NOT_NULL);
    try (Connection open = apply.session("BEGIN", "SELECT * FROM a FOR UPDATE")) {
      Process process = apply.start(BACKFILL);
      await(() -> isRunning(apply, "UPDATE"));
      process.destroyForcibly().onExit().join();

      Processes.Result again =
          apply.run(at("waiting for another apply", () -> execute(open, "COMMIT")), BACKFILL);
      assertStatus(again, 0, "waiting for another apply", "done");
    }
    assertThat(apply.server().column("SELECT n FROM a")).containsExactly("7");
  }

  @OnBothVendors
  void aLostConnectionLeavesItPlainWhatRan(String flavor) throws SQLException {
    Applying apply = Applying.of(flavor, folder, OLD, WIDER);
    try (Connection open = apply.session("BEGIN", "SELECT * FROM b")) {
      Processes.Result result =
          apply.run(
              at(
                  "Waiting for table metadata lock",
                  () -> apply.server().execute("KILL " + apply.lockHolder())),
              "--yes",
              "--lock-wait-timeout",
              "100");
      assertStatus(result, 2, "the connection was lost", "1  done", "2  failed", "3  not run");
      execute(open, "COMMIT");
    }
    assertStatus(apply.run("--yes"), 0, "3 statements have run");
  }

  @OnBothVendors
  void aStatementWhoseAnswerIsLostIsFoundToHaveRun(String flavor) throws IOException {
    Applying apply = Applying.of(flavor, folder, OLD, WIDER);
    try (AnswerLoser network = new AnswerLoser(apply.server(), "ALTER TABLE `b`")) {
      assertStatus(
          apply.runOn(network.url(), Map.of(), line -> {}, "--yes"),
          2,
          "the connection was lost",
          "2  done",
          "2 of 4 statements have run");
    }
    assertStatus(apply.run("--yes"), 0, "2 statements have run");
  }
}
