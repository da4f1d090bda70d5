package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Objects;

/**
 * Makes the columns of a unique index NOT NULL before any index changes. In a table without a
 * primary key, InnoDB clusters the rows by the first unique index whose columns are all NOT NULL.
 * MySQL 5.7.22 does the damage, and 5.7.20 does not.
 */
public final class NewClusteredIndexZeroesItsColumn implements PreparesTable {
  private static final Releases RELEASES = Releases.MYSQL.before("8.0");

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "In a table without a primary key, a unique column becomes `NOT NULL` while indexes"
        + " change";
  }

  @Override
  public String problem() {
    return "MySQL 5.7 can zero a column whose unique index becomes the clustered one in a statement"
        + " that adds an index.";
  }

  @Override
  public String remedy() {
    return "The column becomes `NOT NULL` first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (s TINYTEXT NOT NULL, b INT, c INT, UNIQUE (b));
    INSERT INTO t VALUES ('a', 1, 1), ('b', 2, 2);
    ALTER TABLE t MODIFY b INT NOT NULL, ADD KEY (s(5), c);
    """;
  }

  @Override
  public String caseName() {
    return "unique-key-becomes-clustered-while-an-index-is-added";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    Table current = transition.current();
    Table target = transition.target();
    if (target.primaryKey().isPresent() || Equivalence.sameIndexes(current, target)) {
      return stage;
    }
    List<String> unique =
        current.indexes().values().stream()
            .filter(index -> index.shape().kind().isUnique())
            .flatMap(index -> index.shape().columns().stream())
            .toList();
    return TableEdits.withColumns(
        stage,
        column -> unique.contains(column.name()) && becomesNotNull(column, transition),
        Column::asNotNull);
  }

  /** A change of type or of expression copies the table, which is safe. */
  private static boolean becomesNotNull(Column column, Transition transition) {
    return column.nullable()
        && transition
            .successor(column)
            .filter(after -> !after.nullable() && after.hasTypeOf(column))
            .filter(after -> Objects.equals(after.generation(), column.generation()))
            .isPresent();
  }
}
