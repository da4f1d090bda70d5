package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A new foreign key brings its index, and displaces one that another key has brought. So a clause
 * that adds, drops or hides such an index may be spare. It is left out if the table's statements
 * still give the same indexes, whether or not the server remembers which ones came with a key.
 */
public final class SpareIndexClauses {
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

  public static List<Step> removeFrom(List<Step> steps, Schema target, ServerSettings server) {
    Map<ObjectName, List<Integer>> positions = new LinkedHashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      TableDiff diff = steps.get(i).diff();
      if (diff != null && !steps.get(i).maintainsPartitions()) {
        positions.computeIfAbsent(diff.name(), unused -> new ArrayList<>()).add(i);
      }
    }
    positions.values().removeIf(own -> own.size() == 1 && !addsForeignKey(steps.get(own.get(0))));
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
    Table start = requireNonNull(original.get(0).diff()).before();
    Table restored = start.with(table -> table.indexes.replaceAll(Index::asExplicit));
    Table end = requireNonNull(original.get(original.size() - 1).diff()).after();
    List<Step> steps = original;
    for (Class<? extends AlterClause> kind :
        List.of(AddElement.class, DropPart.class, SetActive.class)) {
      for (int i = original.size() - 1; i >= 0; i--) {
        for (AlterClause clause : original.get(i).clauses(kind)) {
          List<Step> kept = steps;
          int position = i;
          steps =
              omissions(clause, original.get(i))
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
  private static Stream<List<AlterClause>> omissions(AlterClause clause, Step step) {
    Stream<List<AlterClause>> pair =
        step.clauses(DropPart.class).stream()
            .filter(
                drop ->
                    maySpare(drop, step)
                        && clause instanceof AddElement add
                        && add.element() instanceof IndexDefinition index
                        && drop.name().equals(index.name()))
            .map(drop -> List.of(drop, clause));
    return Stream.concat(
        pair, maySpare(clause, step) ? Stream.of(List.of(clause)) : Stream.empty());
  }

  private static boolean maySpare(AlterClause clause, Step step) {
    TableDiff diff = requireNonNull(step.diff());
    if (clause instanceof AddElement add && add.element() instanceof IndexDefinition index) {
      return isBare(index.shape()) && !mayServeAsParent(index, diff);
    }
    if (clause instanceof SetActive set) {
      return set.part() == Part.KEY;
    }
    return clause instanceof DropPart drop
        && drop.part() == Part.KEY
        && mayLinger(requireNonNull(diff.before().indexes().get(fold(drop.name()))), diff);
  }

  /**
   * Whether a foreign key that refers to this table may need the index during this very statement.
   * The trial cannot tell: it has only this table, and a server does not count an index that comes
   * with a key.
   */
  private static boolean mayServeAsParent(IndexDefinition index, TableDiff diff) {
    String first = index.shape().columns().get(0);
    List<IndexShape> others =
        diff.after().indexes().values().stream()
            .filter(other -> !other.name().equals(index.name()))
            .map(diff.after()::asBuilt)
            .filter(shape -> shape.using() == null)
            .toList();
    Set<String> referenced = new HashSet<>(diff.referenced());
    referencesToItself(diff.name(), diff.before())
        .flatMap(List::stream)
        .map(diff::newName)
        .forEach(referenced::add);
    List<String> lead = index.shape().columns().stream().takeWhile(referenced::contains).toList();
    boolean takesOver =
        !lead.isEmpty()
            && others.stream().noneMatch(shape -> serves(shape, lead))
            && diff.carried().indexes().values().stream()
                .map(diff.carried()::asBuilt)
                .anyMatch(shape -> shape.columns().indexOf(first) == 0 && !others.contains(shape));
    return takesOver
        || referencesToItself(diff.name(), diff.after())
            .anyMatch(
                columns ->
                    columns.get(0).equals(first)
                        && others.stream().noneMatch(shape -> serves(shape, columns)));
  }

  private static Stream<List<String>> referencesToItself(ObjectName name, Table table) {
    return table.foreignKeys().values().stream()
        .map(ForeignKey::reference)
        .filter(reference -> reference.parent().in(name.database()).equals(name))
        .map(Reference::parentColumns);
  }

  private static boolean serves(IndexShape shape, List<String> columns) {
    return shape.using() == null
        && shape.startsWith(columns.stream().map(KeyPart::of).toList(), true);
  }

  /**
   * An index that stays a little longer must not refuse rows, or be rebuilt for a column that goes.
   * Carried to a new column of that name, it may be refused (1089).
   */
  private static boolean mayLinger(Index index, TableDiff diff) {
    return isBare(index.shape())
        && diff.dropped().stream().map(Column::name).noneMatch(index.shape().columns()::contains);
  }

  /** Whether a foreign key could have brought it. */
  private static boolean isBare(IndexShape shape) {
    return shape.equals(IndexShape.on(IndexKind.PLAIN, shape.columns()));
  }

  /**
   * Whether the table has an index for each reference to it, or beginning of one, that the edit
   * leaves one for.
   */
  private boolean servesAsWell(Table table, TableDiff diff) {
    return Stream.concat(
            referenced.getOrDefault(diff.name(), Set.of()).stream(),
            referencesToItself(diff.name(), diff.before())
                .map(columns -> columns.stream().map(diff::newName).toList()))
        .flatMap(
            columns ->
                IntStream.rangeClosed(1, columns.size()).mapToObj(end -> columns.subList(0, end)))
        .allMatch(columns -> serves(table, columns) || !serves(diff.after(), columns));
  }

  private static boolean serves(Table table, List<String> columns) {
    return table.indexes().values().stream().anyMatch(index -> serves(index.shape(), columns));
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
          || !servesAsWell(trial.table(name), requireNonNull(step.diff()))) {
        return Optional.empty();
      }
      TableDiff planned = requireNonNull(step.diff());
      replayed.add(
          step.withDiff(
              TableDiff.ofStatement(name, before, trial.table(name), planned.renames())
                  .withReferenced(planned.referenced())));
    }
    return trial.table(name).indexes().equals(end.indexes())
        ? Optional.of(replayed)
        : Optional.empty();
  }
}
