package dev.schemadiff.internal.plan.table;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.TableElement;
import java.util.ArrayList;
import java.util.List;

/**
 * The clauses of one ALTER TABLE for one kind of thing, such as its indexes, as they are collected.
 *
 * @param drops the DROP clauses, which a statement has first
 * @param workarounds those without which the clauses would be different
 * @param postponing the workarounds that left a clause to the next statement
 */
record Clauses(
    List<AlterClause> drops,
    List<AlterClause> others,
    List<Workaround> workarounds,
    List<Workaround> postponing) {
  Clauses() {
    this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  void drop(Part part, String name) {
    drops.add(new DropPart(part, name));
  }

  void add(TableElement element) {
    others.add(new AddElement(element));
  }
}
