package dev.schemadiff.internal.drift;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Words the changes of a table as drift. The old table is the actual one, and the new table the
 * expected one, so what a change would add is missing, and what it would drop is unexpected.
 */
final class Details {
  private static final String COLUMN = "column";

  private final TableDiff diff;
  private final Table actual;
  private final Table expected;
  private final Location location;
  private final Flavor flavor;
  private final ElementPrinter printer;
  private final List<Detail> found = new ArrayList<>();

  /**
   * How to show one kind of part.
   *
   * @param location where the expected table defines a part
   */
  private record PartKind<T>(
      String noun,
      Function<T, String> name,
      Function<T, Location> location,
      Function<T, String> sql) {}

  private Details(TableDiff diff, Flavor flavor) {
    this.diff = diff;
    this.flavor = flavor;
    actual = diff.renamed();
    expected = diff.after();
    location = expected.origin().location();
    printer = new ElementPrinter(flavor);
  }

  static List<Detail> of(TableDiff diff, Flavor flavor) {
    Details details = new Details(diff, flavor);
    details.columns();
    details.indexesAndConstraints();
    diff.changes(Change.OfOption.class).forEach(details::ofTable);
    details.partitions();
    return details.found;
  }

  private void ofTable(Change.InTable change) {
    attributes(change, ObjectKind.TABLE.noun(), null, location);
  }

  private void attributes(Change.InTable change, String part, @Nullable String name, Location at) {
    for (Attribute attribute : Attributes.of(change, diff, flavor)) {
      found.add(Detail.changed(part, name, attribute, at));
    }
  }

  private void columns() {
    for (Change.ColumnRenamed change : diff.changes(Change.ColumnRenamed.class)) {
      attributes(change, COLUMN, change.after().name(), location);
    }
    PartKind<Column> kind =
        new PartKind<>(
            COLUMN,
            Column::name,
            column -> column.origin().location(),
            column -> printer.print(Definitions.column(column, expected, flavor)));
    for (Change.OfColumn change : diff.changes(Change.OfColumn.class)) {
      Column column = change.column();
      if (change instanceof Change.ColumnAdded) {
        missing(kind, column);
      } else if (change instanceof Change.ColumnDropped) {
        unexpected(kind, actual.column(column.name()).orElseThrow());
      } else if (!(change instanceof Change.ColumnRenamed)) {
        attributes(change, COLUMN, column.name(), column.origin().location());
      }
    }
  }

  private void indexesAndConstraints() {
    ObjectName table = ObjectName.of(expected.name());
    parts(
        Change.OfIndex.class,
        Table::indexes,
        new PartKind<>(
            "index",
            Index::name,
            index -> index.origin().location(),
            index -> printer.print(Definitions.index(index))));
    parts(
        Change.OfForeignKey.class,
        Table::foreignKeys,
        kind("foreign key", ForeignKey::name, part -> Definitions.foreignKey(part, table)));
    parts(Change.OfCheck.class, Table::checks, kind("check", Check::name, Definitions::check));
    parts(
        Change.OfPeriod.class, Table::periods, kind("period", Period::name, PeriodDefinition::new));
  }

  private <T> PartKind<T> kind(
      String noun, Function<T, String> name, Function<T, TableElement> definition) {
    return new PartKind<>(noun, name, part -> location, definition.andThen(printer::print));
  }

  private <T> void parts(
      Class<? extends Change.OfPart<T>> type,
      Function<Table, Map<String, T>> all,
      PartKind<T> kind) {
    List<T> affected = new ArrayList<>();
    diff.changes(type).forEach(change -> affected.addAll(change.sides()));
    byName(kind, affected, all.apply(actual), all.apply(expected));
  }

  private void partitions() {
    List<Partition> affected = new ArrayList<>();
    for (Change.OfPartitioning change : diff.changes(Change.OfPartitioning.class)) {
      if (change instanceof Change.Repartitioned whole && !whole.keepsScheme()) {
        ofTable(change);
      } else {
        affected.addAll(change.oldPartitions());
        affected.addAll(change.newPartitions());
      }
    }
    if (!affected.isEmpty()) {
      byName(
          new PartKind<>(
              "partition", Partition::name, part -> location, PartitionPrinter::partition),
          affected,
          partitionsOf(actual),
          partitionsOf(expected));
    }
  }

  private static Map<String, Partition> partitionsOf(Table table) {
    return Maps.byFoldedName(requireNonNull(table.partitioning()).partitions(), Partition::name);
  }

  /**
   * A reader looks a part up by its name. So a renamed index is one that is missing and one that is
   * unexpected, and a partition that a split leaves as it was is not mentioned.
   */
  private <T> void byName(
      PartKind<T> kind, List<T> affected, Map<String, T> has, Map<String, T> wanted) {
    Set<String> names =
        affected.stream().map(kind.name()).map(Names::fold).collect(Collectors.toSet());
    wanted.forEach(
        (name, part) -> {
          T present = has.get(name);
          if (present == null) {
            missing(kind, part);
          } else if (names.contains(name) && !isSame(present, part)) {
            Function<T, String> show = kind.sql().andThen(Passwords::mask);
            Attribute definition =
                new Attribute("definition", show.apply(present), show.apply(part));
            found.add(
                Detail.changed(
                    kind.noun(), kind.name().apply(part), definition, kind.location().apply(part)));
          }
        });
    has.forEach(
        (name, part) -> {
          if (!wanted.containsKey(name)) {
            unexpected(kind, part);
          }
        });
  }

  private <T> void missing(PartKind<T> kind, T part) {
    found.add(
        new Detail(
            Status.MISSING,
            kind.noun(),
            kind.name().apply(part),
            null,
            null,
            kind.sql().apply(part),
            kind.location().apply(part)));
  }

  private <T> void unexpected(PartKind<T> kind, T part) {
    found.add(
        new Detail(
            Status.UNEXPECTED,
            kind.noun(),
            kind.name().apply(part),
            null,
            kind.sql().apply(part),
            null,
            location));
  }

  private static boolean isSame(Object present, Object wanted) {
    return present instanceof Index index
        ? Equivalence.same(index, (Index) wanted)
        : present.equals(wanted);
  }
}
