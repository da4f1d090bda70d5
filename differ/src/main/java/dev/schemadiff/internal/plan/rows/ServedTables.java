package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the columns that take their ids from a generator: by the comments that say so, or else by
 * Hibernate's names. Where a name tells nothing, all columns that might are taken, since a
 * generator that starts too high does no harm.
 */
final class ServedTables {
  private static final Pattern SUFFIX = Pattern.compile("(?i)(_id)?_seq(uence)?$");

  private final Schema target;
  private final List<GeneratorUse> declared;

  ServedTables(RowSources sources) {
    target = sources.comparison().target();
    declared =
        sources.generatorComments().stream()
            .map(comment -> GeneratorUse.parse(comment, sources.comparison().flavor()))
            .distinct()
            .sorted(Comparator.comparing(GeneratorUse::row).thenComparing(GeneratorUse::table))
            .toList();
  }

  /** The comments on a generator. */
  List<GeneratorUse> declaredFor(ObjectName generator) {
    return declared.stream()
        .filter(use -> use.generator().equalsIgnoreCase(generator.name()))
        .toList();
  }

  /** The uses of a generator or one of its rows, with the names that the target has. */
  List<GeneratorUse> of(IdGenerator generator, String row) {
    List<Table> tables =
        requireNonNull(target.databases().get(Schema.databaseOf(generator.name())))
            .all(Table.class);
    List<GeneratorUse> uses = declaredFor(generator.name());
    if (!uses.isEmpty()) {
      return uses.stream()
          .filter(use -> use.row().equals(row))
          .flatMap(use -> resolved(use, tables).stream())
          .toList();
    }
    BigInteger step =
        generator.object() instanceof Sequence sequence
            ? requireNonNull(sequence.settings().get(Sequence.Setting.INCREMENT))
                .max(BigInteger.ONE)
            : GeneratorUse.DEFAULT_STEP;
    return byName(generator, row, tables).stream()
        .flatMap(
            table ->
                idOf(table).stream()
                    .map(
                        id ->
                            new GeneratorUse(
                                generator.name().name(), row, table.name(), id.name(), step)))
        .toList();
  }

  /** A table may be left out of the comparison, and its id need not be a number. */
  private static Optional<GeneratorUse> resolved(GeneratorUse use, List<Table> tables) {
    return tables.stream()
        .filter(table -> table.name().equalsIgnoreCase(use.table()))
        .min(Comparator.comparing(table -> !table.name().equals(use.table())))
        .flatMap(
            table ->
                table
                    .column(use.column())
                    .filter(IdGenerator::isWhole)
                    .map(
                        id ->
                            new GeneratorUse(
                                use.generator(), use.row(), table.name(), id.name(), use.step())));
  }

  private static List<Table> byName(IdGenerator generator, String row, List<Table> tables) {
    String name = generator.name().name();
    boolean isSequence = generator.value() == null;
    // A sequence has many other uses than ids.
    if (isSequence && !SUFFIX.matcher(name).find()) {
      return List.of();
    }
    String stem = stem(row.isEmpty() ? name : row);
    List<Table> named =
        tables.stream()
            .filter(table -> !table.name().equals(name) && isNamedBy(stem, table))
            .toList();
    if (!named.isEmpty() || (isSequence && !name.equalsIgnoreCase("hibernate_sequence"))) {
      return named;
    }
    Set<String> withOwn =
        tables.stream()
            .map(Table::name)
            .filter(other -> SUFFIX.matcher(other).find())
            .map(ServedTables::stem)
            .collect(Collectors.toSet());
    return tables.stream()
        .filter(table -> !withOwn.contains(letters(table.name())))
        .filter(table -> idOf(table).filter(id -> !id.autoIncrement()).isPresent())
        .toList();
  }

  private static boolean isNamedBy(String stem, Table table) {
    return List.of(stem, stem + "s", stem + "es").contains(letters(table.name()));
  }

  /** {@code order_line_seq} and {@code OrderLine} both give {@code orderline}. */
  static String stem(String name) {
    return letters(SUFFIX.matcher(name).replaceFirst(""));
  }

  private static String letters(String name) {
    return fold(name).replace("_", "");
  }

  private static Optional<Column> idOf(Table table) {
    return table
        .primaryKey()
        .map(index -> index.shape().columns())
        .filter(columns -> columns.size() == 1)
        .flatMap(columns -> table.column(columns.get(0)))
        .filter(IdGenerator::isWhole);
  }
}
