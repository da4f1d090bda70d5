package dev.schemadiff.internal.compare;

import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Finds the change of a table that is responsible for something that happens to one of its parts.
 * That is the part's own change if it has one, and otherwise a change to a column that it uses. A
 * unique index may meet duplicates because it is new, or because its column gets a collation that
 * ignores case.
 *
 * <p>Columns are named as in the new table, unless they are dropped.
 */
public record Causes(TableDiff diff) {
  /** The changes to a column that can alter its values, the weightiest first. */
  private static final List<Class<? extends Change>> OF_VALUES =
      List.of(
          Change.ColumnAdded.class,
          Change.ColumnDropped.class,
          Change.ColumnRetyped.class,
          Change.ColumnRedefined.class);

  /** The column's change of this type if it has one, and otherwise as {@link #ofColumns}. */
  public Optional<Change> ofColumn(String name, Class<? extends Change> type) {
    return own(name, type).or(() -> ofColumns(List.of(name)));
  }

  /**
   * A change to the values of one of these columns, or of those from which they are generated.
   * Failing that, a rename or a move of one.
   */
  public Optional<Change> ofColumns(List<String> names) {
    List<String> involved = new ArrayList<>(names);
    for (int i = 0; i < involved.size(); i++) {
      for (Class<? extends Change> type : OF_VALUES) {
        Optional<Change> change = own(involved.get(i), type);
        if (change.isPresent()) {
          return change;
        }
      }
      diff.after().column(involved.get(i)).map(Column::generatedAs).stream()
          .flatMap(generation -> generation.expression().columns().stream())
          .filter(input -> !involved.contains(input))
          .toList()
          .forEach(involved::add);
    }
    return involved.stream().flatMap(name -> own(name, Change.class).stream()).findFirst();
  }

  public Optional<Change> ofIndex(Index index) {
    return withSide(Change.OfIndex.class, side -> Equivalence.same(side, index))
        .or(() -> part(Change.OfIndex.class, Index::name, index))
        .or(() -> ofColumns(index.shape().columns()));
  }

  public Optional<Change> ofForeignKey(ForeignKey foreignKey) {
    return part(Change.OfForeignKey.class, ForeignKey::name, foreignKey)
        .or(() -> ofColumns(foreignKey.reference().columns()));
  }

  public Optional<Change> ofCheck(Check check) {
    return part(Change.OfCheck.class, Check::name, check)
        .or(() -> ofColumns(check.condition().columns()));
  }

  public Optional<Change> ofPeriod(Period period) {
    return part(Change.OfPeriod.class, Period::name, period)
        .or(() -> ofColumns(List.of(period.start(), period.end())));
  }

  /** The table's first change of this type. */
  public Optional<Change> first(Class<? extends Change> type) {
    return diff.changes(type).stream().findFirst().map(Change.class::cast);
  }

  private Optional<Change> own(String column, Class<? extends Change> type) {
    for (Change change : diff.changes()) {
      if (type.isInstance(change)
          && change instanceof Change.OfColumn candidate
          && candidate.column().name().equalsIgnoreCase(column)) {
        return Optional.of(change);
      }
    }
    return Optional.empty();
  }

  /**
   * Two indexes may swap names, so a change that has this very part comes before its namesake's.
   */
  private <T> Optional<Change> part(
      Class<? extends Change.OfPart<T>> type, Function<T, String> nameOf, T part) {
    return withSide(type, part::equals)
        .or(() -> withSide(type, side -> nameOf.apply(side).equalsIgnoreCase(nameOf.apply(part))));
  }

  private <T> Optional<Change> withSide(Class<? extends Change.OfPart<T>> type, Predicate<T> test) {
    return diff.changes(type).stream()
        .filter(change -> change.sides().stream().anyMatch(test))
        .findFirst()
        .map(Change.class::cast);
  }
}
