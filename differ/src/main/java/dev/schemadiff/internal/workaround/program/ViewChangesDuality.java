package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.View;

/** A JSON duality view and an ordinary view share a name space, but neither replaces the other. */
public final class ViewChangesDuality implements ProgramRecreation {
  @Override
  public Releases releases() {
    return Capability.DUALITY_VIEWS.releases();
  }

  @Override
  public String change() {
    return "A view becomes a JSON duality view, or the reverse";
  }

  @Override
  public String problem() {
    return "`OR REPLACE` does not change the type of a view (error 6483).";
  }

  @Override
  public String remedy() {
    return "The view is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY);
    CREATE VIEW v AS SELECT id FROM t;
    CREATE OR REPLACE JSON RELATIONAL DUALITY VIEW v AS SELECT JSON_DUALITY_OBJECT('_id': id) FROM t;
    """;
  }

  @Override
  public String caseName() {
    return "view-becomes-a-duality-view";
  }

  @Override
  public boolean isNeeded(Program before, Program after) {
    return before instanceof View old
        && after instanceof View view
        && old.duality() != view.duality();
  }
}
