package dev.schemadiff.internal.assess.cost;

import static dev.schemadiff.model.internal.flavor.Capability.MISCOUNTS_STORED_COLUMNS;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes that MariaDB would choose to make in place, and then get wrong. */
final class MariaDbHazards extends Hazards {
  MariaDbHazards(Costs costs) {
    super(costs);
  }

  @Override
  boolean exist() {
    return strandsRows() || mistakesColumn() || seemsCorrupt();
  }

  /**
   * To see whether a foreign key has a column that it resizes or collates in place, it skips stored
   * generated columns as if they were virtual. It then refuses (1832, 1833), or crashes if the key
   * is new.
   */
  private boolean mistakesColumn() {
    if (!flavor.has(MISCOUNTS_STORED_COLUMNS) || costs.work.contains(Work.COPY)) {
      return false;
    }
    Set<String> keyed = new HashSet<>(diff.referenced());
    Stream.of(before, after)
        .flatMap(table -> table.foreignKeys().values().stream())
        .forEach(key -> keyed.addAll(key.reference().columns()));
    List<Column> stored = before.columns().stream().filter(column -> !column.isVirtual()).toList();
    List<Column> plain = stored.stream().filter(column -> column.generatedAs() == null).toList();
    return IntStream.range(0, plain.size())
        .anyMatch(
            i ->
                !stored.get(i).equals(plain.get(i))
                    && keyed.contains(stored.get(i).name())
                    && after
                        .column(plain.get(i).name())
                        .filter(
                            now ->
                                now.type().kind().isSizedString()
                                    || now.type().kind().isTextOrBlob())
                        .filter(now -> !now.hasTypeOf(plain.get(i)))
                        .isPresent());
  }

  /** It gives a partitioning column another collation in place, and moves no row. */
  private boolean strandsRows() {
    Partitioning partitioning = after.partitioning();
    if (partitioning == null || step.has(Repartition.class)) {
      return false;
    }
    List<String> columns =
        partitioning.columns().isEmpty() && partitioning.scheme().isHashed()
            ? Costs.clusteredKey(after).orElse(List.of()).stream().map(KeyPart::column).toList()
            : partitioning.columns();
    return diff.kept().stream()
        .anyMatch(
            column ->
                columns.contains(column.now().name())
                    && Costs.keepsEncoding(column.old(), column.now())
                    && column.old().type().kind() == column.now().type().kind()
                    && !MariaDbCosts.order(column.old()).equals(MariaDbCosts.order(column.now())));
  }

  /** It takes a versioned table with a FULLTEXT index and a virtual column for corrupt (1034). */
  private boolean seemsCorrupt() {
    return Collections.max(costs.work) == Work.REBUILD
        && before.versioned()
        && Costs.has(after, IndexKind.FULLTEXT)
        && Costs.has(before, IndexKind.FULLTEXT)
        && after.columns().stream().anyMatch(Column::isVirtual);
  }
}
