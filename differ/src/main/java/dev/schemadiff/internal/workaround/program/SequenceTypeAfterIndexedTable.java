package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * ALTER SEQUENCE ... AS finds the indexes and checks of the last CREATE TABLE or ALTER TABLE that
 * its thread ran, even for another connection, and takes them for the sequence's. An ALTER TABLE
 * that has none clears them, so one comes first and states the comment, changed or not.
 */
public final class SequenceTypeAfterIndexedTable implements Workaround {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Capability.TYPED_SEQUENCES.releases();
  }

  @Override
  public String change() {
    return "A sequence changes its type";
  }

  @Override
  public String problem() {
    return "MariaDB may take the indexes of an earlier statement for part of `ALTER SEQUENCE"
        + " ... AS` (error 4086).";
  }

  @Override
  public String remedy() {
    return "An `ALTER TABLE` clears them first.";
  }

  @Override
  public String example() {
    return """
    CREATE SEQUENCE s AS INT;
    CREATE TABLE t (id INT PRIMARY KEY);
    ALTER SEQUENCE s AS BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "sequence-narrows-its-type";
  }
}
