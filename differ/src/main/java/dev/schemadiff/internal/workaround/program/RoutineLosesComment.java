package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;

/**
 * ALTER PROCEDURE and ALTER FUNCTION take an empty comment for none at all, and keep the old one.
 */
public final class RoutineLosesComment implements ProgramRecreation {
  @Override
  public Releases releases() {
    return Releases.MYSQL.from("8.0");
  }

  @Override
  public String change() {
    return "A routine loses its comment";
  }

  @Override
  public String problem() {
    return "MySQL ignores `COMMENT ''` in an `ALTER`.";
  }

  @Override
  public String remedy() {
    return "The routine is dropped and created.";
  }

  @Override
  public String example() {
    return """
    CREATE PROCEDURE p() COMMENT 'old' DO 0;
    ALTER PROCEDURE p COMMENT '';
    """;
  }

  @Override
  public String caseName() {
    return "comment-of-a-routine-is-removed";
  }

  @Override
  public boolean isNeeded(Program before, Program after) {
    return before instanceof Routine old
        && after instanceof Routine routine
        && losesComment(old, routine);
  }

  private static boolean losesComment(Routine before, Routine after) {
    return before.characteristics().comment() != null && after.characteristics().comment() == null;
  }
}
