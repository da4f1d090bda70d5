package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * In MySQL the name of a check belongs to the database. If the table that takes it is altered
 * first, the table that has it must give it up beforehand.
 */
public final class CheckNameMovesToAnotherTable implements Workaround {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Capability.CHECK_NAMES_PER_DATABASE.releases();
  }

  @Override
  public String change() {
    return "The name of a check passes to a table that is created or altered earlier";
  }

  @Override
  public String problem() {
    return "MySQL allows the name of a check only once in a database (error 3822).";
  }

  @Override
  public String remedy() {
    return "The old check is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, CONSTRAINT positive CHECK (a > 0));
    CREATE TABLE u (a INT, CONSTRAINT positive CHECK (a > 0));
    """;
  }

  @Override
  public String caseName() {
    return "check-name-passes-to-an-earlier-table";
  }
}
