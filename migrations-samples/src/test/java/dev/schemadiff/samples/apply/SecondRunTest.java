package dev.schemadiff.samples.apply;

import static dev.schemadiff.samples.apply.Applying.assertStatus;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that follows a killed or a finished one does what is left, and nothing twice. */
class SecondRunTest {
  private static final String OLD =
      """
      CREATE TABLE client (id INT PRIMARY KEY, first VARCHAR(20), last VARCHAR(20), size ENUM('5', '10'));
      CREATE TABLE orders (id INT PRIMARY KEY, client INT, a INT, b INT,
        CONSTRAINT by_client FOREIGN KEY (client) REFERENCES client (id));
      CREATE TABLE blue (id INT PRIMARY KEY);
      CREATE TABLE green (id INT PRIMARY KEY);
      CREATE TABLE obsolete (id INT PRIMARY KEY);
      CREATE DEFINER = owner@localhost PROCEDURE p() SELECT 1;
      CREATE TRIGGER tidy BEFORE INSERT ON orders FOR EACH ROW SET @n = 1;
      INSERT INTO client VALUES (1, 'Lovelace', 'Ada', '5'), (2, 'Turing', 'Alan', '10');
      INSERT INTO orders VALUES (1, 2, 30, 40);
      INSERT INTO blue VALUES (1);
      INSERT INTO green VALUES (2);
      """;

  private static final String NEW =
      """
      CREATE TABLE customer ( -- @renamed from=client
        id INT PRIMARY KEY,
        last VARCHAR(20), -- @renamed from=first
        first VARCHAR(20), -- @renamed from=last
        size INT,
        code CHAR(36) DEFAULT (UUID())
      );
      CREATE TABLE orders (
        id INT PRIMARY KEY,
        client INT,
        b INT, -- @renamed from=a
        c INT, -- @renamed from=b
        a INT,
        CONSTRAINT by_client FOREIGN KEY (client) REFERENCES customer (id) ON DELETE CASCADE
      );
      CREATE TABLE blue ( -- @renamed from=green
        id INT PRIMARY KEY, note TEXT);
      CREATE TABLE green ( -- @renamed from=blue
        id INT PRIMARY KEY);
      CREATE PROCEDURE p() SELECT 2;
      CREATE TRIGGER tidy BEFORE INSERT ON orders FOR EACH ROW SET @n = 2;
      CREATE VIEW names AS SELECT first FROM customer;
      """;

  private static final String PAIR =
      "CREATE TABLE t (id INT PRIMARY KEY, a INT, b INT); INSERT INTO t VALUES (1, 10, 20);";

  private static final String SWAPPED_IN_PLACE =
      """
      CREATE TABLE t (id INT PRIMARY KEY,
        b INT, -- @renamed from=a
        a INT -- @renamed from=b
      );
      """;

  /** Nothing in the definitions changes. */
  private static final String SWAPPED_UNSEEN =
      """
      CREATE TABLE t (id INT PRIMARY KEY,
        a INT, -- @renamed from=b
        b INT -- @renamed from=a
      );
      """;

  private static final String[] FLAGS = {"--yes", "--allow-destructive", "--swaps", "pending"};

  @TempDir Path folder;

  private static void assertRows(Applying apply, String query, String... rows) {
    assertThat(apply.server().query(query).stream().map(row -> String.join(" ", row)))
        .containsExactly(rows);
  }

  private static void assertTarget(Applying apply) {
    apply.assertEqual();
    assertRows(
        apply,
        "SELECT id, first, last, size, LENGTH(code) FROM customer ORDER BY id",
        "1 Ada Lovelace 5 36",
        "2 Alan Turing 10 36");
    assertRows(apply, "SELECT client, a, b, c FROM orders", "2 null 30 40");
    assertRows(apply, "SELECT blue.id, green.id FROM blue, green", "2 1");
    assertThat(apply.definition("PROCEDURE p")).contains("`owner`@`localhost`");
  }

  @OnBothVendors
  void aKillAfterAnyStatementLosesNothing(String flavor) {
    Applying apply = Applying.of(flavor, folder, OLD, NEW);
    Processes.Result whole = apply.run(FLAGS);
    assertStatus(whole, 0);
    assertTarget(apply);
    assertStatus(apply.run(FLAGS), 0, "schemadiff: nothing differs");
    long total = whole.err().lines().filter(line -> line.contains("] done after")).count();
    assertThat(total).isGreaterThanOrEqualTo(10);

    List<String> moments = new ArrayList<>(List.of("] RENAME TABLE", "RENAME COLUMN `first`"));
    LongStream.rangeClosed(1, total)
        .forEach(number -> moments.add("[" + number + "/" + total + "] done"));
    for (String moment : moments) {
      apply.server().load(OLD);
      apply.killAt(moment, FLAGS);
      Processes.Result second = apply.run(FLAGS);
      assertThat(second.status()).as(moment + "\n" + second.err()).isZero();
      assertTarget(apply);
    }
  }

  @Test
  void aColumnThatMustNotBeNullIsFilledByTheSecondRun() {
    Applying apply =
        Applying.of(
            "mysql-8.4",
            folder,
            PAIR,
            "CREATE TABLE t (id INT PRIMARY KEY, a INT, b INT, code CHAR(36) NOT NULL DEFAULT"
                + " (UUID()));");
    apply.killAt("[2/4] done", "--yes");
    assertStatus(apply.run("--yes"), 0);
    assertRows(apply, "SELECT LENGTH(code) FROM t", "36");
    assertRows(apply, "SHOW TABLES", "t");
  }

  @OnBothVendors
  void seedRowsAreInsertedOnce(String flavor) {
    for (String moment : List.of("[1/2] done", "[2/2] done")) {
      Applying apply =
          Applying.of(
              flavor,
              folder,
              "",
              "CREATE TABLE role (name TEXT); INSERT INTO role VALUES ('admin');");
      apply.killAt(moment, "--yes", "--seed-rows");
      assertStatus(apply.run("--yes", "--seed-rows"), 0);
      assertRows(apply, "SELECT name FROM role", "admin");
      assertRows(apply, "SHOW TABLES", "role");
    }
  }

  @OnBothVendors
  void aSwapStaysAppliedWhileItsColumnsChange(String flavor) {
    Applying apply = Applying.of(flavor, folder, PAIR, SWAPPED_IN_PLACE);
    assertStatus(apply.run("--yes"), 0);
    apply.to(SWAPPED_IN_PLACE.replace("b INT", "b BIGINT"));
    assertThat(Tool.runIn(folder, apply.server().url(), "new.sql").out())
        .contains("MODIFY COLUMN `b`")
        .doesNotContain("RENAME");
    assertStatus(apply.run("--yes"), 0);
    assertRows(apply, "SELECT a, b FROM t", "20 10");

    // With the hints, the note on them goes.
    assertStatus(apply.to("CREATE TABLE t (id INT PRIMARY KEY, b BIGINT, a INT);").run(), 0);
    assertRows(apply, "SHOW TABLES", "t");
  }

  @OnBothVendors
  void aSwapThatCannotBeKnownIsRefused(String flavor) {
    Applying apply = Applying.of(flavor, folder, PAIR, SWAPPED_UNSEEN);
    assertStatus(
        apply.run("--yes"),
        3,
        "new.sql:2: refused: the hints swap the names of columns `a`, `b` of table `t`",
        "--swaps pending");
    assertStatus(apply.run("--yes", "--swaps", "applied"), 0, "nothing differs");
    assertRows(apply, "SHOW TABLES", "t");

    apply.killAt("[1/1] done", FLAGS);
    assertStatus(apply.run(FLAGS), 3, "interrupted during that very statement");
    assertStatus(apply.run("--yes", "--swaps", "applied"), 0);
    assertStatus(apply.run(FLAGS), 0, "nothing differs");
    assertRows(apply, "SELECT a, b FROM t", "20 10");
  }

  @OnBothVendors
  void hintsThatWouldSwapBackNeedAWord(String flavor) {
    Applying apply = Applying.of(flavor, folder, PAIR, SWAPPED_IN_PLACE);
    assertStatus(apply.run("--yes"), 0);
    assertStatus(apply.to(SWAPPED_UNSEEN).run("--yes"), 3, "ask for it again");
    assertStatus(apply.run(FLAGS), 0);
    assertRows(apply, "SELECT a, b FROM t", "10 20");
  }

  @OnBothVendors
  void aDatabaseThatItHasCreatedNeedsNoSwap(String flavor) {
    Applying apply = Applying.of(flavor, folder, "", SWAPPED_UNSEEN);
    assertStatus(apply.run("--yes"), 0);
    assertStatus(apply.run("--yes"), 0, "schemadiff: nothing differs");
  }

  @OnBothVendors
  void aHintWhoseTwoNamesBothExistDropsNeither(String flavor) {
    Applying apply =
        Applying.of(
            flavor,
            folder,
            PAIR,
            "CREATE TABLE t (id INT PRIMARY KEY, b INT /* @renamed from=a */);");
    assertStatus(apply.run(FLAGS), 3, "cannot be known which of them is to stay");
    assertRows(apply, "SELECT a, b FROM t", "10 20");
  }

  @OnBothVendors
  void aKeptForeignKeyOutlivesAKillBetweenItsDropAndItsAdd(String flavor) {
    String old =
        """
        CREATE TABLE p (id INT, k INT, PRIMARY KEY (id, k));
        CREATE TABLE c (id INT PRIMARY KEY, p INT, k INT,
          CONSTRAINT to_p FOREIGN KEY (p, k) REFERENCES p (id, k) ON DELETE CASCADE);
        INSERT INTO p VALUES (1, 2);
        INSERT INTO c VALUES (3, 1, 2);
        """;
    String fresh =
        """
        CREATE TABLE parent (id BIGINT, k INT, PRIMARY KEY (id, k));
        CREATE TABLE c (id INT PRIMARY KEY, parent BIGINT, k INT);
        """;
    String[] flags = {"--yes", "--keep", "foreign-keys", "--rename", "p=parent,c.p=parent"};
    Applying apply = Applying.of(flavor, folder, old, fresh);
    Processes.Result whole = apply.run(flags);
    assertStatus(whole, 0, "DROP FOREIGN KEY");
    String expected = apply.definition("TABLE c");
    assertThat(expected)
        .contains("(`parent`, `k`) REFERENCES `parent` (`id`, `k`) ON DELETE CASCADE");
    long total = whole.err().lines().filter(line -> line.contains("] done after")).count();
    for (int number = 1; number <= total; number++) {
      apply.server().load(old);
      apply.killAt("[" + number + "/" + total + "] done", flags);
      assertStatus(apply.run(flags), 0);
      assertThat(apply.definition("TABLE c")).as("killed after %d", number).isEqualTo(expected);
      assertRows(apply, "SHOW TABLES", "c", "parent");
    }
  }

  @Test
  void anInterruptedBackfillIsNeitherARenameNorFinishedWithoutItsValues() {
    Applying apply =
        Applying.of(
            "mysql-8.4", folder, PAIR, "CREATE TABLE t (id INT PRIMARY KEY, a INT, twice INT);");
    Processes.Result refused = apply.run("--yes", "--backfill", "t.twice=2 * b");
    assertStatus(refused, 3, "would discard data");
    assertThat(refused.out() + refused.err()).doesNotContain("rename");

    String[] flags = {"--yes", "--allow-destructive", "--backfill", "t.twice=2 * b"};
    apply.killAt("[1/3] done", flags);
    assertStatus(apply.run("--yes", "--allow-destructive"), 3, "--backfill again", "`t`.`twice`");
    assertStatus(apply.run(flags), 0);
    assertRows(apply, "SELECT * FROM t", "1 10 40");
  }
}
