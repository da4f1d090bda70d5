package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.TableNames;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a procedure or prepared statement comes to where not all of it can be known. */
class InterpreterTest {
  private final List<Diagnostic> warnings = new ArrayList<>();

  private Table read(ScriptFile... files) {
    Flavor flavor = Flavor.parse("mariadb-11.8");
    ServerSettings server =
        new ServerSettings(
            ServerVariables.stock(flavor),
            Collation.stock(flavor),
            ZoneOffset.UTC,
            TableNames.AS_WRITTEN);
    Catalog catalog = new Catalog(server, Assumptions.none(server), warnings::add, null);
    new Scripts("db", List.of(files)).runOn(catalog, warnings::add);
    return catalog.finish().table(ObjectName.of("t")).orElseThrow();
  }

  /** Table {@code t} after a procedure with this body has been called. */
  private Table call(String body) {
    return read(
        ScriptFile.ofText(
            "new.sql",
            "CREATE TABLE t (a INT);\nDELIMITER $$\nCREATE PROCEDURE p()\nBEGIN\n"
                + body
                + "\nEND$$\nCALL p()$$"));
  }

  @Test
  void theErrorNamesTheStatementTheExpressionAndTheCall() {
    Refusal refusal =
        catchThrowableOfType(
            Refusal.class,
            () ->
                call(
                    """
                    SET @n = (SELECT MAX(a) FROM t);
                    IF @n + 1 > 9 THEN
                      ALTER TABLE t ADD b INT;
                    END IF;\
                    """));
    assertThat(refusal)
        .hasMessage(
            """
            new.sql:7:3: error: schemadiff cannot tell whether this runs, as that depends on the rows of table `t`, through (SELECT MAX(a) FROM t) at new.sql:5
                7 |   ALTER TABLE t ADD b INT;
                  |   ^^^^^^^^^^^^^^^^^^^^^^^
            new.sql:10: note: this statement runs it\
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          rows of table `t`     | DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END; IF EXISTS (SELECT 1 FROM t) THEN ALTER TABLE t ADD b INT; END IF;
          rows of table `t`     | DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END; EXECUTE IMMEDIATE CONCAT('DROP TABLE t', (SELECT MAX(a) FROM t));
          rows of table `t`     | x: BEGIN IF EXISTS (SELECT 1 FROM t) THEN LEAVE x; END IF; ALTER TABLE t ADD b INT; END x;
          rows of table `t`     | DECLARE EXIT HANDLER FOR NOT FOUND BEGIN END; SELECT a INTO @a FROM t; ALTER TABLE t ADD b INT;
          rows of table `t`     | SET @n = 0; WHILE EXISTS (SELECT 1 FROM t) DO SET @n = @n + 1; END WHILE; IF @n = 70 THEN ALTER TABLE t ADD b INT; END IF;
          rows of table `t`     | SET @n = 0; SELECT @n := @n + 1 FROM t; IF @n = 2 THEN ALTER TABLE t ADD b INT; END IF;
          rows of table `t`     | EXECUTE IMMEDIATE IF(EXISTS (SELECT 1 FROM t), 'DO 1', 'ALTER TABLE t ADD b INT');
          rows of table `t`     | EXECUTE IMMEDIATE CONCAT('ALTER TABLE t AUTO_INCREMENT = 5, ADD c', (SELECT MAX(a) FROM t), ' INT');
          rows of table `t`     | EXECUTE IMMEDIATE CONCAT('/*!50000 ', (SELECT MAX(a) FROM t), ' */ SELECT 1');
          rows of table `t`     | SET @n = 0; EXECUTE IMMEDIATE CONCAT('SELECT 1 INTO @n FROM t', (SELECT MAX(a) FROM t)); IF @n THEN DROP TABLE t; END IF;
          rows of table `t`     | IF EXISTS (SELECT 1 FROM t) THEN ALTER TABLE gone ADD b INT; END IF;
          rows of table `t`     | IF EXISTS (SELECT 1 FROM t) THEN SET sql_mode = 'ANSI'; END IF;
          rows of table `t`     | SET sql_mode = (SELECT MAX(a) FROM t);
          rows that             | SET @n = 0; UPDATE t SET a = (@n := @n + 1); IF @n THEN DROP TABLE t; END IF;
          new.sql:5 fails       | DECLARE EXIT HANDLER FOR SQLEXCEPTION ROLLBACK; INSERT INTO t VALUES (1); ALTER TABLE t ADD b INT;
          new.sql:5 fails       | DECLARE EXIT HANDLER FOR SQLEXCEPTION ROLLBACK; UPDATE t SET a = (@n := 1); ALTER TABLE t ADD b INT;
          new.sql:5 fails       | DECLARE EXIT HANDLER FOR SQLEXCEPTION ROLLBACK; WITH u AS (SELECT 1) DELETE FROM t; ALTER TABLE t ADD b INT;
          tables.table_rows     | IF (SELECT table_rows FROM information_schema.tables WHERE table_name = 't') < 9 THEN DROP TABLE t; END IF;
          server's own          | IF EXISTS (SELECT 1 FROM information_schema.tables WHERE table_schema = 'mysql') THEN DROP TABLE t; END IF;
          called `shop`         | IF EXISTS (SELECT 1 FROM information_schema.tables WHERE table_schema = 'shop') THEN DROP TABLE t; END IF;
          result of NOW()       | EXECUTE IMMEDIATE CONCAT('CREATE TABLE t', YEAR(NOW()), ' (a INT)');
          more steps            | SET @n = 0; WHILE @n < 99999 DO SET @n = @n + 1; END WHILE; IF @n = 99999 THEN DROP TABLE t; END IF;
          handler takes         | DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END; ALTER TABLE t ADD b TINYINT DEFAULT 300;
          nested deeper         | CALL p();
          """)
  void ddlThatCannotBeKnownIsRefused(String cause, String body) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> call(body));
    assertThat(refusal).hasMessageContaining(cause);
    assertThat(refusal.isUnknowable()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          there is no procedure `q` | CALL q();
          there is no procedure `q` | IF EXISTS (SELECT 1 FROM t) THEN CALL q(); END IF;
          an error: too old         | SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'too old';
          two columns named         | DECLARE CONTINUE HANDLER FOR 1061 BEGIN END; ALTER TABLE t ADD a INT;
          is NULL                   | PREPARE s FROM @never_set;
          more than one row         | SELECT 1 UNION SELECT 2 INTO @a;
          never ends                | LOOP SET @a = 1; END LOOP;
          """)
  void whatTheServerRefusesIsRefused(String message, String body) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> call(body));
    assertThat(refusal).hasMessageContaining(message);
    assertThat(refusal.isUnknowable()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          DECLARE i INT DEFAULT 0; WHILE i < 1000000000 DO INSERT INTO t VALUES (i); SET i = i + 1; END WHILE;
          FOR i IN 1..5000 DO FOR j IN 1..5000 DO FOR k IN 1..5000 DO INSERT INTO t VALUES (i); END FOR; END FOR; END FOR;
          SET @s = 'INSERT INTO t VALUES '; WHILE RAND() < 0.9 DO SET @s = CONCAT(@s, '(1),'); END WHILE; EXECUTE IMMEDIATE TRIM(TRAILING ',' FROM @s);
          FOR r IN (SELECT CONCAT('/* all */ TRUNCATE t', a) AS job FROM t) DO EXECUTE IMMEDIATE r.job; END FOR;
          EXECUTE IMMEDIATE REPLACE('DELETE FROM t{n}', '{n}', (SELECT MAX(a) FROM t));
          EXECUTE IMMEDIATE CONCAT('GRANT SELECT ON *.* TO ', CURRENT_USER());
          EXECUTE IMMEDIATE CONCAT('ALTER TABLE t', (SELECT MAX(a) FROM t), ' AUTO_INCREMENT = ', UNIX_TIMESTAMP());
          IF EXISTS (SELECT 1 FROM t) THEN SET foreign_key_checks = 0; DROP TABLE IF EXISTS gone; CREATE TABLE IF NOT EXISTS t (z INT); END IF;
          IF EXISTS (SELECT 1 FROM t) AND 1 = 0 THEN DROP TABLE t; END IF;
          DECLARE CONTINUE HANDLER FOR SQLEXCEPTION GET DIAGNOSTICS CONDITION 1 @e = MESSAGE_TEXT; DELETE FROM t;
          DECLARE EXIT HANDLER FOR 1060 BEGIN END; DELETE FROM t;
          CALL mysql.rds_set_configuration('binlog retention hours', 24); CALL sys.ps_truncate_all_tables(FALSE);
          """)
  void whatCanRunNoDdlIsPassedOver(String body) {
    assertThat(call(body + " ALTER TABLE t ADD b INT;").columnNames()).containsExactly("a", "b");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aHandlerDoesNotHideAnUnknownProcedure() {
    call("DECLARE CONTINUE HANDLER FOR SQLEXCEPTION BEGIN END; CALL q();");
    assertThat(warnings).singleElement().asString().contains("new.sql:5", "no procedure `q`");
  }

  @Test
  void aCallWaitsForTheFileThatCreatesItsProcedure() {
    Table table =
        read(
            ScriptFile.ofText("a.sql", "CREATE TABLE t (a INT); CALL widen();"),
            ScriptFile.ofText("b.sql", "CREATE PROCEDURE widen() ALTER TABLE t ADD b INT;"));
    assertThat(table.columnNames()).containsExactly("a", "b");
  }
}
