package dev.schemadiff.internal.lint.place;

import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;

/** The items in the lists of a CREATE TABLE or an ALTER TABLE. */
public final class StatementItems {
  private StatementItems() {}

  /**
   * Each item is a {@link TableElement}, a {@link Partition}, or an {@link AlterClause} that adds
   * neither.
   */
  public static List<Located<?>> of(Statement statement) {
    List<Located<?>> items = new ArrayList<>();
    if (statement instanceof Statement.CreateTable create) {
      items.addAll(create.elements());
      if (create.partitioning() != null) {
        items.addAll(create.partitioning().value().partitions());
      }
    } else if (statement instanceof Statement.AlterTable alter) {
      alter.clauses().forEach(clause -> items.addAll(inClause(clause)));
    }
    return items;
  }

  private static List<? extends Located<?>> inClause(Located<AlterClause> located) {
    AlterClause clause = located.value();
    if (clause instanceof AlterClause.AddElement add) {
      return List.of(located.with(add.element()));
    }
    if (clause instanceof AlterClause.AddPartitions add) {
      return add.partitions();
    }
    if (clause instanceof AlterClause.ReorganizePartitions reorganize) {
      return reorganize.into();
    }
    if (clause instanceof AlterClause.Repartition anew && anew.clause() != null) {
      return anew.clause().partitions();
    }
    return List.of(located);
  }
}
