package dev.schemadiff.samples.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Cost;
import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.Review;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.OnEachServer;
import dev.schemadiff.samples.server.Refused;
import dev.schemadiff.samples.server.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Sets what a review predicts for hand-written statements beside what the servers do. A server must
 * refuse what is predicted to be refused. Otherwise it must take the predicted ALGORITHM and LOCK,
 * and refuse the next cheaper ones. Each better form is put to the same test.
 */
class WrittenStatementsTest {
  /** Statements that have their own ALGORITHM or LOCK, or for which the server heeds none. */
  private static final Pattern TAKES_NO_CLAUSES =
      Pattern.compile("ALGORITHM=|LOCK=|ONLINE|OPTIMIZE| PARTITION ");

  /** {@code advice} is a rule, and then the prefixes of the flavors on which it must offer SQL. */
  private record Case(String tables, String migration, List<String> advice) {}

  @TempDir Path folder;

  private static List<Case> cases() throws IOException {
    List<Case> cases = new ArrayList<>();
    String tables = "";
    for (String line : Files.readAllLines(Path.of("src/test/resources/written-statements.txt"))) {
      if (line.startsWith("[")) {
        tables = line.substring(1, line.length() - 1);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        String[] parts = line.split(" => ", -1);
        cases.add(
            new Case(
                tables,
                parts[0],
                parts.length == 1 ? List.of() : List.of(parts[1].split(" ", -1))));
      }
    }
    return cases;
  }

  @OnEachServer
  void theServerDoesAsPredicted(Server server) throws IOException {
    server.reset();
    List<String> wrong = new ArrayList<>();
    for (Case each : cases()) {
      new Attempt(server, each, wrong).run();
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
MODIFY n BIGINT, ALGORITHM=INPLACE | ERROR   | as the statement changes column `n` from int to bigint
ADD KEY (n), ALGORITHM=INSTANT     | ERROR   | as the statement builds index `n`
MODIFY s VARCHAR(64), LOCK=NONE    | ERROR   | from varchar(20) to varchar(64)
MODIFY s CHAR(20), LOCK=NONE       | WARNING | is expected to refuse LOCK=NONE
""")
  void aRefusalIsAnErrorOnlyWhereAWellKnownChangeExplainsIt(
      String clauses, Level level, String words) {
    Review review =
        review(
            "CREATE TABLE t (id INT PRIMARY KEY, n INT, s VARCHAR(20))",
            "ALTER TABLE t " + clauses,
            "mysql-8.4");
    assertThat(refusal(review))
        .hasValueSatisfying(
            finding -> {
              assertThat(finding.level()).isEqualTo(level);
              assertThat(finding.message()).contains(words);
            });
  }

  @Test
  void anUpdateHasNoAlgorithmButIsSaidToLock() {
    Review review =
        review(
            "CREATE TABLE t (id INT PRIMARY KEY)",
            "ALTER TABLE t ADD n INT; UPDATE t SET n = id",
            "mysql-8.4");
    assertThat(review.statements().get(1).cost()).isEmpty();
    assertThat(review.findings())
        .anyMatch(finding -> finding.rule().name().equals("blocking-statement"));
  }

  private Review review(String tables, String migration, String flavor) {
    Tool.write(folder, "old/V1__tables.sql", tables + ";");
    Tool.write(folder, "new/V1__tables.sql", tables + ";");
    Tool.write(folder, "new/V2__change.sql", migration + "\n");
    return SchemaDiff.create()
        .withFlavor(Flavor.parse(flavor))
        .review(Source.of(folder.resolve("old")), Source.of(folder.resolve("new")));
  }

  private static Optional<Finding> refusal(Review review) {
    return review.findings().stream()
        .filter(finding -> finding.rule().name().equals("refused-statement"))
        .findFirst();
  }

  /** One case on one server. */
  private final class Attempt {
    private final Server server;
    private final Case tried;
    private final List<String> wrong;

    Attempt(Server server, Case tried, List<String> wrong) {
      this.server = server;
      this.tried = tried;
      this.wrong = wrong;
    }

    void run() {
      Review review = reviewOf(tried.migration());
      migrate(tried.migration(), review);
      List<Finding> offers =
          review.findings().stream()
              .filter(
                  finding ->
                      finding.fix().isPresent()
                          && List.of("cheaper-form", "combinable-alters", "lost-attribute")
                              .contains(finding.rule().name()))
              .toList();
      expect(
          !needsAdvice()
              || offers.stream()
                  .anyMatch(offer -> offer.rule().name().equals(tried.advice().get(0))),
          "a better form");
      List<String> result = offers.isEmpty() ? List.of() : definition();
      for (Finding offer : offers) {
        String fix = offer.fix().orElseThrow();
        Review again = reviewOf(fix);
        migrate(fix, again);
        expect(refusal(again).isEmpty(), fix + " to run");
        boolean isSame = offer.notes().stream().anyMatch(note -> note.contains("the same schema"));
        expect(
            refusal(review).isPresent() || isSame == definition().equals(result),
            fix + " to give " + (isSame ? "the same" : "another") + " table");
      }
    }

    private boolean needsAdvice() {
      return tried.advice().size() == 1
          || tried.advice().stream().skip(1).anyMatch(server.flavor()::startsWith);
    }

    private Review reviewOf(String migration) {
      return review(tried.tables(), migration, server.flavor());
    }

    private void migrate(String migration, Review review) {
      server.clear();
      server.execute("SET foreign_key_checks = 1");
      server.execute(tried.tables().split(";", -1));
      List<String> statements =
          Stream.of(migration.split(";", -1))
              .map(String::strip)
              .filter(sql -> !sql.isEmpty())
              .toList();
      for (String sql : statements) {
        Optional<ReviewedStatement> reviewed =
            review.statements().stream().filter(each -> each.sql().equals(sql)).findFirst();
        Optional<Finding> refusal = refusal(review);
        if (refusal.isPresent()) {
          int code = errorOf(sql);
          expect(
              code != 0 && refusal.get().serverError().orElse(code) == code,
              "a refusal, and got " + code + ": " + refusal.get().message());
        } else if (sql.matches("SET .*|ALTER TABLE t RENAME TO u")) {
          server.execute(sql);
        } else {
          measure(
              sql,
              reviewed
                  .flatMap(ReviewedStatement::cost)
                  .orElseThrow(() -> new AssertionError("no cost: " + sql)),
              statements.size() == 1);
        }
      }
    }

    private void measure(String sql, Cost cost, boolean standsAlone) {
      boolean takesClauses =
          !TAKES_NO_CLAUSES.matcher(sql).find()
              && !(server.isMariaDb() && sql.startsWith("DROP INDEX"));
      List<String> spaces = tablespaces();
      for (String cheaper : takesClauses ? cheaperThan(cost) : List.<String>of()) {
        expect(
            !standsAlone || refusal(reviewOf(with(sql, cheaper))).isPresent(),
            "a finding on " + cheaper);
        if (errorOf(with(sql, cheaper)) == 0) {
          expect(false, "the server to refuse " + cheaper + " in " + sql);
          return;
        }
      }
      String lock = cost.algorithm() == Cost.Algorithm.INSTANT ? "" : ", LOCK=" + cost.lock();
      String predicted = takesClauses ? with(sql, "ALGORITHM=" + cost.algorithm() + lock) : sql;
      int code = errorOf(predicted);
      expect(code == 0, predicted + " to run, and got " + code);
      // TRUNCATE PARTITION makes a new tablespace without writing a row.
      if (code == 0 && !spaces.isEmpty() && !sql.contains("TRUNCATE")) {
        expect(
            cost.rebuilds() != tablespaces().containsAll(spaces),
            (cost.rebuilds() ? "a" : "no") + " rebuild by " + predicted);
      }
    }

    private List<String> cheaperThan(Cost cost) {
      List<String> cheaper = new ArrayList<>();
      Stream.of(Cost.Algorithm.values())
          .filter(
              algorithm ->
                  algorithm.compareTo(cost.algorithm()) < 0
                      && (server.isMariaDb() || algorithm != Cost.Algorithm.NOCOPY))
          .reduce((first, last) -> last)
          .ifPresent(algorithm -> cheaper.add("ALGORITHM=" + algorithm));
      if (cost.lock() != Cost.Lock.NONE) {
        cheaper.add(
            "ALGORITHM="
                + cost.algorithm()
                + ", LOCK="
                + (cost.lock() == Cost.Lock.SHARED ? "NONE" : "SHARED"));
      }
      return cheaper;
    }

    /** The clauses come first, as ORDER BY must be last. */
    private String with(String sql, String clauses) {
      return sql.startsWith("ALTER")
          ? sql.replaceFirst("TABLE \\S+", "$0 " + clauses + ",")
          : sql + " " + clauses.replace(",", "");
    }

    private int errorOf(String sql) {
      try {
        server.execute(sql);
        return 0;
      } catch (Refused refused) {
        return refused.code();
      }
    }

    /** InnoDB gives a table that it rebuilds a new tablespace. */
    private List<String> tablespaces() {
      return server.column(
          "SELECT space FROM information_schema."
              + (server.flavor().matches("mysql-[89].*") ? "innodb_tables" : "innodb_sys_tables")
              + " WHERE name REGEXP '^tested/[ptu](#.*)?$'");
    }

    /** The columns in their order, and then the other lines in any. */
    private List<String> definition() {
      List<String> lines =
          server
              .query("SHOW CREATE TABLE t")
              .get(0)
              .get(1)
              .lines()
              .map(line -> line.strip().replaceFirst(",$", ""))
              .toList();
      return Stream.concat(
              lines.stream().filter(line -> line.startsWith("`")), lines.stream().sorted())
          .toList();
    }

    private void expect(boolean holds, String what) {
      if (!holds) {
        wrong.add("\n" + tried.migration() + ": expected " + what);
      }
    }
  }
}
