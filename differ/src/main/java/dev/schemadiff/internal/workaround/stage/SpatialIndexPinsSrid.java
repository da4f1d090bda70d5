package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Objects;

/** Drops a SPATIAL index before its column gets another SRID. */
public final class SpatialIndexPinsSrid implements PreparesTable {

  @Override
  public Releases releases() {
    return Capability.SRID_ATTRIBUTE.releases();
  }

  @Override
  public String change() {
    return "The `SRID` of a column with a `SPATIAL` index changes";
  }

  @Override
  public String problem() {
    return "MySQL changes no `SRID` under a `SPATIAL` index, even one that the same statement drops"
        + " (error 3644).";
  }

  @Override
  public String remedy() {
    return "The index is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (g POINT NOT NULL SRID 0, SPATIAL KEY k (g));
    ALTER TABLE t DROP KEY k, MODIFY g POINT NOT NULL SRID 4326;
    """;
  }

  @Override
  public String caseName() {
    return "spatial-index-goes-before-its-srid-changes";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    return TableEdits.withoutIndexes(
        stage,
        index ->
            index.shape().kind() == IndexKind.SPATIAL
                && index.shape().columns().stream()
                    .anyMatch(name -> changesSrid(name, transition)));
  }

  private static boolean changesSrid(String name, Transition transition) {
    Column column = transition.current().column(name).orElseThrow();
    String srid = column.options().get(ColumnOption.SRID);
    return transition
        .successor(column)
        .filter(after -> !Objects.equals(after.options().get(ColumnOption.SRID), srid))
        .isPresent();
  }
}
