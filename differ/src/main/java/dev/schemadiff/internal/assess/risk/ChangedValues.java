package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Tells which columns of a table will have other values, or will compare them in another way. */
final class ChangedValues {
  private final TableDiff diff;

  /** New names in lower case. */
  private final Set<String> changed = new HashSet<>();

  ChangedValues(TableDiff diff) {
    this.diff = diff;
    Map<String, Column> before = Maps.byFoldedName(diff.carried().columns(), Column::name);
    // A generated column can read any plain column, but only earlier generated ones.
    for (Column now :
        diff.after().columns().stream()
            .sorted(Comparator.comparing(column -> column.generation() != null))
            .toList()) {
      Column old = before.get(fold(now.name()));
      if (old == null || !keepsValues(old, now) || BackfilledRows.of(now, diff).isPresent()) {
        changed.add(fold(now.name()));
      }
    }
  }

  private boolean keepsValues(Column old, Column now) {
    Generation.GeneratedAs generated = now.generatedAs();
    boolean inputsChange = generated != null && includesAny(generated.expression().columns());
    return Objects.equals(old.generation(), now.generation())
        && !inputsChange
        && comparesAlike(old, now);
  }

  private static boolean comparesAlike(Column old, Column now) {
    if (old.hasTypeOf(now)) {
      return true;
    }
    return Objects.equals(old.collation(), now.collation())
        && old.type().kind().family() == now.type().kind().family()
        && ValueRanges.holdsAllOf(now, old);
  }

  boolean includesAny(List<String> columns) {
    return columns.stream().map(Names::fold).anyMatch(changed::contains);
  }

  /** Whether one of these columns is new, and NULL in every row. */
  boolean hasOnlyNulls(List<String> columns) {
    return columns.stream()
        .filter(name -> diff.source(name).isEmpty())
        .map(name -> diff.after().column(name).orElseThrow())
        .filter(column -> BackfilledRows.of(column, diff).isEmpty())
        .anyMatch(
            column ->
                column.generation() == null && column.defaultValue().equals(DefaultValue.NULL));
  }
}
