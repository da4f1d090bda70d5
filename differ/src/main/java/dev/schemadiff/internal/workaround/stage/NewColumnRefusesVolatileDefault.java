package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.Volatility;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;

/** Has the rows of a new column filled by an UPDATE, where its default differs from row to row. */
public final class NewColumnRefusesVolatileDefault implements FillsNewColumn {

  @Override
  public Releases releases() {
    return Capability.REFUSES_ADDING_VOLATILE_DEFAULT.releases();
  }

  @Override
  public String change() {
    return "A column is added with a default such as `(UUID())`";
  }

  @Override
  public String problem() {
    return "MySQL adds no column whose default differs from row to row (error 1674).";
  }

  @Override
  public String remedy() {
    return "The column is added without it, and gets it afterwards.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT);
    ALTER TABLE t ADD u CHAR(36) NOT NULL DEFAULT (UUID());
    """;
  }

  @Override
  public String caseName() {
    return "uuid-default-with-unique-key";
  }

  @Override
  public boolean needsFilling(Column added) {
    return Volatility.hasVolatileDefault(added);
  }
}
