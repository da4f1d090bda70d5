package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.DataType;

/**
 * Converts an ENUM or SET of numbers to a number by the members' text. Members that are all words
 * do go by position, as nothing else can be meant.
 */
public final class MemberConvertsToItsPosition extends ConversionThroughText {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "An `ENUM` or `SET` with numbers as members becomes a number";
  }

  @Override
  public String problem() {
    return "The server would turn each member into its position, so that `'5'` of `ENUM('5','10')`"
        + " became 1.";
  }

  @Override
  public String remedy() {
    return "The column is a `VARCHAR` in between.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a ENUM('5', '10'));
    INSERT INTO t VALUES ('5');
    ALTER TABLE t MODIFY a INT;
    """;
  }

  @Override
  public String caseName() {
    return "enum-of-digits-becomes-a-number-under-a-foreign-key";
  }

  @Override
  boolean needsText(DataType from, DataType to, Flavor flavor) {
    return !from.members().isEmpty() && MemberNumbers.textDiffersFromPosition(from, to);
  }
}
