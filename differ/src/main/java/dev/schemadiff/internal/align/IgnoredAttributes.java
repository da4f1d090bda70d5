package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.Ignore;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Copies the attributes that the user ignores from the old schema, so that no MODIFY overwrites
 * them.
 */
final class IgnoredAttributes {
  private final Options options;

  IgnoredAttributes(Options options) {
    this.options = options;
  }

  Table keep(Table old, Table fresh) {
    if (options.ignored().isEmpty()) {
      return fresh;
    }
    Map<String, Column> before = Maps.byFoldedName(old.columns(), Column::name);
    return fresh.with(
        target -> {
          target.collation = collation(old.collation(), fresh.collation());
          target.columns.replaceAll(
              column -> {
                Column earlier = before.get(fold(column.name()));
                return earlier != null
                    ? column(earlier, column)
                    : column.with(
                        added ->
                            added.collation =
                                fresh.collation().equals(added.collation)
                                    ? target.collation
                                    : added.collation);
              });
          if (options.ignores(Ignore.COMMENTS)) {
            target.setOption(TableOption.COMMENT, old.options().get(TableOption.COMMENT));
            if (old.partitioning() != null && target.partitioning != null) {
              target.partitioning =
                  target.partitioning.withPartitions(
                      comments(old.partitioning().partitions(), target.partitioning.partitions()));
            }
          }
          if (options.ignores(Ignore.COLUMN_ORDER)) {
            keepOrder(before, target.columns);
          }
        });
  }

  /** Runs once the indexes have their final names. */
  Table keepInIndexes(Table old, Table fresh) {
    return options.ignores(Ignore.COMMENTS)
        ? fresh.with(target -> target.indexes.replaceAll(index -> withOldComment(index, old)))
        : fresh;
  }

  /** The comment is that of the old index of its name, or else of one with its definition. */
  private static Index withOldComment(Index index, Table old) {
    IndexShape uncommented = index.shape().withComment(null);
    return Optional.ofNullable(old.indexes().get(fold(index.name())))
        .or(
            () ->
                old.indexes().values().stream()
                    .filter(earlier -> earlier.shape().withComment(null).equals(uncommented))
                    .findFirst())
        .map(earlier -> index.withShape(uncommented.withComment(earlier.shape().comment())))
        .orElse(index);
  }

  private Column column(Column old, Column fresh) {
    return fresh.with(
        target -> {
          target.comment = options.ignores(Ignore.COMMENTS) ? old.comment() : fresh.comment();
          if (old.collation() != null && fresh.collation() != null) {
            target.collation = collation(old.collation(), fresh.collation());
          }
          boolean sameInteger =
              fresh.type().kind().isInteger()
                  && old.type()
                      .withLength(DataType.NONE)
                      .equals(fresh.type().withLength(DataType.NONE));
          target.type =
              sameInteger && options.ignores(Ignore.DISPLAY_WIDTHS) ? old.type() : fresh.type();
        });
  }

  private Collation collation(Collation old, Collation fresh) {
    return options.ignores(Ignore.COLLATIONS) && old.charset() == fresh.charset() ? old : fresh;
  }

  private static List<Partition> comments(List<Partition> old, List<Partition> fresh) {
    Map<String, Partition> before = Maps.byFoldedName(old, Partition::name);
    return fresh.stream()
        .map(
            partition -> {
              Partition earlier = before.get(fold(partition.name()));
              return earlier == null
                  ? partition
                  : partition
                      .withOptions(
                          Maps.with(
                              partition.options(),
                              TableOption.COMMENT,
                              earlier.options().get(TableOption.COMMENT)))
                      .withSubpartitions(
                          comments(earlier.subpartitions(), partition.subpartitions()));
            })
        .toList();
  }

  /** A generated column must still follow the generated columns that it reads. */
  private static void keepOrder(Map<String, Column> old, List<Column> columns) {
    Map<String, Column> byName = Maps.byFoldedName(columns, Column::name);
    List<String> order =
        Stream.concat(old.keySet().stream().filter(byName::containsKey), byName.keySet().stream())
            .distinct()
            .toList();
    List<String> valid =
        DependencyOrder.sort(
            order,
            name ->
                requireNonNull(byName.get(name)).expressions().stream()
                    .flatMap(expression -> expression.columns().stream())
                    .map(Names::fold)
                    .filter(used -> !requireNonNull(byName.get(used)).expressions().isEmpty())
                    .toList());
    columns.clear();
    valid.forEach(name -> columns.add(requireNonNull(byName.get(name))));
  }

  /** For a routine, an event or a sequence. */
  SchemaObject keepInOther(SchemaObject old, SchemaObject fresh) {
    boolean comments = options.ignores(Ignore.COMMENTS);
    if (old instanceof Routine before && fresh instanceof Routine after) {
      Routine target =
          after.with(
              copy ->
                  copy.result =
                      before.result() == null || after.result() == null
                          ? null
                          : column(before.result(), after.result()));
      return comments
          ? target.with(
              copy ->
                  copy.characteristics =
                      new Routine.Characteristics(
                          after.characteristics().access(),
                          after.characteristics().invoker(),
                          before.characteristics().comment()))
          : target;
    }
    if (comments && old instanceof Event before && fresh instanceof Event after) {
      return after.withState(after.status(), before.comment());
    }
    return comments && old instanceof Sequence before && fresh instanceof Sequence after
        ? after.with(after.name(), after.engine(), before.comment())
        : fresh;
  }

  Schema keepInDatabases(Schema old, Schema fresh) {
    Schema target =
        fresh.mapDatabases(
            (name, database) -> {
              Database before = old.databases().getOrDefault(name, database);
              return new Database(
                  collation(before.collation(), database.collation()),
                  database.encrypted(),
                  (options.ignores(Ignore.COMMENTS) ? before : database).comment(),
                  database.declared(),
                  database.objects());
            });
    return options.ignores(Ignore.COLLATIONS) ? LinkedCollations.unify(old, target) : target;
  }
}
