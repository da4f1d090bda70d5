package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The rules about what one statement does. A review raises them. */
public final class StatementRules implements Inspector {
  private static final String USERS =
      "CREATE TABLE users (id INT PRIMARY KEY, name VARCHAR(80), age INT DEFAULT 0);";

  public static final Rule DESTRUCTIVE =
      rule(
          "destructive-statement",
          Level.ERROR,
          "A statement discards or overwrites data. It drops a table, column or partition, narrows"
              + " a type, or is a `TRUNCATE`, or a `DELETE` or `UPDATE` without `WHERE`. Only a"
              + " backup brings the data back. What the same new migrations have added does not"
              + " count.",
          "ALTER TABLE users DROP COLUMN name;");

  static final Rule MAY_FAIL =
      rule(
          "may-fail",
          Level.WARNING,
          "Existing rows may make a statement fail. It then passes on an empty test database, and"
              + " stops the migration in production. A review that is given a live database counts"
              + " those rows.",
          "ALTER TABLE users ADD UNIQUE (name);");

  static final Rule BREAKING =
      rule(
          "breaking-change",
          Level.WARNING,
          "A statement may break code that was written for the old schema. That code is often still"
              + " running while the migration does.",
          "ALTER TABLE users RENAME COLUMN name TO full_name;");

  static final Rule BLOCKING =
      rule(
          "blocking-statement",
          Level.WARNING,
          "A statement blocks writes to a table while it works through all its rows. On a large"
              + " table that is an outage.",
          "ALTER TABLE users MODIFY age BIGINT DEFAULT 0;");

  public static final Rule BROKEN_PROGRAM =
      rule(
          "broken-program",
          Level.WARNING,
          "A statement takes away a table or column that a view or stored program still uses. The"
              + " server says nothing, and the view or program fails at its next use. It is not"
              + " reported if a later statement mends or drops it.",
          "CREATE VIEW names AS SELECT name FROM users;\n"
              + "ALTER TABLE users RENAME COLUMN name TO full_name;");

  static final Rule UNCHECKED_FOREIGN_KEY =
      rule(
          "unchecked-foreign-key",
          Level.WARNING,
          "A foreign key is added to existing rows while `foreign_key_checks` is off. The server"
              + " does not look for rows without a parent, then or later.",
          "SET foreign_key_checks = 0;\n"
              + "ALTER TABLE users ADD FOREIGN KEY (age) REFERENCES users (id);");

  static final Rule LOST_ATTRIBUTE =
      rule(
          "lost-attribute",
          Level.WARNING,
          "`MODIFY` or `CHANGE` leaves out an attribute that the column has, such as its default or"
              + " comment. These clauses replace the whole definition, so the column loses what"
              + " they do not repeat. It is not reported if the clause changes nothing else, as"
              + " that is then its purpose.",
          "ALTER TABLE users MODIFY age BIGINT;");

  static final Rule NEEDLESS_CLAUSE =
      rule(
          "needless-clause",
          Level.NOTE,
          "`MODIFY` or `CHANGE` gives a column the definition that it has already. Either the"
              + " clause can go, or it does not say what was meant.",
          "ALTER TABLE users MODIFY name VARCHAR(80) NULL;");

  static final Rule SERVER_PITFALL =
      rule(
          "server-pitfall",
          Level.WARNING,
          "The server is known to do damage with such a statement, to leave part of it undone, or"
              + " to fail on it. A plan would take a [workaround](workarounds.md) here.",
          "ALTER TABLE users MODIFY age ENUM('5', '10');\nALTER TABLE users MODIFY age INT;");

  static final Rule COMBINABLE_ALTERS =
      rule(
          "combinable-alters",
          Level.NOTE,
          "Several statements each rebuild one table, and one `ALTER TABLE` would do. It writes the"
              + " rows once, and it takes effect as a whole or not at all.",
          "ALTER TABLE users MODIFY id BIGINT;\n"
              + "ALTER TABLE users MODIFY name VARCHAR(80) NOT NULL;");

  static final Rule CHEAPER_FORM =
      rule(
          "cheaper-form",
          Level.NOTE,
          "Another form of a statement spares the table a copy, a rebuild or a lock. The finding"
              + " says so if that form gives a different schema.",
          "ALTER TABLE users ADD email VARCHAR(80), ADD INDEX (name);");

  private static Rule rule(String name, Level level, String reason, String migration) {
    return new Rule(name, level, Rule.Group.CHANGES, reason, Example.ofMigration(USERS, migration));
  }

  @Override
  public List<Rule> rules() {
    return List.of(
        DESTRUCTIVE,
        MAY_FAIL,
        BREAKING,
        BLOCKING,
        BROKEN_PROGRAM,
        UNCHECKED_FOREIGN_KEY,
        LOST_ATTRIBUTE,
        NEEDLESS_CLAUSE,
        SERVER_PITFALL,
        COMBINABLE_ALTERS,
        CHEAPER_FORM);
  }
}
