package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The rules of the upgrade report. They run only where a target is set. */
final class UpgradeRules {
  private static final String TABLE =
      "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80));\n";

  static final Rule REFUSED =
      rule(
          "upgrade-refused",
          Level.ERROR,
          "The target refuses a database, table or sequence as the present server dumps it. Each"
              + " cause in a table is a finding of its own, and one fix mends all that can be"
              + " mended.",
          "CREATE TABLE visits (id INT) ENGINE=MyISAM PARTITION BY HASH (id) PARTITIONS 2;");

  static final Rule REFUSED_PROGRAM =
      rule(
          "upgrade-refused-program",
          Level.ERROR,
          "The target refuses a view, routine, trigger or event. It has a newly reserved word as a"
              + " name without quotes, or syntax or a variable that the target lacks. A view is"
              + " also refused for a missing function or system table.",
          TABLE + "CREATE PROCEDURE list_names() SELECT name FROM users GROUP BY name DESC;");

  static final Rule FAILING_PROGRAM =
      rule(
          "upgrade-failing-program",
          Level.WARNING,
          "The target creates a routine, trigger or event, and one of its statements fails there."
              + " It uses a function or a system table that the target lacks. Loading a dump gives"
              + " no sign of this.",
          TABLE + "CREATE PROCEDURE scramble() UPDATE users SET name = ENCRYPT(name);");

  static final Rule SAVED_SETTING =
      rule(
          "upgrade-saved-setting",
          Level.ERROR,
          "A view or stored program is saved with a `sql_mode` or a collation that the target"
              + " lacks. A dump sets these before it creates the program, and stops there. With"
              + " `--force` the program is created under other settings.",
          "SET sql_mode = 'NO_FIELD_OPTIONS';\nCREATE PROCEDURE ping() SELECT 1;");

  static final Rule RESERVED_NAME =
      rule(
          "upgrade-reserved-name",
          Level.WARNING,
          "A name is a reserved word or a built-in function on the target, and is not on the"
              + " present server. The schema loads, as a dump quotes its names. An application's"
              + " query that does not quote the name fails.",
          "CREATE TABLE scores (id INT PRIMARY KEY, rank INT);");

  static final Rule COLLATION =
      rule(
          "upgrade-collation",
          Level.WARNING,
          "A dump gives a table or database another collation on the target. The dump leaves out a"
              + " collation that is the default of its character set, and the target has another"
              + " default. Text then sorts and compares differently, and rows may collide in a"
              + " unique index.",
          "CREATE TABLE tags (name VARCHAR(80) PRIMARY KEY) CHARSET utf8mb4;");

  static final Rule STORED_DIFFERENTLY =
      new Rule(
          "upgrade-stored-differently",
          Level.WARNING,
          Rule.Group.UPGRADE,
          "The target takes a table, and stores something else. JSON is another type at the other"
              + " vendor, an engine is replaced, a TIMESTAMP gets a default, or an attribute such"
              + " as INVISIBLE or DESC is lost.",
          Example.of("CREATE TABLE events (id INT PRIMARY KEY, body JSON);")
              .with("flavor", "mysql-8.4")
              .with("for", "mariadb-11.8"));

  static final Rule NEWLY_HEEDED =
      rule(
          "upgrade-newly-heeded",
          Level.WARNING,
          "The present server ignores a CHECK, a DESC in an index or a REFERENCES on a column, and"
              + " the target heeds it. A database that is upgraded does not have it, while one that"
              + " is built from the same statements does.",
          "CREATE TABLE items (id INT PRIMARY KEY, price INT, CHECK (price > 0));");

  static final Rule CHANGED_DEFAULT =
      rule(
          "upgrade-changed-default",
          Level.NOTE,
          "The target has another default, or shows the same definition in other words. This is"
              + " said once, however many tables it touches.",
          "CREATE TABLE items (id INT(5) PRIMARY KEY);");

  static final List<Rule> ALL =
      List.of(
          REFUSED,
          REFUSED_PROGRAM,
          FAILING_PROGRAM,
          SAVED_SETTING,
          RESERVED_NAME,
          COLLATION,
          STORED_DIFFERENTLY,
          NEWLY_HEEDED,
          CHANGED_DEFAULT);

  private UpgradeRules() {}

  private static Rule rule(String name, Level level, String reason, String sql) {
    return new Rule(
        name,
        level,
        Rule.Group.UPGRADE,
        reason,
        Example.of(sql).with("flavor", "mysql-5.7").with("for", "mysql-8.0"));
  }
}
