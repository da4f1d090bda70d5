package dev.schemadiff.internal.lint.change;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The rules about whether a new migration runs. A review raises them. */
public final class ChangeRules implements Inspector {
  private static final String USERS = "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80));";

  public static final Rule REFUSED_STATEMENT =
      new Rule(
          "refused-statement",
          Level.ERROR,
          Rule.Group.CHANGES,
          "The server would refuse a statement of a new migration. The migration stops there, and"
              + " what it has done so far stays.",
          Example.ofMigration(USERS, "ALTER TABLE users ADD INDEX (nmae);"));

  public static final Rule NOT_REVIEWED =
      new Rule(
          "not-reviewed",
          Level.WARNING,
          Rule.Group.CHANGES,
          "What a new migration does cannot be worked out without a server. It may be written in"
              + " Java, or its DDL may depend on rows. Someone must read it, or give a stand-in"
              + " with the DDL that it comes to.",
          Example.ofMigration(
              USERS,
              """
              SET @ddl = (SELECT CONCAT('DROP TABLE ', name) FROM users LIMIT 1);
              PREPARE ddl FROM @ddl;
              EXECUTE ddl;\
              """));

  public static final Rule PARTIAL_MIGRATION =
      new Rule(
          "partial-migration",
          Level.WARNING,
          Rule.Group.CHANGES,
          "A statement that may fail comes after other DDL in its migration. MySQL commits each DDL"
              + " statement, and cannot roll it back. A failure would leave the migration half"
              + " done, and it could not be run again until someone has undone that half by hand.",
          Example.ofMigration(
              USERS,
              """
              CREATE TABLE teams (id INT PRIMARY KEY);
              ALTER TABLE users ADD UNIQUE (name);\
              """));

  @Override
  public List<Rule> rules() {
    return List.of(REFUSED_STATEMENT, NOT_REVIEWED, PARTIAL_MIGRATION);
  }
}
