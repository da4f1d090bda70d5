package dev.schemadiff.testing;

import java.util.List;

/** Migrations that Flyway runs, and that the mysql client would cut otherwise. */
public final class FlywayScripts {
  /** {@code creates} has the names of the objects that the script leaves, in alphabetical order. */
  public record Script(String title, String creates, String sql) {
    @Override
    public String toString() {
      return title;
    }
  }

  public static final List<Script> ALL =
      List.of(
          new Script(
              "programs without DELIMITER",
              "bin bin_bi bin_count bin_empty bin_sweep",
              """
              CREATE TABLE bin (qty INT);
              CREATE TRIGGER bin_bi BEFORE INSERT ON bin FOR EACH ROW BEGIN
                IF NEW.qty < 0 THEN SET NEW.qty = 0; END IF;
              END;
              INSERT INTO bin VALUES (1);
              CREATE DEFINER = 'root'@'localhost' PROCEDURE bin_empty() BEGIN
                INSERT INTO bin VALUES (0); -- it's kept; END;
                UPDATE bin SET qty = 0;
              END;
              CREATE FUNCTION bin_count() RETURNS INT READS SQL DATA BEGIN
                DECLARE n INT; SELECT COUNT(*) INTO n FROM bin; RETURN n;
              END;
              CREATE EVENT bin_sweep ON SCHEDULE EVERY 1 DAY DISABLE DO BEGIN DO 1; DO 2; END\
              """),
          new Script(
              "nested blocks",
              "after_nest nest",
              """
              CREATE PROCEDURE nest(n INT) whole: BEGIN
                DECLARE EXIT HANDLER FOR SQLEXCEPTION BEGIN ROLLBACK; END;
                BEGIN END;
                IF(n > 1) THEN IF n > 2 THEN DO IF(n, 1, 2); END IF; ELSE BEGIN DO 'END;'; END; END IF;
                CASE n WHEN 1 THEN DO CASE WHEN n THEN 1 END; ELSE DO 2; END CASE;
                again: LOOP WHILE n > 0 DO SET n = n - 1; END WHILE; LEAVE again; END LOOP again;
                REPEAT SET n = n + 1; UNTIL n > 3 END REPEAT;
              END whole;
              CREATE TABLE after_nest (a INT);
              """),
          new Script(
              "the spellings of DELIMITER",
              "d1 d2 d3 d4 d5 d6",
              """
              DELIMITER

              $$
              CREATE PROCEDURE d1() BEGIN DO 1; END
              $$
              delimiter//
              CREATE PROCEDURE d2() BEGIN DO 1; END// DELIMITER ;;
              CREATE PROCEDURE d3() BEGIN DO 1; END;;
              -- a comment before the command
              DELIMITER\t#
              CREATE PROCEDURE d4() BEGIN DO 1; END#
              DELIMITER GO
              CREATE PROCEDURE d5() BEGIN DO 1; END
              GO
              DELIMITER;
              CREATE TABLE d6 (a INT);;
              """),
          new Script(
              "a delimiter that is also an operator",
              "half halves",
              """
              DELIMITER /
              CREATE FUNCTION half(n INT) RETURNS INT DETERMINISTIC BEGIN DO 1; RETURN n / 2; END
              /
              CREATE TABLE halves (a INT, b INT AS (a / 2))
              /
              """),
          new Script(
              "programs in version comments without DELIMITER",
              "dumped dumped_bi",
              """
              -- MySQL dump 10.13  Distrib 5.7.20, for Linux (x86_64)
              /*!40111 SET @OLD_SQL_NOTES=@@SQL_NOTES */;
              CREATE TABLE dumped (a INT);
              /*!50003 CREATE*/ /*!50003 TRIGGER dumped_bi BEFORE INSERT ON dumped FOR EACH ROW
              BEGIN SET NEW.a = 1; END */;
              /*!99999 it's for no server; */ DO 1;
              """),
          new Script(
              "comments that are never sent",
              "sent",
              """
              /* outer /* inner */ CREATE TABLE nested (a INT); */;
              /*M! CREATE TABLE maria (a INT) */;
              /*! CREATE TABLE unnumbered (a INT) */;
              # it's a comment;
              CREATE TABLE sent (a INT, b INT AS (a--1
              ));
              --CREATE TABLE dashes (a INT);
              """),
          new Script(
              "a comment that Flyway finds no end of",
              "before_it",
              """
              CREATE TABLE before_it (a INT);
              /* see db/*.sql */
              CREATE TABLE after_it (a INT);
              """),
          new Script(
              "Windows line ends",
              "crlf crlf_p",
              """
              \uFEFFCREATE TABLE crlf (a INT COMMENT 'one
              two');
              DELIMITER //
              CREATE PROCEDURE crlf_p() BEGIN
                DO 1;
              END//
              DELIMITER ;
              """
                  .replace("\n", "\r\n")));

  private FlywayScripts() {}
}
