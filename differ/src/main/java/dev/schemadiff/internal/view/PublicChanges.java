package dev.schemadiff.internal.view;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Change.Kind;
import dev.schemadiff.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.drift.Attributes;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.readonly.ReadOnly;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives each change between two schemas its public form. */
final class PublicChanges {
  private final Function<ObjectName, Optional<TableDiff>> tables;
  private final Flavor flavor;

  /** {@code tables} gives the diff of a table that a change is in. */
  PublicChanges(Function<ObjectName, Optional<TableDiff>> tables, Flavor flavor) {
    this.tables = tables;
    this.flavor = flavor;
  }

  dev.schemadiff.Change of(Change change, List<Risk> risks) {
    String description = new Descriptions(tables, flavor).of(change);
    FactsMaker facts =
        (kind, database, name) ->
            new ChangeView.Facts(kind, Optional.ofNullable(database), name, description, risks);
    if (change instanceof Change.OfDatabase database) {
      return ofDatabase(database, facts);
    }
    if (change instanceof Change.OfObject object) {
      return ofObject(object, facts);
    }
    Change.InTable inTable = (Change.InTable) change;
    return inTable(inTable, tables.apply(inTable.table()).orElseThrow(), facts);
  }

  /** Completes the facts of the change at hand. */
  private interface FactsMaker {
    ChangeView.Facts of(Kind kind, @Nullable String database, String name);
  }

  private static Kind kindOf(@Nullable Object before, @Nullable Object after) {
    if (before == null) {
      return Kind.ADDED;
    }
    return after == null ? Kind.DROPPED : Kind.REDEFINED;
  }

  private dev.schemadiff.Change ofDatabase(Change.OfDatabase change, FactsMaker facts) {
    String name = change.name();
    boolean unnamed = name.equals(Schema.UNNAMED);
    return new ChangeView.DatabaseView(
        facts.of(
            kindOf(change.before(), change.after()), unnamed ? null : name, unnamed ? "" : name),
        Optional.ofNullable(change.before()).map(old -> ReadOnly.database(name, old, flavor)),
        Optional.ofNullable(change.after()).map(now -> ReadOnly.database(name, now, flavor)));
  }

  private dev.schemadiff.Change ofObject(Change.OfObject change, FactsMaker maker) {
    ObjectName name = change.name();
    dev.schemadiff.model.SchemaObject object = ReadOnly.object(name, change.object(), flavor);
    Optional<dev.schemadiff.model.SchemaObject> before = Optional.empty();
    Optional<dev.schemadiff.model.SchemaObject> after = Optional.of(object);
    Kind kind = Kind.ADDED;
    if (change instanceof Change.ObjectDropped) {
      kind = Kind.DROPPED;
      before = after;
      after = Optional.empty();
    } else if (change instanceof Change.ObjectRedefined redefined) {
      kind = Kind.REDEFINED;
      before = Optional.of(ReadOnly.object(name, redefined.before(), flavor));
    } else if (change instanceof Change.TableRenamed renamed) {
      kind = Kind.RENAMED;
      before = Optional.of(ReadOnly.object(renamed.oldName(), renamed.before(), flavor));
    }
    ChangeView.Facts facts = maker.of(kind, name.database(), object.name());
    return switch (change.object().kind()) {
      case TABLE -> new ChangeView.TableView(facts, as(before), as(after), Optional.empty());
      case VIEW -> new ChangeView.ViewView(facts, as(before), as(after));
      case SEQUENCE -> new ChangeView.SequenceView(facts, as(before), as(after));
      default -> new ChangeView.ProgramView(facts, as(before), as(after));
    };
  }

  /** An object's kind tells which public interface {@link ReadOnly#object} has given it. */
  @SuppressWarnings("unchecked")
  private static <T extends dev.schemadiff.model.SchemaObject> Optional<T> as(
      Optional<dev.schemadiff.model.SchemaObject> object) {
    return (Optional<T>) object;
  }

  private dev.schemadiff.Change inTable(Change.InTable change, TableDiff diff, FactsMaker facts) {
    ObjectName table = diff.name();
    if (change instanceof Change.OfColumn column) {
      return ofColumn(column, diff, facts);
    }
    if (change instanceof Change.OfIndex index) {
      return new ChangeView.IndexView(
          ofPart(index, index.part().name(), facts),
          table.name(),
          Optional.ofNullable(index.before()).map(old -> ReadOnly.index(old, flavor)),
          Optional.ofNullable(index.after()).map(now -> ReadOnly.index(now, flavor)));
    }
    if (change instanceof Change.OfForeignKey foreignKey) {
      return new ChangeView.ForeignKeyView(
          ofPart(foreignKey, foreignKey.part().name(), facts),
          table.name(),
          Optional.ofNullable(foreignKey.before())
              .map(old -> ReadOnly.foreignKey(old, table, flavor)),
          Optional.ofNullable(foreignKey.after())
              .map(now -> ReadOnly.foreignKey(now, table, flavor)));
    }
    if (change instanceof Change.OfCheck check) {
      return new ChangeView.CheckView(
          ofPart(check, check.part().name(), facts),
          table.name(),
          Optional.ofNullable(check.before()).map(old -> ReadOnly.check(old, flavor)),
          Optional.ofNullable(check.after()).map(now -> ReadOnly.check(now, flavor)));
    }
    if (change instanceof Change.OfPartitioning partitions) {
      return ofPartitioning(partitions, diff, facts);
    }
    String option =
        change instanceof Change.OfPeriod period
            ? "period " + quote(period.part().name())
            : Attributes.of(change, diff, flavor).get(0).name();
    return new ChangeView.TableView(
        facts.of(Kind.REDEFINED, table.database(), table.name()),
        Optional.of(ReadOnly.table(table, diff.before(), flavor)),
        Optional.of(ReadOnly.table(table, diff.after(), flavor)),
        Optional.of(option));
  }

  private static ChangeView.Facts ofPart(Change.OfPart<?> change, String name, FactsMaker facts) {
    Kind kind =
        change instanceof Change.IndexRenamed
            ? Kind.RENAMED
            : kindOf(change.before(), change.after());
    return facts.of(kind, change.table().database(), name);
  }

  private dev.schemadiff.Change ofColumn(Change.OfColumn change, TableDiff diff, FactsMaker facts) {
    Column before = null;
    Column after = null;
    Kind kind;
    if (change instanceof Change.OfKeptColumn kept) {
      before = kept.before();
      after = kept.after();
      kind = kindOf(kept);
    } else if (change instanceof Change.ColumnAdded) {
      after = change.column();
      kind = Kind.ADDED;
    } else {
      before = change.column();
      kind = Kind.DROPPED;
    }
    return new ChangeView.ColumnView(
        facts.of(kind, diff.name().database(), change.column().name()),
        diff.name().name(),
        Optional.ofNullable(before).map(old -> ReadOnly.column(old, diff.before(), flavor)),
        Optional.ofNullable(after).map(now -> ReadOnly.column(now, diff.after(), flavor)));
  }

  private static Kind kindOf(Change.OfKeptColumn change) {
    if (change instanceof Change.ColumnRenamed) {
      return Kind.RENAMED;
    }
    if (change instanceof Change.ColumnRetyped) {
      return Kind.RETYPED;
    }
    return change instanceof Change.ColumnMoved ? Kind.MOVED : Kind.REDEFINED;
  }

  private static dev.schemadiff.Change ofPartitioning(
      Change.OfPartitioning change, TableDiff diff, FactsMaker facts) {
    return new ChangeView.PartitioningView(
        facts.of(kindOf(change), diff.name().database(), diff.name().name()),
        Optional.ofNullable(diff.before().partitioning()).map(ReadOnly::partitioning),
        Optional.ofNullable(diff.after().partitioning()).map(ReadOnly::partitioning),
        change.oldPartitions().stream().map(ReadOnly::partition).toList(),
        change.newPartitions().stream().map(ReadOnly::partition).toList());
  }

  private static Kind kindOf(Change.OfPartitioning change) {
    if (change instanceof Change.PartitionsReorganized run) {
      if (run.isSplit()) {
        return Kind.SPLIT;
      }
      return run.isMerge() ? Kind.MERGED : Kind.REDEFINED;
    }
    if (change instanceof Change.PartitionsAdded) {
      return Kind.ADDED;
    }
    return change instanceof Change.PartitionsDropped ? Kind.DROPPED : Kind.REPARTITIONED;
  }
}
