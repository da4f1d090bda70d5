package dev.schemadiff.internal.lint.table;

import dev.schemadiff.internal.lint.Rule;
import java.util.List;

/** The code of one or a few rules that look at one table at a time. */
public interface TableCheck {
  List<Rule> rules();

  void check(InspectedTable inspected);
}
