package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.ARIA_ENGINE;
import static dev.schemadiff.model.internal.flavor.Capability.CJK_FULLTEXT_PARSERS;
import static dev.schemadiff.model.internal.flavor.Capability.ENGINE_DEFINED_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.GEOMETRY_INDEXES_ARE_SPATIAL;
import static dev.schemadiff.model.internal.flavor.Capability.IGNORED_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.ONLY_NATIVE_PARTITIONING;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_PARTITIONS_IN_SHARED_TABLESPACES;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_PREFIX_IN_KEY_PARTITIONING;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The known causes of refusal in a table's collations, engine, options, partitions and indexes. */
final class TableRefusals {
  private final MovingTable table;
  private final Move move;

  private TableRefusals(MovingTable table) {
    this.table = table;
    this.move = table.move;
  }

  static void find(MovingTable table) {
    TableRefusals refusals = new TableRefusals(table);
    refusals.collations();
    refusals.engine();
    refusals.options();
    refusals.versioning();
    refusals.partitionTablespaces();
    refusals.keyPartitioning();
    table.original.indexes().values().forEach(refusals::index);
  }

  private Finding refusal(int errorNumber, String detail, String cause) {
    return move.refusal(table.subject, errorNumber, detail, cause);
  }

  private void collations() {
    List<Collation> unknown =
        collationsOf(table.original).stream()
            .filter(each -> MovedCollations.isUnknown(each, move))
            .toList();
    if (unknown.isEmpty()) {
      return;
    }
    table.mend(
        MovedCollations.refusal(table.subject, unknown, move)
            .since(earlier -> collationsOf(earlier).containsAll(unknown)),
        copy -> {
          copy.collation = MovedCollations.shared(copy.collation, move);
          copy.columns.replaceAll(
              column ->
                  column.with(
                      changed ->
                          changed.collation =
                              changed.collation == null
                                  ? null
                                  : MovedCollations.shared(changed.collation, move)));
        });
  }

  /** That of the table, and those of its columns. */
  static List<Collation> collationsOf(Table table) {
    return Stream.concat(
            Stream.of(table.collation()),
            table.columns().stream().flatMap(column -> Stream.ofNullable(column.collation())))
        .distinct()
        .toList();
  }

  private void engine() {
    Engine engine = table.original.engine();
    Predicate<Table> hasEngine = earlier -> earlier.engine().equals(engine);
    if (engine.equals(Engine.ARIA) && move.loses(ARIA_ENGINE)) {
      table.mend(
          refusal(1064, "engine", "it has no engine Aria").since(hasEngine),
          TableRefusals::toInnoDb);
    } else if (table.original.partitioning() != null
        && !engine.hasForeignKeys()
        && move.gains(ONLY_NATIVE_PARTITIONING)) {
      Finding finding =
          move.stopsInPlace(
              refusal(
                      1178,
                      "engine",
                      "only an InnoDB table can be partitioned there, and this one has the engine "
                          + engine.name())
                  .since(hasEngine.and(earlier -> earlier.partitioning() != null)));
      table.mend(finding, TableRefusals::toInnoDb);
    } else if (engine.equals(Engine.INNODB)
        && "FIXED".equals(table.original.options().get(TableOption.ROW_FORMAT))) {
      table.mend(
          move.inPlace(
              refusal(1031, "row_format", "InnoDB has no ROW_FORMAT=FIXED"),
              "an upgrade in place makes it DYNAMIC"),
          copy -> copy.setOption(TableOption.ROW_FORMAT, null));
    }
  }

  private static void toInnoDb(Table.Builder table) {
    table.engine = Engine.INNODB;
    for (TableOption option :
        List.of(TableOption.ROW_FORMAT, TableOption.PAGE_CHECKSUM, TableOption.TRANSACTIONAL)) {
      table.setOption(option, null);
    }
  }

  private void options() {
    table
        .tried
        .options()
        .forEach(
            (option, value) -> {
              if (option.needs().filter(move::loses).isEmpty() || DumpedTable.skips(option, move)) {
                return;
              }
              Finding finding =
                  refusal(0, Names.word(option), "it has no table option " + option.keyword())
                      .since(earlier -> earlier.options().containsKey(option));
              Consumer<Table.Builder> remove = copy -> copy.setOption(option, null);
              if (option == TableOption.ENCRYPTION) {
                // Turning it off would leave the rows unencrypted, and MySQL 5.7 shows even
                // ENCRYPTION='N'.
                table.passOver(
                    finding.withNote(
                        "take it out of the dump, and use the target's own means of encryption"),
                    remove);
              } else {
                table.mend(finding, remove);
              }
            });
    if (move.loses(ENGINE_DEFINED_OPTIONS)) {
      table
          .original
          .engineOptions()
          .forEach(
              (name, option) -> {
                Finding finding = refusal(1064, name, "it has no table option " + quote(name));
                Consumer<Table.Builder> remove =
                    copy -> copy.engineOptions = Maps.with(copy.engineOptions, name, null);
                // Other options say where a table's rows are, or that they are encrypted.
                if (name.startsWith("page_compress")) {
                  table.mend(finding, remove);
                } else {
                  table.passOver(finding, remove);
                }
              });
    }
  }

  private void versioning() {
    if (table.original.versioned() && move.loses(SYSTEM_VERSIONING)) {
      table.passOver(
          refusal(1064, "versioning", "it has no system versioning")
              .since(Table::versioned)
              .withNote(
                  "DROP SYSTEM VERSIONING deletes the history, so copy that to a table of its own"
                      + " first"),
          copy -> {
            copy.versioned = false;
            copy.periods.removeIf(period -> period.name().equals(Period.SYSTEM_TIME));
            copy.columns.replaceAll(TableRefusals::unversioned);
            if (copy.partitioning != null
                && copy.partitioning.scheme().method() == PartitionScheme.Method.SYSTEM_TIME) {
              copy.partitioning = null;
            }
          });
    }
  }

  private static Column unversioned(Column column) {
    return column.with(
        copy -> {
          copy.unversioned = false;
          copy.generation = column.generatedAs();
        });
  }

  private void partitionTablespaces() {
    Partitioning partitioning = table.tried.partitioning();
    if (partitioning == null || !move.gains(REFUSES_PARTITIONS_IN_SHARED_TABLESPACES)) {
      return;
    }
    boolean isShared =
        isShared(table.tried.options())
            || partitioning.partitions().stream()
                .flatMap(
                    partition ->
                        Stream.concat(Stream.of(partition), partition.subpartitions().stream()))
                .anyMatch(partition -> isShared(partition.options()));
    if (isShared) {
      table.passOver(
          refusal(1478, "tablespace", "a partition cannot be in a shared tablespace there")
              .withNote("move each to TABLESPACE=innodb_file_per_table with REORGANIZE PARTITION"),
          copy -> {
            copy.partitioning = null;
            copy.setOption(TableOption.TABLESPACE, null);
          });
    }
  }

  private static boolean isShared(Map<TableOption, String> options) {
    String own = TableOption.TABLESPACE.reset();
    return !options.getOrDefault(TableOption.TABLESPACE, own).equals(own);
  }

  /** Older servers leave a column with a prefix out of the partitioning, without a word. */
  private void keyPartitioning() {
    Partitioning partitioning = table.tried.partitioning();
    if (partitioning == null
        || partitioning.scheme().method() != PartitionScheme.Method.KEY
        || !move.gains(REFUSES_PREFIX_IN_KEY_PARTITIONING)) {
      return;
    }
    List<String> named = partitioning.scheme().columns();
    table.tried.primaryKey().stream()
        .flatMap(index -> index.shape().parts().stream())
        .filter(
            part ->
                part.prefix() > 0
                    && (named.isEmpty() || Names.contains(named, requireNonNull(part.column()))))
        .findFirst()
        .ifPresent(
            part ->
                table.passOver(
                    refusal(
                            6123,
                            "partitioning",
                            "it is partitioned by KEY, and its primary key has only a prefix of"
                                + " column "
                                + quote(requireNonNull(part.column())))
                        .withNote("partition it by the other columns, or index the whole column"),
                    copy -> copy.partitioning = null));
  }

  private void index(Index index) {
    IndexShape shape = index.shape();
    Subject subject = table.subject.index(index.name());
    if (shape.hidden() && move.loses(IGNORED_INDEXES)) {
      table.mend(
          move.refusal(subject, 1064, "ignored", "an index cannot be IGNORED there")
              .withNote("after the fix, the optimizer may use the index"),
          MovingTable.changing(index, shape.withHidden(false)));
    }
    String parser = fold(requireNonNullElse(shape.parser(), ""));
    if (List.of("ngram", "mecab").contains(parser) && move.loses(CJK_FULLTEXT_PARSERS)) {
      table.passOver(
          move.refusal(subject, 1128, "parser", "it has no full-text parser " + parser),
          MovingTable.dropping(index));
    }
    if (shape.kind().isOrdered() && move.gains(GEOMETRY_INDEXES_ARE_SPATIAL)) {
      shape.columns().stream()
          .flatMap(name -> table.original.column(name).stream())
          .filter(column -> column.type().kind().family() == TypeKind.Family.SPATIAL)
          .findFirst()
          .ifPresent(column -> geometryIndex(index, column));
    }
  }

  private void geometryIndex(Index index, Column column) {
    Finding finding =
        move.stopsInPlace(
            move.refusal(
                table.subject.index(index.name()),
                1089,
                "geometry",
                "only a SPATIAL index can hold the geometry column " + quote(column.name())));
    IndexShape shape = index.shape();
    if (shape.kind() == IndexKind.PLAIN && shape.parts().size() == 1 && !column.nullable()) {
      table.mend(
          finding,
          MovingTable.changing(
              index,
              IndexShape.on(IndexKind.SPATIAL, List.of(column.name()))
                  .withComment(shape.comment())));
    } else {
      table.passOver(finding, MovingTable.dropping(index));
    }
  }
}
