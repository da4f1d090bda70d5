package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateSequence;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the model back into the syntax that creates it. */
public final class Definitions {
  private Definitions() {}

  /** A column states its collation only where that is not its table's. */
  public static ColumnDefinition column(Column column, Table table, Flavor flavor) {
    boolean inherits = column.collation() == null || column.collation().equals(table.collation());
    // A TIMESTAMP or AUTO_INCREMENT column may need NULL to be nullable.
    boolean statesNullability =
        column.nullable()
            ? column.type().kind() == TypeKind.TIMESTAMP || column.autoIncrement()
            : !(column.generation() instanceof Generation.RowStartOrEnd);
    statesNullability &= column.generation() == null || flavor.has(NOT_NULL_GENERATED_COLUMNS);

    boolean plainNull =
        column.defaultValue().equals(DefaultValue.NULL) && column.type().kind().isLargeObject();
    return new ColumnDefinition(
        plainNull ? column.with(copy -> copy.defaultValue = DefaultValue.NONE) : column,
        inherits ? CharsetSpec.NONE : CharsetSpec.of(requireNonNull(column.collation()), flavor),
        statesNullability,
        false);
  }

  public static IndexDefinition index(Index index) {
    return new IndexDefinition(index.name(), index.shape(), index.origin());
  }

  public static CheckDefinition check(Check check) {
    return new CheckDefinition(check.name(), check.condition(), check.enforced());
  }

  public static ForeignKeyDefinition foreignKey(ForeignKey foreignKey, ObjectName child) {
    Reference reference = foreignKey.reference();
    return new ForeignKeyDefinition(
        foreignKey.name(),
        null,
        reference.withParent(reference.parent().in(child.database()), reference.parentColumns()));
  }

  /** The table with its sequences named in full where the plan names databases. */
  public static Table qualified(Table table, ObjectName name) {
    return name.database() == null || table.sequences().isEmpty()
        ? table
        : table.with(
            copy ->
                copy.columns.replaceAll(
                    column ->
                        column.mapExpressions(
                            expression ->
                                expression.mapSequences(
                                    sequence -> sequence.in(name.database())))));
  }

  /**
   * {@code inherited} is the collation that the table gets by stating none, or null to have it
   * state its own in full.
   */
  public static CreateTable createTable(
      ObjectName name, Table table, @Nullable Collation inherited, Flavor flavor) {
    List<TableElement> elements = new ArrayList<>();
    qualified(table, name).columns().forEach(column -> elements.add(column(column, table, flavor)));
    table.periods().values().forEach(period -> elements.add(new PeriodDefinition(period)));
    table.indexes().values().stream()
        .sorted(Comparator.comparing(index -> index.shape().kind()))
        .forEach(index -> elements.add(index(index)));
    table.foreignKeys().values().forEach(each -> elements.add(foreignKey(each, name)));
    table.checks().values().forEach(check -> elements.add(check(check)));
    Map<TableOption, String> options = new EnumMap<>(TableOption.class);
    options.putAll(table.creationOptions());
    options.putAll(table.options());
    if (table.columns().stream().noneMatch(Column::autoIncrement)) {
      options.remove(TableOption.AUTO_INCREMENT);
    }
    TableSettings settings =
        new TableSettings(
            table.engine().name(),
            charset(table, inherited, flavor),
            options,
            List.copyOf(table.engineOptions().values()),
            table.versioned());
    return new CreateTable(
        name,
        IfPresent.FAIL,
        elements.stream().map(Located::nowhere).toList(),
        Located.nowhere(settings),
        table.partitioning() == null ? null : Located.nowhere(partitionBy(table.partitioning())),
        null,
        table.origin());
  }

  /**
   * The CHARSET and COLLATE of a table's CREATE TABLE. They say no more than the source did, so
   * that the server supplies its own default where schemadiff only assumed one.
   */
  public static CharsetSpec charset(Table table, @Nullable Collation inherited, Flavor flavor) {
    CharsetSpec stated = table.statedCharset().value();
    if (stated.equals(CharsetSpec.NONE) && table.collation().equals(inherited)) {
      return CharsetSpec.NONE;
    }
    CharsetSpec full = CharsetSpec.of(table.collation(), flavor);
    return inherited != null
            && stated.collation() == null
            && table.collation().equals(table.collation().charset().defaultCollation(flavor))
        ? full.withCollation(null)
        : full;
  }

  public static PartitionClause partitionBy(Partitioning partitioning) {
    PartitionScheme scheme = partitioning.scheme();
    List<Located<Partition>> listed = partitions(partitioning.partitions());
    boolean counted =
        !scheme.hasBounds()
            && listed.stream()
                .map(Located::value)
                .toList()
                .equals(Partitioning.defaultPartitions(scheme, listed.size()));
    return new PartitionClause(
        scheme,
        counted ? listed.size() : 0,
        partitioning.subScheme(),
        partitioning.subpartitionCount(),
        counted ? List.of() : listed);
  }

  /** Subpartitions are listed for all partitions of a statement or for none. */
  public static List<Located<Partition>> partitions(List<Partition> partitions) {
    UnaryOperator<Partition> brief =
        partition ->
            partition.subpartitions().isEmpty()
                ? partition
                : partition
                    .withOptions(partition.subpartitions().get(0).options())
                    .withSubpartitions(List.of());
    boolean allDefault =
        partitions.stream()
            .allMatch(
                partition ->
                    brief
                        .apply(partition)
                        .defaultSubpartitions(partition.subpartitions().size())
                        .equals(partition.subpartitions()));
    return partitions.stream()
        .map(partition -> Located.nowhere(allDefault ? brief.apply(partition) : partition))
        .toList();
  }

  public static DatabaseSettings database(Database database, Flavor flavor) {
    return new DatabaseSettings(
        database.declared().value()
            ? CharsetSpec.of(database.collation(), flavor)
            : CharsetSpec.NONE,
        database.encrypted() ? true : null,
        database.comment());
  }

  /**
   * The statement that creates anything but a table. A trigger gets no FOLLOWS or PRECEDES, and so
   * fires last.
   */
  public static Statement create(
      ObjectName name, SchemaObject object, IfPresent ifPresent, Flavor flavor) {
    if (object instanceof View view) {
      return new CreateView(name, ifPresent, false, view);
    }
    if (object instanceof Trigger trigger) {
      return new CreateTrigger(name, ifPresent, trigger, null);
    }
    if (object instanceof Event event) {
      return new CreateEvent(name, ifPresent, event);
    }
    if (object instanceof Routine routine) {
      Collation collation = routine.result() == null ? null : routine.result().collation();
      CharsetSpec charset =
          collation == null ? CharsetSpec.NONE : CharsetSpec.of(collation, flavor);
      return new CreateRoutine(
          name,
          ifPresent,
          routine,
          collation != null && collation.equals(collation.charset().defaultCollation(flavor))
              ? charset.withCollation(null)
              : charset);
    }
    Sequence sequence = (Sequence) object;
    TableSettings options =
        new TableSettings(
            sequence.engine().name(),
            CharsetSpec.NONE,
            Maps.with(Map.<TableOption, String>of(), TableOption.COMMENT, sequence.comment()),
            List.of(),
            false);
    return new CreateSequence(
        name,
        ifPresent,
        sequence.type().equals(DataType.of(TypeKind.BIGINT)) ? null : sequence.type(),
        changedSettings(Map.of(), sequence),
        options,
        sequence.origin());
  }

  public static Map<Sequence.Setting, Optional<BigInteger>> changedSettings(
      Map<Sequence.Setting, BigInteger> old, Sequence sequence) {
    Map<Sequence.Setting, Optional<BigInteger>> changed = new EnumMap<>(Sequence.Setting.class);
    sequence
        .settings()
        .forEach(
            (setting, value) -> {
              if (!value.equals(old.get(setting))) {
                changed.put(setting, Optional.of(value));
              }
            });
    return changed;
  }
}
