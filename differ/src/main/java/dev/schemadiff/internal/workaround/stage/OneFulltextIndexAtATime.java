package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Leaves all new FULLTEXT indexes but the first to later statements. */
public final class OneFulltextIndexAtATime implements PostponesChange {

  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "An InnoDB table gets several `FULLTEXT` indexes";
  }

  @Override
  public String problem() {
    return "MySQL builds only one `FULLTEXT` index at a time (error 1795).";
  }

  @Override
  public String remedy() {
    return "Each gets a statement of its own.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a TEXT, b TEXT);
    ALTER TABLE t ADD FULLTEXT (a), ADD FULLTEXT (b);
    """;
  }

  @Override
  public String caseName() {
    return "reject-two-fulltext";
  }

  @Override
  public Table postpone(Table goal, Transition transition, Predicate<Column> isMoved) {
    if (!goal.engine().equals(Engine.INNODB)) {
      return goal;
    }
    List<IndexShape> existing = new ArrayList<>();
    fulltextIndexes(transition.current())
        .forEach(index -> existing.add(index.shape().withHidden(false)));
    List<Index> added = new ArrayList<>();
    for (Index index : fulltextIndexes(goal)) {
      if (!existing.remove(index.shape().withHidden(false))) {
        added.add(index);
      }
    }
    return TableEdits.withoutIndexes(goal, index -> added.indexOf(index) > 0);
  }

  private static List<Index> fulltextIndexes(Table table) {
    return table.indexes().values().stream()
        .filter(index -> index.shape().kind() == IndexKind.FULLTEXT)
        .toList();
  }
}
