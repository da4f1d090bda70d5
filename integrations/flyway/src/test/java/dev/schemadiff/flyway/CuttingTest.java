package dev.schemadiff.flyway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.FlywayScripts;
import dev.schemadiff.testing.FlywayScripts.Script;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.internal.parser.ParsingContext;
import org.flywaydb.core.internal.resource.StringResource;
import org.flywaydb.core.internal.sqlscript.SqlStatementIterator;
import org.flywaydb.database.mysql.MySQLParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A migration is cut into the statements that Flyway's own parser finds. No server is needed. */
class CuttingTest {
  private static final Pattern CREATED = Pattern.compile("(?m)^CREATE .*?[A-Z] `(\\w+)`");

  @TempDir Path folder;

  static List<Script> scripts() {
    return FlywayScripts.ALL;
  }

  private Shown show(String migration) {
    Checkout.write(folder.resolve("db/V1__first.sql"), migration);
    return Shown.in(folder);
  }

  private static List<String> created(Shown shown) {
    return CREATED.matcher(shown.orThrow()).results().map(name -> name.group(1)).sorted().toList();
  }

  private static List<String> asFlywayCuts(String script) {
    List<String> statements = new ArrayList<>();
    try (SqlStatementIterator found =
        new MySQLParser(Flyway.configure(), new ParsingContext())
            .parse(new StringResource(script))) {
      found.forEachRemaining(statement -> statements.add(statement.getSql()));
    }
    return statements;
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void readsWhatFlywaySends(Script script) {
    Shown whole = show(script.sql());
    assertThat(created(whole)).containsExactly(script.creates().split(" ", -1));
    String apart = "DELIMITER ^^^\n" + String.join("\n^^^\n", asFlywayCuts(script.sql()));
    assertThat(whole.out()).isEqualTo(show(apart).orThrow());
  }

  @Test
  void saysWhatDdlFlywayLeavesOut() {
    assertThat(show("CREATE TABLE t (a INT);\n/* db/*.sql */\nDROP TABLE t;").err())
        .contains("V1__first.sql:2: warning: Flyway takes comments to nest");
    assertThat(show("CREATE TABLE t (a INT);\n-- next\n/*M! DROP TABLE t */;").err())
        .contains("V1__first.sql:3: warning: Flyway takes this for a plain comment");
    assertThat(show("CREATE TABLE t (a INT);\nDELIMITER ; DROP TABLE t;").err())
        .contains("V1__first.sql:2: warning: what follows the new delimiter");
    assertThat(show("CREATE TABLE t (a INT);\n/* DROP TABLE t; */\n/*M! SET @a = 1 */;").err())
        .isEmpty();
  }

  @Test
  void anErrorHasItsTrueLineAndNoConsequences() {
    String errors =
        show("""
        /* one
           /* two */ */;
        INSERT INTO t VALUES ('a
        b');
        DELIMITER
        ;
        CREATE PROCEDURE p() BEGIN
          DO 1;
          IF 1 THEN DO 2; END LOOP;
        END;
        """)
            .err();
    assertThat(errors)
        .contains("V1__first.sql:9:23: error: expected `IF`")
        .containsOnlyOnce("error:");
  }

  @Test
  void whatIsLeftOpenIsAnError() {
    assertThat(show("CREATE PROCEDURE p() BEGIN DO 1;\nCREATE TABLE t (a INT);\n").err())
        .contains("V1__first.sql:2", "before its END");
    assertThat(show("DO 1;\nINSERT INTO t VALUES ('a);\nCREATE TABLE t (a INT);").err())
        .contains("V1__first.sql:2", "this quote is never closed");
    assertThat(show("DO 1;\nDELIMITER\n").err()).contains("V1__first.sql:2", "must be followed");
  }

  /** A statement that is kept may have 16 MiB in a schema file. */
  @Test
  void anInsertMayBeOfAnySizeAndHoldAnything() {
    String rows = "('END; /* \\' é'),".repeat(1 << 20);
    assertThat(rows.getBytes(UTF_8).length).isGreaterThan(16 << 20);
    assertThat(created(show("INSERT INTO t VALUES " + rows + "('');\nCREATE TABLE t (a INT);")))
        .containsExactly("t");
  }

  @Test
  void ddlAfterAnInsertInOneBatchIsRead() {
    assertThat(created(show("DELIMITER //\nINSERT INTO t VALUES (1); CREATE TABLE t (a INT)//")))
        .containsExactly("t");
  }
}
