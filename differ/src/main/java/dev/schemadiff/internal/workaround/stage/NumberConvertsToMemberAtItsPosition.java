package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.DataType;

/** Converts a number to an ENUM or SET of numbers by the members' text, as MySQL does by itself. */
public final class NumberConvertsToMemberAtItsPosition extends ConversionThroughText {

  @Override
  public Releases releases() {
    return Releases.MARIADB;
  }

  @Override
  public String change() {
    return "A number becomes an `ENUM` or `SET` with numbers as members";
  }

  @Override
  public String problem() {
    return "MariaDB would take each number for a position, so that 1 became `'0'` of"
        + " `ENUM('0','1')`.";
  }

  @Override
  public String remedy() {
    return "The column is a `VARCHAR` in between.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT);
    INSERT INTO t VALUES (1);
    ALTER TABLE t MODIFY a ENUM('0', '1');
    """;
  }

  @Override
  public String caseName() {
    return "integer-becomes-enum-of-digits";
  }

  @Override
  boolean needsText(DataType from, DataType to, Flavor flavor) {
    return !to.members().isEmpty() && MemberNumbers.textDiffersFromPosition(from, to);
  }
}
