package dev.schemadiff.internal.lint.change;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The rules about how a folder of migrations may change. A review raises them. */
public final class HistoryRules implements Inspector {
  private static final String USERS = "CREATE TABLE users (id INT PRIMARY KEY);";
  private static final String TEAMS = "CREATE TABLE teams (id INT PRIMARY KEY);";
  private static final String TAGS = "CREATE TABLE tags (id INT PRIMARY KEY);";
  private static final Example FIRST = Example.ofFile("old/V1__users.sql", USERS);
  private static final Example BOTH = FIRST.andFile("new/V1__users.sql", USERS);

  public static final Rule EDITED_MIGRATION =
      new Rule(
          "edited-migration",
          Level.ERROR,
          Rule.Group.HISTORY,
          "A migration of OLD has another text in NEW. A database that has run it will not run it"
              + " again, and Flyway refuses to migrate that database, as the checksum differs."
              + " Other line endings are no edit, and a repeatable migration may change.",
          FIRST.andFile("new/V1__users.sql", "CREATE TABLE users (id BIGINT PRIMARY KEY);"));

  public static final Rule REMOVED_MIGRATION =
      new Rule(
          "removed-migration",
          Level.ERROR,
          Rule.Group.HISTORY,
          "A migration of OLD is not in NEW. New databases would differ from those that have run"
              + " it. This is only a warning for one that a baseline migration covers.",
          BOTH.andFile("old/V2__teams.sql", TEAMS));

  public static final Rule RENUMBERED_MIGRATION =
      new Rule(
          "renumbered-migration",
          Level.ERROR,
          Rule.Group.HISTORY,
          "A migration of OLD has another version or name in NEW. A database that has run it knows"
              + " it by the old one.",
          FIRST.andFile("new/V2__users.sql", USERS));

  public static final Rule DUPLICATE_VERSION =
      new Rule(
          "duplicate-version",
          Level.ERROR,
          Rule.Group.HISTORY,
          "A new migration has the version of another. That happens when two branches each take the"
              + " next number. Flyway then runs nothing.",
          BOTH.andFile("new/V1__teams.sql", TEAMS));

  public static final Rule OUT_OF_ORDER_MIGRATION =
      new Rule(
          "out-of-order-migration",
          Level.ERROR,
          Rule.Group.HISTORY,
          "A new migration has a lower version than the highest of OLD. Flyway without `outOfOrder`"
              + " and goose refuse it on a database that has that version, and golang-migrate never"
              + " runs it there.",
          BOTH.andFile("old/V3__tags.sql", TAGS)
              .andFile("new/V2__teams.sql", TEAMS)
              .andFile("new/V3__tags.sql", TAGS));

  public static final Rule IGNORED_MIGRATION =
      new Rule(
          "ignored-migration",
          Level.WARNING,
          Rule.Group.HISTORY,
          "The migration tool would pass over a new file, or a part of one. The usual cause is a"
              + " name with one underscore where Flyway needs two.",
          BOTH.andFile("new/V2_teams.sql", TEAMS));

  @Override
  public List<Rule> rules() {
    return List.of(
        EDITED_MIGRATION,
        REMOVED_MIGRATION,
        RENUMBERED_MIGRATION,
        DUPLICATE_VERSION,
        OUT_OF_ORDER_MIGRATION,
        IGNORED_MIGRATION);
  }
}
