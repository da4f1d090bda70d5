package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.PrimaryKeyNotNull;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * MariaDB's system versioning and application periods. The columns of a period become NOT NULL. The
 * ROW END column is added to each unique index, so that the history can repeat a value: {@code
 * UNIQUE (a)} is stored as {@code UNIQUE (a, row_end)}.
 */
final class TemporalTables {
  private TemporalTables() {}

  static void apply(TableDraft draft) {
    if (draft.before != null) {
      checkChange(draft, draft.before);
    } else if (!draft.table.versioned) {
      versionByColumns(draft);
    }
    draft.table.periods.replaceAll(period -> resolve(draft, period));
    draft.table.periods.forEach(period -> checkTypes(draft, period));
    Optional<Period> systemTime =
        draft.table.periods.isEmpty()
            ? Optional.empty()
            : draft.table.periods.stream().filter(Period::isSystemTime).findFirst();
    if (draft.table.periods.size() > (systemTime.isPresent() ? 2 : 1)) {
      throw draft.at.error("a table can have only one application period");
    }
    int startsAndEnds = 0;
    for (Column column : draft.table.columns) {
      startsAndEnds += column.generation() instanceof Generation.RowStartOrEnd ? 1 : 0;
    }
    if (startsAndEnds != (systemTime.isPresent() ? 2 : 0)
        || (startsAndEnds > 0 && !draft.table.versioned)) {
      throw draft.at.error(
          "ROW START and ROW END columns go together with PERIOD FOR SYSTEM_TIME and WITH SYSTEM"
              + " VERSIONING");
    }
    draft.indexes.forEach(index -> checkWithoutOverlaps(draft, index));
    systemTime.ifPresent(period -> draft.indexes.forEach(index -> addRowEnd(index, period)));
  }

  /**
   * For a new table that does not say WITH SYSTEM VERSIONING itself. If any of its columns does,
   * the table is versioned and the other columns are WITHOUT SYSTEM VERSIONING. If none does,
   * WITHOUT is ignored.
   */
  private static void versionByColumns(TableDraft draft) {
    draft.table.versioned =
        Lists.any(draft.newColumns.values(), column -> column.value().versioned());
    draft.table.columns.replaceAll(
        column -> {
          boolean unversioned =
              draft.table.versioned
                  && column.generation() == null
                  && !draft.definitionOf(column).orElseThrow().versioned();
          return unversioned == column.unversioned()
              ? column
              : column.with(changed -> changed.unversioned = unversioned);
        });
  }

  private static void checkWithoutOverlaps(TableDraft draft, TableDraft.DraftIndex index) {
    List<KeyPart> parts = index.shape.parts();
    if (!Lists.any(parts, KeyPart::period)) {
      return;
    }
    if (!index.shape.kind().isUnique()
        || parts.size() == 1
        || parts.subList(0, parts.size() - 1).stream().anyMatch(KeyPart::period)) {
      throw index.at.error("WITHOUT OVERLAPS must end a unique key, after at least one column");
    }
    List<String> named = index.shape.columns();
    List<String> built = index.shape.withColumnsOf(draft.table.periods).columns();
    for (String bound : built.subList(named.size(), built.size())) {
      if (Names.contains(named, bound)) {
        throw index.at.error(
            index.title() + " cannot name column " + quote(bound) + " beside its period");
      }
    }
  }

  private static void checkChange(TableDraft draft, Table before) {
    String table = "table " + quote(before.name());
    if (before.versioned()
        && before.engine().equals(Engine.INNODB) != draft.table.engine.equals(Engine.INNODB)) {
      throw draft.at.error(table + " cannot move to or from InnoDB while it is system-versioned");
    }
    if (!before.versioned()
        && !draft.table.versioned
        && Lists.any(
            draft.newColumns.values(),
            column -> column.value().column().unversioned() || column.value().versioned())) {
      throw draft.at.error(table + " is not system-versioned");
    }
  }

  private static Period resolve(TableDraft draft, Period period) {
    return period.renameColumns(
        name -> {
          Column column = draft.column(name, draft.at, () -> "period " + quote(period.name()));
          draft.table.columns.set(
              draft.positionOf(name),
              column.nullable()
                  ? PrimaryKeyNotNull.required(column, draft.environment.flavor())
                  : column);
          return column.name();
        });
  }

  private static void checkTypes(TableDraft draft, Period period) {
    DataType type = draft.column(period.start()).type();
    boolean fits =
        period.isSystemTime()
            ? isSystemTimeType(type, draft.table.engine)
            : type.kind().isDateTime() || type.kind() == TypeKind.DATE;
    if (!period.isSystemTime()
        && (draft.column(period.start()).generation() != null
            || draft.column(period.end()).generation() != null)) {
      throw draft.at.error("period " + quote(period.name()) + " cannot be on a generated column");
    }
    DataType other = draft.column(period.end()).type();
    if (!fits || other.kind() != type.kind() || other.fractionDigits() != type.fractionDigits()) {
      throw draft.at.error(
          "both columns of period "
              + quote(period.name())
              + " must have one type: "
              + (period.isSystemTime()
                  ? "TIMESTAMP(6), or in InnoDB BIGINT UNSIGNED"
                  : "DATE, DATETIME or TIMESTAMP"));
    }
  }

  /** InnoDB can also version rows by transaction, whose number is a BIGINT UNSIGNED. */
  private static boolean isSystemTimeType(DataType type, Engine engine) {
    boolean isTransactionId =
        type.kind() == TypeKind.BIGINT && type.unsigned() && engine.equals(Engine.INNODB);
    return isTransactionId || (type.kind() == TypeKind.TIMESTAMP && type.fractionDigits() == 6);
  }

  private static void addRowEnd(TableDraft.DraftIndex index, Period period) {
    List<String> columns = index.shape.columns();
    if (index.shape.kind().isUnique()
        && !Names.contains(columns, period.start())
        && !Names.contains(columns, period.end())) {
      List<KeyPart> parts = new ArrayList<>(index.shape.parts());
      parts.add(
          parts.size() - (parts.get(parts.size() - 1).period() ? 1 : 0), KeyPart.of(period.end()));
      index.shape = index.shape.withParts(index.shape.kind(), List.copyOf(parts));
    }
  }
}
