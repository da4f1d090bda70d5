package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.clause.AddsIndexAgain;
import dev.schemadiff.internal.workaround.clause.ReviewsKeptIndexes;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Equivalence;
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
 * Takes out of a finished plan the index clauses that its foreign keys make needless.
 *
 * <p>The server creates an index for a new foreign key that has none, and then drops a shorter one
 * that it had created for another. So here the ADD KEY can go:
 *
 * <pre>
 * ALTER TABLE t ADD a INT, ADD KEY f (a);
 * ALTER TABLE t ADD CONSTRAINT f FOREIGN KEY (a) REFERENCES p (id);
 * </pre>
 *
 * <p>This is found by trial: the table's statements are rehearsed without the clause, and must
 * still give the same indexes. It cannot be decided as each statement is built, because it depends
 * on the statements that follow, which are in turn built from what this one leaves. And a rule for
 * it would repeat all that the catalog knows of implicit indexes, for each server.
 *
 * <p>A server remembers which indexes are implicit, but not once it is restored from a dump. So
 * each trial must pass both ways. Only a table with several statements, or with a new foreign key,
 * is tried.
 */
public final class NeedlessIndexClauses {
  private final Schema target;
  private final ServerSettings server;

  /** For each parent table, the lists of columns that the target's foreign keys refer to. */
  private final Map<ObjectName, Set<List<String>>> referenced = new HashMap<>();

  private NeedlessIndexClauses(Schema target, ServerSettings server) {
    this.target = target;
    this.server = server;
    for (Named<Table> child : target.all(Table.class)) {
      for (ForeignKey foreignKey : child.object().foreignKeys().values()) {
        referenced
            .computeIfAbsent(
                foreignKey.reference().parent().in(child.name().database()),
                unused -> new HashSet<>())
            .add(foreignKey.reference().parentColumns());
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
    NeedlessIndexClauses needless = new NeedlessIndexClauses(target, server);
    List<Step> result = new ArrayList<>(steps);
    positions.forEach(
        (name, own) -> {
          List<Step> pruned = needless.prune(name, own.stream().map(steps::get).toList());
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
          for (List<AlterClause> omitted : omissions(clause, original.get(i))) {
            List<Step> fewer = new ArrayList<>(steps);
            fewer.set(i, without(steps.get(i), omitted));
            Optional<List<Step>> passed =
                replay(name, restored, fewer, end)
                    .flatMap(unused -> replay(name, start, fewer, end));
            if (passed.isPresent()) {
              steps = passed.get();
              break;
            }
          }
        }
      }
    }
    return steps;
  }

  /**
   * What to try leaving out, in order. An index that is dropped and added again may need neither
   * clause.
   */
  private static List<List<AlterClause>> omissions(AlterClause clause, Step step) {
    List<List<AlterClause>> omissions = new ArrayList<>();
    dropBefore(clause, step)
        .filter(drop -> mayBeNeedless(drop, step))
        .ifPresent(drop -> omissions.add(List.of(drop, clause)));
    if (mayBeNeedless(clause, step)) {
      omissions.add(List.of(clause));
    }
    return omissions;
  }

  /** If the clause adds an index, the one by which the same step drops an index of that name. */
  private static Optional<DropPart> dropBefore(AlterClause clause, Step step) {
    if (clause instanceof AddElement add && add.element() instanceof IndexDefinition index) {
      return step.clauses(DropPart.class).stream()
          .filter(drop -> drop.part() == Part.INDEX && drop.name().equals(index.name()))
          .findFirst();
    }
    return Optional.empty();
  }

  /** A step that no longer drops any index no longer has the workarounds that do. */
  private static Step without(Step step, List<AlterClause> omitted) {
    Step rest = step.without(omitted);
    boolean dropsIndex = rest.has(DropPart.class, drop -> drop.part() == Part.INDEX);
    return dropsIndex
        ? rest
        : rest.withoutWorkarounds(
            workaround ->
                workaround instanceof AddsIndexAgain || workaround instanceof ReviewsKeptIndexes);
  }

  private static boolean mayBeNeedless(AlterClause clause, Step step) {
    TableDiff diff = requireNonNull(step.diff());
    if (clause instanceof AddElement add && add.element() instanceof IndexDefinition index) {
      return couldBeImplicit(index.shape()) && !mayServeAsParent(index, diff);
    }
    if (clause instanceof SetActive set) {
      return set.part() == Part.INDEX;
    }
    return clause instanceof DropPart drop
        && drop.part() == Part.INDEX
        && mayLinger(requireNonNull(diff.before().indexes().get(fold(drop.name()))), diff);
  }

  /**
   * Whether a foreign key that refers to this table may need the index during this very statement.
   * The trial cannot tell, as it has only this table. A server does not count an index that it
   * creates for a foreign key in the same statement.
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
   * Whether an index may be left for a later statement to displace. A unique one might refuse rows
   * meanwhile. One that loses a column would be rebuilt for nothing, or pass to a new column of
   * that name and be refused (error 1089).
   */
  private static boolean mayLinger(Index index, TableDiff diff) {
    return couldBeImplicit(index.shape())
        && diff.dropped().stream().map(Column::name).noneMatch(index.shape().columns()::contains);
  }

  /**
   * Whether the server could have created it for a foreign key: it has whole columns and no
   * options.
   */
  private static boolean couldBeImplicit(IndexShape shape) {
    return shape.equals(IndexShape.on(IndexKind.PLAIN, shape.columns()));
  }

  /**
   * Whether the table of a trial serves the foreign keys that refer to it as well as the planned
   * one does. That goes for their leading columns too, as InnoDB may find the rest in the primary
   * key.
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
    return Equivalence.sameIndexes(trial.table(name), end)
        ? Optional.of(replayed)
        : Optional.empty();
  }
}
