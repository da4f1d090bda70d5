package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.View;

/**
 * Where a view compares columns of two character sets, MySQL writes a CONVERT into the text that it
 * stores. That stays when the columns come to have the same character set.
 */
public final class ViewKeepsOldConversion implements Workaround {
  @Override
  public Kind kind() {
    return Kind.REDEFINITION;
  }

  @Override
  public Releases releases() {
    return Capability.CONVERSIONS_IN_VIEWS.releases();
  }

  @Override
  public String change() {
    return "A view mixes columns of two character sets, and one of them changes its "
        + "character set";
  }

  @Override
  public String problem() {
    return "MySQL has written a conversion between the old character sets into the view.";
  }

  @Override
  public String remedy() {
    return "The view is replaced.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a CHAR(5) CHARSET latin1, b CHAR(5) CHARSET utf8mb4);
    CREATE VIEW v AS SELECT b FROM t WHERE a = b;
    ALTER TABLE t MODIFY a CHAR(5) CHARSET utf8mb4;
    """;
  }

  @Override
  public String caseName() {
    return "view-loses-a-conversion";
  }

  /** The two views have the same definition. */
  public boolean isNeeded(View before, View after) {
    return before.query().hasConversionsBeyond(after.query());
  }
}
