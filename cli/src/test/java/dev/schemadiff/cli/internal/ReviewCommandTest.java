package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code review} in a module of a repository, whose reports name files from the top. */
class ReviewCommandTest {
  private static final String REVIEW = "review git:HEAD:db db";
  private static final String RESULT = "/runs/0/results/0/";
  private static final String WHERE = RESULT + "locations/0/physicalLocation/";

  @TempDir Path folder;
  private Checkout repository;
  private Checkout module;

  @BeforeEach
  void commitAMigration() throws IOException {
    repository = new Checkout(folder);
    module = new Checkout(folder.resolve("shop"));
    module.write("db/V1__book.sql", "CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(80));\n");
    repository.commit();
  }

  private void shortenTheTitle() throws IOException {
    module.write(
        "db/V2__short title.sql", "-- Shorter.\nALTER TABLE book MODIFY title VARCHAR(40);\n");
  }

  @Test
  void aHarmlessMigrationPasses() throws IOException {
    module.write("db/V2__isbn.sql", "ALTER TABLE book ADD isbn CHAR(13);\n");
    assertThat(module.run(REVIEW))
        .isEqualTo(
            new Run(
                0,
                module.top().resolve("db/V2__isbn.sql")
                    + ":1: statement: ALGORITHM=INSTANT, LOCK=NONE: no rebuild, writes go on\n"
                    + "      | ALTER TABLE book ADD isbn CHAR(13)\n"
                    + "      = cost: a rebuild if the table has used up its row versions\n",
                "schemadiff: no findings; 1 statement\n"));
  }

  @Test
  void theTextHasEachStatementsRisksAndThenTheFindings() throws IOException {
    shortenTheTitle();
    Run run = module.run(REVIEW);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .containsSubsequence(
            "title.sql:2: statement: ALGORITHM=COPY, LOCK=SHARED: rebuilds the table, blocks"
                + " writes\n",
            "      = destructive: column `title`",
            "      = may fail: ",
            "title.sql:2:1: error: ");
    assertThat(run.err()).endsWith("; 1 statement: 1 destructive, 1 may fail, 1 blocking\n");
  }

  @Test
  void theCommentHasAVerdictThenATableAndFoldsTheSql() throws IOException {
    shortenTheTitle();
    assertThat(module.run(REVIEW + " --format markdown").out())
        .startsWith("<!-- schemadiff review -->\n## Schema review failed\n")
        .containsSubsequence(
            "| Where | Statement | Risks | Algorithm | Lock |\n",
            "| `shop/db/V2__short title.sql:2` |",
            "| COPY, rebuilds | SHARED: **blocks writes** |\n",
            "**error** `destructive-statement`",
            "**warning** ",
            "<details><summary>The SQL</summary>",
            "```sql\nALTER TABLE book MODIFY title VARCHAR(40)\n```")
        .doesNotContain("Left out");
  }

  @Test
  void theJsonHasTheFieldsThatTheManualLists() throws IOException {
    shortenTheTitle();
    assertThat(Json.values(module.run(REVIEW + " --format json").out()))
        .containsEntry("/formatVersion", "1")
        .containsEntry("/command", "review")
        .containsEntry("/oldSource", "git:HEAD:db")
        .containsEntry("/flavor", "mysql-8.4")
        .containsEntry("/failLevel", "error")
        .containsEntry("/passed", "false")
        .containsEntry("/findings/0/rule", "destructive-statement")
        .containsEntry("/findings/0/level", "error")
        .containsEntry("/findings/0/subject", "table `book`")
        .containsEntry("/findings/0/path", "shop/db/V2__short title.sql")
        .containsEntry("/findings/0/line", "2")
        .containsEntry("/findings/0/column", "1")
        .containsEntry("/statements/0/sql", "ALTER TABLE book MODIFY title VARCHAR(40)")
        .containsEntry("/statements/0/outcome", "runs")
        .containsEntry("/statements/0/risks/0/kind", "destructive")
        .containsEntry("/statements/0/algorithm", "COPY")
        .containsEntry("/statements/0/lock", "SHARED")
        .containsEntry("/statements/0/rebuilds", "true")
        .containsEntry("/statements/0/rows", "null");
  }

  @Test
  void aResultOfSarifHasItsRuleItsPlaceAndAFingerprintThatOutlivesAMove() throws IOException {
    shortenTheTitle();
    var sarif = Json.values(module.run(REVIEW + " --format sarif").out());
    assertThat(sarif)
        .containsEntry(RESULT + "ruleId", "destructive-statement")
        .containsEntry(
            "/runs/0/tool/driver/rules/" + sarif.get(RESULT + "ruleIndex") + "/id",
            "destructive-statement")
        .containsEntry(RESULT + "level", "error")
        .containsEntry(WHERE + "artifactLocation/uri", "shop/db/V2__short%20title.sql")
        .containsEntry(WHERE + "region/startLine", "2");
    String fingerprint = RESULT + "partialFingerprints/schemadiff~1v1";
    assertThat(sarif.get(fingerprint)).matches("\\p{XDigit}{64}");
    module.write("db/V2__short title.sql", "ALTER TABLE book MODIFY title VARCHAR(40);\n");
    assertThat(Json.values(module.run(REVIEW + " --format sarif").out()))
        .containsEntry(WHERE + "region/startLine", "1")
        .containsEntry(fingerprint, sarif.get(fingerprint));
  }

  @Test
  void aFileHasOnePathHoweverItIsReached() throws IOException {
    shortenTheTitle();
    repository.commit();
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("shop/db"));
    String annotation =
        "::error file=shop/db/V2__short title.sql,line=2,col=1,title=destructive-statement::";
    for (String source :
        new String[] {"db", "./db/", "../link", "git:HEAD:db", "git:HEAD:shop/db"}) {
      assertThat(module.run("review git:HEAD~:db " + source + " --format github").out())
          .as(source)
          .startsWith(annotation);
    }
  }

  @Test
  void aRemovedMigrationIsAttachedToItsFileWithoutALine() throws IOException {
    shortenTheTitle();
    repository.commit();
    Files.delete(module.top().resolve("db/V2__short title.sql"));
    assertThat(module.run(REVIEW + " --format github").out())
        .startsWith(
            "::error file=shop/db/V2__short title.sql,title=removed-migration::git:HEAD:db/V2");
    assertThat(Json.values(module.run(REVIEW + " --format sarif").out()))
        .containsEntry(WHERE + "artifactLocation/uri", "shop/db/V2__short%20title.sql")
        .doesNotContainKey(WHERE + "region/startLine");
  }

  @Test
  void twoFilesAreReviewedByTheirPlan() throws IOException {
    module.write("new.sql", "CREATE TABLE pen (id INT PRIMARY KEY);\n");
    Run run = module.run("review db/V1__book.sql new.sql");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("      | DROP TABLE `book`\n      = destructive: ");
  }

  @Test
  void aRevisionThatGitLacksIsAnError() {
    Run run = module.run("review git:nowhere:db db --format markdown");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aFileNamedReviewCanStillBeOld() throws IOException {
    module.write("review", "CREATE TABLE book (id INT PRIMARY KEY);\n");
    assertThat(module.run("review db/V1__book.sql").out()).contains("ADD COLUMN `title`");
  }

  @Test
  void aCommandInTheCommentCanBeCopied() throws IOException {
    module.write("db/V0_5__isbn.sql", "CREATE TABLE isbn (id INT PRIMARY KEY);\n");

    assertThat(module.run(REVIEW + " --format markdown").out())
        .containsPattern("(?m)^- `\\$ git mv [^`]*V0_5__isbn.sql [^`]*V2__isbn.sql'?`$");
  }
}
