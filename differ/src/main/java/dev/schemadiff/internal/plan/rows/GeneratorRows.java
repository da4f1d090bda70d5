package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.catalog.RowLog.Rows;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement.InsertRows;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the INSERTs that start {@link IdGenerator}s. Without its row, the first id that Hibernate
 * asks of {@code orders_seq} fails with "could not read a hi value".
 *
 * <p>Hibernate's pooled optimizer takes the stored value for the <em>highest</em> id of its next
 * block: from 170 and a step of 50 it hands out 121 to 170. So a generator for a table with rows
 * starts a whole step above the highest id, which only the server knows:
 *
 * <pre>
 * INSERT INTO orders_seq (next_val) SELECT GREATEST(1, COALESCE((SELECT MAX(id) + 50 FROM orders), 0))
 * </pre>
 */
final class GeneratorRows {
  /**
   * An INSERT into a generator.
   *
   * @param readsTables whether it must wait until the tables have been changed
   */
  record Start(ObjectName generator, Step step, boolean readsTables) {}

  private final RowSources sources;
  private final ServedTables served;
  private final List<IdGenerator> generators = new ArrayList<>();

  GeneratorRows(RowSources sources) {
    this.sources = sources;
    served = new ServedTables(sources);
    Comparison comparison = sources.comparison();
    Selection selection = new Selection(comparison.options(), comparison.flavor(), warning -> {});
    for (Named<SchemaObject> named : comparison.target().all(SchemaObject.class)) {
      IdGenerator.of(named.name(), named.object(), !served.declaredFor(named.name()).isEmpty())
          .filter(found -> selection.selects(named.name(), named.object()))
          .ifPresent(generators::add);
    }
  }

  Set<ObjectName> names() {
    return generators.stream().map(IdGenerator::name).collect(Collectors.toSet());
  }

  /** The generators whose INSERTs in the new source matter to the plan. */
  List<ObjectName> toRead() {
    return generators.stream().filter(this::mayLackRows).map(IdGenerator::name).toList();
  }

  private boolean startsEmpty(IdGenerator generator) {
    return sources.startsEmpty(generator.object().kind(), generator.name());
  }

  private boolean mayLackRows(IdGenerator generator) {
    if (startsEmpty(generator)) {
      return true;
    }
    if (sources.newRows(generator.name()).isEmpty() || generator.value() == null) {
      return false;
    }
    ObjectName old = oldName(generator);
    if (generator.rowName() == null) {
      return sources.showsAllOldRows(old) && !sources.hasOldRows(old);
    }
    // A running application adds named rows by itself, so those of a dump are no demand on others.
    boolean renamesTables = !sources.comparison().renames().tables().isEmpty();
    return !sources.newSource().isDescription() && (sources.showsAllOldRows(old) || renamesTables);
  }

  private ObjectName oldName(IdGenerator generator) {
    return sources.oldName(generator.object().kind(), generator.name()).orElseThrow();
  }

  /** {@code seeded} are the new tables that get rows. */
  List<Start> starts(Map<ObjectName, Rows> inNew, Set<ObjectName> seeded) {
    List<Start> starts = new ArrayList<>();
    for (IdGenerator generator : generators) {
      if (mayLackRows(generator)) {
        Rows rows = inNew.get(generator.name());
        Map<String, BigInteger> values =
            generator.valuesIn(rows == null ? List.of() : rows.inserts());
        served
            .declaredFor(generator.name())
            .forEach(
                use ->
                    values.putIfAbsent(
                        generator.rowName() == null ? "" : use.row(), generator.initialValue()));
        if (generator.rowName() == null) {
          values.putIfAbsent("", generator.initialValue());
        } else if (!startsEmpty(generator)) {
          values.keySet().removeIf(isInOld(generator));
        }
        values.forEach((row, value) -> start(generator, row, value, seeded).ifPresent(starts::add));
      }
    }
    return starts;
  }

  /** Where the old source does not tell, only the row of a renamed table is taken to be new. */
  private Predicate<String> isInOld(IdGenerator generator) {
    ObjectName old = oldName(generator);
    if (!sources.showsAllOldRows(old)) {
      return row ->
          served.of(generator, row).stream().allMatch(use -> earlierName(generator, use).isEmpty());
    }
    Set<String> present =
        generator.valuesIn(sources.readOld(old).map(Rows::inserts).orElse(List.of())).keySet();
    return row -> Names.contains(present, row);
  }

  private Optional<Start> start(
      IdGenerator generator, String row, BigInteger value, Set<ObjectName> seeded) {
    List<String> floors = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    for (GeneratorUse use : served.of(generator, row)) {
      ObjectName table = tableOf(generator, use);
      if (seeded.contains(table) || sources.oldName(ObjectKind.TABLE, table).isPresent()) {
        tables.add(use.table());
        floors.add(
            "(SELECT MAX(%s) + %s FROM %s)".formatted(quote(use.column()), use.step(), table));
        earlierName(generator, use)
            .flatMap(earlier -> predecessor(generator, earlier))
            .ifPresent(floors::add);
      }
    }
    if (generator.value() == null && floors.isEmpty()) {
      return Optional.empty();
    }
    Step step =
        Step.of(insert(generator, row, value, floors)).noting(List.of(note(generator, tables)));
    return Optional.of(new Start(generator.name(), step, !floors.isEmpty() || isThere(generator)));
  }

  private boolean isThere(IdGenerator generator) {
    return sources.oldName(generator.object().kind(), generator.name()).isPresent();
  }

  private static ObjectName tableOf(IdGenerator generator, GeneratorUse use) {
    return new ObjectName(generator.name().database(), use.table());
  }

  /** The old name of a served table, if the plan renames it. */
  private Optional<String> earlierName(IdGenerator generator, GeneratorUse use) {
    return sources
        .oldName(ObjectKind.TABLE, tableOf(generator, use))
        .map(ObjectName::name)
        .filter(old -> !old.equals(use.table()));
  }

  /**
   * The next value of the generator that a renamed table has had. It may be well above the table's
   * ids, as rows are deleted, and a running application holds a block.
   */
  private Optional<String> predecessor(IdGenerator generator, String oldTable) {
    if (generator.rowName() != null) {
      return isThere(generator) ? Optional.of(generator.nextValue(oldTable)) : Optional.empty();
    }
    Comparison comparison = sources.comparison();
    return comparison.old().all(SchemaObject.class).stream()
        .filter(old -> Objects.equals(old.name().database(), generator.name().database()))
        .filter(old -> old.name().name().equalsIgnoreCase(oldTable + "_seq"))
        .filter(
            old ->
                !old.name().equals(generator.name())
                    && !comparison.renames().tables().containsKey(old.name()))
        .flatMap(old -> IdGenerator.of(old.name(), old.object(), false).stream())
        .filter(old -> old.rowName() == null)
        .map(old -> old.nextValue(""))
        .findFirst();
  }

  private InsertRows insert(
      IdGenerator generator, String row, BigInteger value, List<String> floors) {
    Column valueColumn = generator.value();
    if (valueColumn == null) {
      return intoSequence(generator.name(), floors);
    }
    List<String> columns =
        Stream.concat(Stream.ofNullable(generator.rowName()), Stream.of(valueColumn))
            .map(Column::name)
            .toList();
    String values =
        (generator.rowName() == null ? "" : Quoting.string(row) + ", ")
            + greatest(value.toString(), floors);
    if (floors.isEmpty() && !isThere(generator)) {
      return new InsertRows(generator.name(), "INSERT", columns, List.of("(" + values + ")"), "");
    }
    // Someone may have added the row by hand to some of the databases that the plan is run on.
    String unlessPresent =
        "\nFROM DUAL WHERE NOT EXISTS (SELECT * FROM "
            + generator.name()
            + generator.where(row)
            + ")";
    return new InsertRows(
        generator.name(),
        "INSERT",
        columns,
        List.of(),
        "SELECT " + values + (isThere(generator) ? unlessPresent : ""));
  }

  /** SETVAL and RESTART take only a literal. An INSERT into a sequence replaces its one row. */
  private static InsertRows intoSequence(ObjectName sequence, List<String> floors) {
    List<String> columns =
        List.of(
            "next_not_cached_value",
            "minimum_value",
            "maximum_value",
            "start_value",
            "increment",
            "cache_size",
            "cycle_option",
            "cycle_count");
    String query =
        "SELECT %s,\n  %s\nFROM %s"
            .formatted(
                greatest(columns.get(0), floors),
                String.join(", ", columns.subList(1, columns.size())),
                sequence);
    return new InsertRows(sequence, "INSERT", columns, List.of(), query);
  }

  private static String greatest(String first, List<String> floors) {
    String separator = floors.size() > 1 ? ",\n  " : ", ";
    return floors.isEmpty()
        ? first
        : floors.stream()
            .map(floor -> separator + "COALESCE(" + floor + ", 0)")
            .collect(joining("", "GREATEST(" + first, ")"));
  }

  private static String note(IdGenerator generator, List<String> tables) {
    if (tables.isEmpty()) {
      return "Hibernate takes its ids from this row.";
    }
    return (generator.value() == null
            ? "The sequence"
            : "Hibernate takes its ids from this row. It")
        + " starts a whole block above the ids in "
        + Quoting.quoteAll(tables)
        + ".";
  }
}
