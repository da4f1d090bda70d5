package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AdvanceSequence;
import dev.schemadiff.model.internal.text.ObjectName;

/**
 * SETVAL only ever skips ahead, so the sequence repeats no value. It works in the old range and
 * direction, and so comes before the ALTER SEQUENCE.
 */
public final class SequenceBehindItsRange implements Workaround {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Capability.SEQUENCES.releases();
  }

  @Override
  public String change() {
    return "A sequence's range begins later than before";
  }

  @Override
  public String problem() {
    return "MariaDB refuses a range that the sequence has not yet reached (error 4085).";
  }

  @Override
  public String remedy() {
    return "`SETVAL` first skips ahead to it.";
  }

  @Override
  public String example() {
    return """
    CREATE SEQUENCE s;
    ALTER SEQUENCE s MINVALUE 100 START WITH 100;
    """;
  }

  @Override
  public String caseName() {
    return "sequence-skips-ahead-to-its-new-minimum";
  }

  /** The statement that comes first. */
  public Statement skipAhead(ObjectName name, Sequence after) {
    return new AdvanceSequence(name, after.ascends() ? after.minValue() : after.maxValue());
  }
}
