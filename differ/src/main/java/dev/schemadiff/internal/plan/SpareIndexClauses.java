package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A new foreign key brings its index, and displaces one that another key has brought. So a clause
 * that adds or drops such an index may be spare. It is left out if the table's statements still
 * give the same indexes, whether or not the server remembers which ones came with a key.
 */
final class SpareIndexClauses {
  private final Schema target;
  private final ServerSettings server;
  private final Map<ObjectName, Set<List<String>>> referenced = new HashMap<>();

  private SpareIndexClauses(Schema target, ServerSettings server) {
    this.target = target;
    this.server = server;
    for (Named<Table> child : target.all(Table.class)) {
      for (ForeignKey key : child.object().foreignKeys().values()) {
        referenced
            .computeIfAbsent(
                key.reference().parent().in(child.name().database()), unused -> new HashSet<>())
            .add(key.reference().parentColumns());
      }
    }
  }

  static List<Step> removeFrom(List<Step> steps, Schema target, ServerSettings server) {
    Map<ObjectName, List<Integer>> positions = new LinkedHashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      TableEdit edit = steps.get(i).edit();
      if (edit != null && !steps.get(i).maintainsPartitions()) {
        positions.computeIfAbsent(edit.name(), unused -> new ArrayList<>()).add(i);
      }
    }
    positions
        .values()
        .removeIf(own -> own.stream().map(steps::get).noneMatch(SpareIndexClauses::addsForeignKey));
    if (positions.isEmpty()) {
      return steps;
    }
    SpareIndexClauses spares = new SpareIndexClauses(target, server);
    List<Step> result = new ArrayList<>(steps);
    positions.forEach(
        (name, own) -> {
          List<Step> pruned = spares.prune(name, own.stream().map(steps::get).toList());
          for (int i = 0; i < own.size(); i++) {
            result.set(own.get(i), pruned.get(i));
          }
        });
    result.removeIf(
        step -> step.statement() instanceof AlterTable alter && alter.clauses().isEmpty());
    return List.copyOf(result);
  }

  private static boolean addsForeignKey(Step step) {
    return step.has(AddElement.class, add -> add.element() instanceof ForeignKeyDefinition);
  }

  /** Additions are tried first, as a DROP may be needed only for the sake of one. */
  private List<Step> prune(ObjectName name, List<Step> original) {
    Table start = requireNonNull(original.get(0).edit()).before();
    Table restored = start.with(table -> table.indexes.replaceAll(Index::asExplicit));
    Table end = requireNonNull(original.get(original.size() - 1).edit()).after();
    List<Step> steps = original;
    for (Class<? extends AlterClause> kind : List.of(AddElement.class, DropPart.class)) {
      for (int i = original.size() - 1; i >= 0; i--) {
        for (AlterClause clause : original.get(i).clauses(kind)) {
          List<Step> kept = steps;
          int position = i;
          steps =
              omissions(clause, name, original.subList(i, original.size()))
                  .map(
                      omitted ->
                          IntStream.range(0, kept.size())
                              .mapToObj(
                                  at ->
                                      at == position ? kept.get(at).without(omitted) : kept.get(at))
                              .toList())
                  .flatMap(
                      fewer ->
                          replay(name, restored, fewer, end)
                              .flatMap(unused -> replay(name, start, fewer, end))
                              .stream())
                  .findFirst()
                  .orElse(kept);
        }
      }
    }
    return steps;
  }

  /** An index that is dropped and added again may need neither. */
  private Stream<List<AlterClause>> omissions(
      AlterClause clause, ObjectName name, List<Step> fromHere) {
    Stream<List<AlterClause>> pair =
        fromHere.get(0).clauses(DropPart.class).stream()
            .filter(
                drop ->
                    maySpare(drop, name, fromHere)
                        && clause instanceof AddElement add
                        && add.element() instanceof IndexDefinition index
                        && drop.name().equals(index.name()))
            .map(drop -> List.of(drop, clause));
    return Stream.concat(
        pair, maySpare(clause, name, fromHere) ? Stream.of(List.of(clause)) : Stream.empty());
  }

  /**
   * An index that a foreign key may refer to is never held back: the trial has only this table, and
   * a server wants a parent's index there before the statement.
   */
  private boolean maySpare(AlterClause clause, ObjectName name, List<Step> fromHere) {
    TableEdit edit = requireNonNull(fromHere.get(0).edit());
    if (!(clause instanceof AddElement add && add.element() instanceof IndexDefinition index)) {
      return clause instanceof DropPart drop
          && drop.part() == Part.KEY
          && mayLinger(requireNonNull(edit.before().indexes().get(fold(drop.name()))), edit);
    }
    String column = index.shape().parts().get(0).column();
    if (column == null
        || !isBare(index.shape())
        || edit.before().foreignKeys().values().stream()
            .map(ForeignKey::reference)
            .anyMatch(
                reference ->
                    reference.parent().in(name.database()).equals(name)
                        && edit.newName(reference.parentColumns().get(0))
                            .equals(index.shape().columns().get(0)))) {
      return false;
    }
    for (Step later : fromHere.subList(1, fromHere.size())) {
      column = requireNonNull(later.edit()).newName(column);
    }
    String first = index.shape().columns().get(0);
    boolean hasStandIn =
        edit.after().indexes().values().stream()
            .anyMatch(
                other ->
                    !other.name().equals(index.name())
                        && other.shape().using() == null
                        && other.shape().startsWith(List.of(KeyPart.of(first)), false));
    return !edit.referenced().contains(first)
        && referencesFrom(name, column).allMatch(columns -> columns.size() == 1 && hasStandIn);
  }

  /** The lists of referenced columns that start with this one. */
  private Stream<List<String>> referencesFrom(ObjectName name, String column) {
    return referenced.getOrDefault(name, Set.of()).stream()
        .filter(columns -> columns.get(0).equals(column));
  }

  /**
   * An index that stays a little longer must not refuse rows, or be rebuilt for a column that goes.
   */
  private static boolean mayLinger(Index index, TableEdit edit) {
    return isBare(index.shape())
        && edit.dropped().stream().map(Column::name).noneMatch(index.shape().columns()::contains);
  }

  /** Whether a foreign key could have brought it. */
  private static boolean isBare(IndexShape shape) {
    return shape.equals(IndexShape.on(IndexKind.PLAIN, shape.columns()));
  }

  /** The referenced columns that some index starts with. */
  private Set<String> served(ObjectName name, Table table) {
    return table.indexes().values().stream()
        .map(Index::shape)
        .filter(shape -> shape.kind().isOrdered() && shape.using() == null)
        .flatMap(shape -> shape.columns().stream().limit(1))
        .filter(column -> referencesFrom(name, column).findAny().isPresent())
        .collect(Collectors.toSet());
  }

  /**
   * The steps with what they now do to the table, if they still give it the indexes of {@code end}.
   */
  private Optional<List<Step>> replay(ObjectName name, Table start, List<Step> steps, Table end) {
    String database = Schema.databaseOf(name);
    Rehearsal trial =
        new Rehearsal(
            new Schema(
                Map.of(
                    database,
                    requireNonNull(target.databases().get(database)).withObjects(List.of(start)))),
            server);
    List<Step> replayed = new ArrayList<>();
    for (Step step : steps) {
      Table before = trial.table(name);
      if (!trial.accepts(step.setting("foreign_key_checks", "0"))
          || !served(name, trial.table(name))
              .containsAll(served(name, requireNonNull(step.edit()).after()))) {
        return Optional.empty();
      }
      replayed.add(
          step.editing(
              TableEdit.of(
                  (AlterTable) step.statement(),
                  before,
                  trial.table(name),
                  requireNonNull(step.edit()).referenced())));
    }
    return trial.table(name).indexes().equals(end.indexes())
        ? Optional.of(replayed)
        : Optional.empty();
  }
}
