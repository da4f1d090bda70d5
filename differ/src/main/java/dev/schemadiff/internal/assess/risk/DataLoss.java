package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.GeneratedColumns;
import dev.schemadiff.internal.compare.MemberNumbers;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The ways in which a statement may discard data. A change of type is harmless only where {@link
 * ValueRanges} knows that it is.
 */
public final class DataLoss {
  private final Flavor flavor;
  private final List<Risk> risks = new ArrayList<>();

  private DataLoss(Flavor flavor) {
    this.flavor = flavor;
  }

  public static List<Risk> of(StatementChanges statement, Flavor flavor) {
    DataLoss found = new DataLoss(flavor);
    statement.effect().changes().forEach(change -> found.examine(change, statement));
    TableDiff net = statement.effect().netDiff();
    if (net != null) {
      found.columns(net);
      found.engine(net);
    }
    return found.risks;
  }

  private void add(String reason, Change cause) {
    risks.add(new Risk(Risk.Kind.DESTRUCTIVE, reason, Optional.of(cause)));
  }

  private void examine(Change change, StatementChanges statement) {
    if (change instanceof Change.DatabaseDropped dropped) {
      add("drops database " + quote(dropped.name()) + " and all its data", change);
    } else if (change instanceof Change.ObjectDropped dropped) {
      droppedObject(dropped);
    } else if (change instanceof Change.PartitionsDropped dropped) {
      for (Partition partition : dropped.oldPartitions()) {
        add("drops partition " + quote(partition.name()) + " and its rows", change);
      }
    } else if (change instanceof Change.VersioningChanged versioning && !versioning.versioned()) {
      add("drops system versioning, and with it the history of the rows", change);
    } else if (change instanceof Change.ObjectRedefined redefined
        && statement.statement() instanceof AlterSequence alter
        && alter.restarts()) {
      restartedSequence(redefined);
    }
  }

  private void droppedObject(Change.ObjectDropped dropped) {
    if (dropped.object() instanceof Table) {
      add("drops table " + dropped.name() + " and its rows", dropped);
    } else if (dropped.object() instanceof Sequence) {
      add("drops sequence " + dropped.name() + " and its current value", dropped);
    }
  }

  /** A sequence cannot repeat a value in a range that has none of its old values. */
  private void restartedSequence(Change.ObjectRedefined change) {
    Sequence before = (Sequence) change.before();
    Sequence after = (Sequence) change.after();
    if (after.minValue().compareTo(before.maxValue()) <= 0
        && after.maxValue().compareTo(before.minValue()) >= 0) {
      add("restarts sequence " + change.name() + ", which may then repeat values", change);
    }
  }

  /** The losses come in the order of the old columns. */
  private void columns(TableDiff diff) {
    Map<String, Change.OfColumn> byOldName = new HashMap<>();
    for (Change.OfColumn change : diff.changes(Change.OfColumn.class)) {
      if (change instanceof Change.ColumnDropped) {
        byOldName.put(change.column().name(), change);
      } else if (change instanceof Change.ColumnRetyped retyped) {
        byOldName.put(retyped.before().name(), change);
      } else if (change instanceof Change.ColumnRedefined redefined) {
        byOldName.putIfAbsent(redefined.before().name(), change);
      }
    }
    for (Column old : diff.before().columns()) {
      Change.OfColumn change = byOldName.get(old.name());
      if (change != null) {
        // A statement drops a column and adds it again to turn it to or from VIRTUAL.
        Optional<Column> successor =
            diff.after()
                .column(diff.renames().getOrDefault(fold(old.name()), old.name()))
                .filter(now -> change instanceof Change.OfKeptColumn || diff.added().contains(now));
        Optional<String> loss =
            successor.isPresent()
                ? lossIn(old, successor.get(), diff.before())
                : lossByDropping(old, diff.before());
        loss.ifPresent(reason -> add(reason, change));
      }
    }
  }

  private static Optional<String> lossByDropping(Column old, Table table) {
    return holdsUsersData(old, table)
        ? Optional.of("drops column " + quote(old.name()) + " and its data")
        : Optional.empty();
  }

  /** The server makes up the values of a generated column, and of MySQL's own {@code my_row_id}. */
  static boolean holdsUsersData(Column column, Table table) {
    return column.generation() == null
        && !(column.equals(GeneratedPrimaryKey.COLUMN) && GeneratedPrimaryKey.isIn(table));
  }

  private Optional<String> lossIn(Column old, Column now, Table before) {
    String column = "column " + quote(now.name());
    if (now.generation() != null) {
      return old.generation() != null
          ? Optional.empty()
          : Optional.of("replaces the data in " + column + " by generated values");
    }
    if (SystemTimeColumns.includes(old)
        || (old.isVirtual() && !GeneratedColumns.canBeStored(old, before, flavor))) {
      return Optional.of(column + " does not keep its generated values");
    }
    String types = " from " + describe(old, now) + " to " + describe(now, old);
    if (!ValueRanges.holdsAllOf(now, old)) {
      String effect =
          MemberNumbers.matchByPosition(old.type(), now.type())
              ? "matches numbers with the positions of members, not with their text"
              : "may cut, round or refuse values";
      return Optional.of(column + " goes" + types + ", which " + effect);
    }
    if (reencodes(old, now)) {
      return Optional.of(
          "re-encodes "
              + column
              + types
              + ", which garbles text that was stored in another encoding");
    }
    return old.nullable() && !now.nullable() && now.type().kind() == TypeKind.TIMESTAMP
        ? Optional.of("replaces NULL in " + column + " by the current time")
        : Optional.empty();
  }

  private static boolean reencodes(Column old, Column now) {
    if (old.collation() == null || now.collation() == null) {
      return false;
    }
    CharacterSet from = old.collation().charset();
    CharacterSet to = now.collation().charset();
    boolean keepsBytes = from == CharacterSet.ASCII || (from.isUtf8() && to.isUtf8());
    return from != to && !keepsBytes;
  }

  /** A column's type, with its character set where that is not the other's. */
  private static String describe(Column column, Column other) {
    Collation own = column.collation();
    if (own == null
        || (other.collation() != null && other.collation().charset() == own.charset())) {
      return column.type().toString();
    }
    return column.type() + " in " + own.charset().id();
  }

  private void engine(TableDiff diff) {
    for (Change.EngineChanged change : diff.changes(Change.EngineChanged.class)) {
      if (!change.after().keepsRows()) {
        add("engine " + change.after().name() + " does not keep the table's rows", change);
      }
    }
  }
}
