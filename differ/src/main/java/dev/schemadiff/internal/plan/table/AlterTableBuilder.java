package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Builds one ALTER TABLE, which takes a table from how it stands in the plan so far to a goal.
 *
 * <p>Foreign keys and the partitioning change only where the caller says so, since other planners
 * decide which statement they belong in.
 */
public final class AlterTableBuilder {
  private final Rehearsal rehearsal;
  private final Schema target;
  private final ObjectName name;
  private final Table goal;
  private final Set<Workaround> workarounds = new LinkedHashSet<>();
  private final Set<Workaround> postponing = new LinkedHashSet<>();
  private Map<String, String> renames = Map.of();
  private List<ForeignKey> droppedForeignKeys = List.of();
  private List<ForeignKey> addedForeignKeys = List.of();
  private boolean repartitions;
  private boolean early;

  /** {@code target} is the schema at the end of the whole plan. */
  public AlterTableBuilder(Rehearsal rehearsal, Schema target, ObjectName name, Table goal) {
    this.rehearsal = rehearsal;
    this.target = target;
    this.name = name;
    this.goal = goal;
  }

  /** {@code newNames} has new column names by old ones in lower case. */
  AlterTableBuilder renaming(Map<String, String> newNames) {
    renames = newNames;
    return this;
  }

  public AlterTableBuilder withForeignKeys(List<ForeignKey> dropped, List<ForeignKey> added) {
    droppedForeignKeys = dropped;
    addedForeignKeys = added;
    return this;
  }

  /** Whether the statement ends in the goal's PARTITION BY, or in REMOVE PARTITIONING. */
  AlterTableBuilder repartitioning(boolean wanted) {
    repartitions = wanted;
    return this;
  }

  /** Says that the table's main statement is yet to come. */
  AlterTableBuilder early() {
    early = true;
    return this;
  }

  /** Records the workarounds for whose sake the statement is there. */
  AlterTableBuilder because(Collection<? extends Workaround> reasons) {
    workarounds.addAll(reasons);
    return this;
  }

  /** The workarounds that kept a clause out of the built statement, and left it to the next. */
  Set<Workaround> postponing() {
    return postponing;
  }

  /** Adds the statement to the plan, unless there is nothing to change. */
  void addToPlan() {
    build().ifPresent(rehearsal::add);
  }

  /** The statement, unless there is nothing to change. */
  public Optional<Step> build() {
    TableDiff diff =
        TableDiff.ofStatement(
            name,
            Definitions.qualified(rehearsal.table(name), name),
            Definitions.qualified(goal, name),
            renames);
    // Some workarounds add a clause to any statement on a table, but none needs one for its own
    // sake.
    if (!hasWork(diff)) {
      return Optional.empty();
    }
    Flavor flavor = rehearsal.flavor();
    List<AlterClause> clauses = clauses(new PlannedAlter(diff, addedForeignKeys, early, flavor));
    if (clauses.isEmpty()) {
      return Optional.empty();
    }
    Step step = Step.of(AlterTable.of(name, clauses)).withDiff(diff).withWorkarounds(workarounds);
    return Optional.of(
        SessionNeeds.forForeignKeys(
            SessionNeeds.forTable(step, diff.renamed(), diff.after(), flavor),
            name,
            addedForeignKeys,
            target,
            flavor));
  }

  private boolean hasWork(TableDiff diff) {
    if (repartitions || !droppedForeignKeys.isEmpty() || !addedForeignKeys.isEmpty()) {
      return true;
    }
    return !diff.changes().stream()
        .allMatch(
            change ->
                change instanceof Change.OfForeignKey || change instanceof Change.OfPartitioning);
  }

  /**
   * First what is dropped, with the columns last. Then what is added or changed, with the columns
   * first.
   */
  private List<AlterClause> clauses(PlannedAlter alter) {
    Clauses columns = new ColumnClauses(alter).choose();
    Clauses checks = CheckClauses.choose(alter);
    Clauses periods = PeriodClauses.choose(alter);
    Clauses options = OptionClauses.choose(alter);
    Clauses indexes =
        new IndexClauses(alter, index -> isNeeded(index, alter))
            .choose(target.table(name).isPresent());

    List<AlterClause> clauses = new ArrayList<>();
    droppedForeignKeys.forEach(
        dropped -> clauses.add(new DropPart(Part.FOREIGN_KEY, dropped.name())));
    Stream.of(checks, indexes, periods, columns).forEach(part -> clauses.addAll(part.drops()));
    Stream.of(columns, periods, indexes).forEach(part -> clauses.addAll(part.others()));
    addedForeignKeys.forEach(
        added -> clauses.add(new AddElement(Definitions.foreignKey(added, name))));
    Stream.of(checks, options).forEach(part -> clauses.addAll(part.others()));
    if (repartitions) {
      clauses.add(
          new Repartition(
              goal.partitioning() == null ? null : Definitions.partitionBy(goal.partitioning())));
    }
    for (Clauses part : List.of(columns, periods, indexes, checks, options)) {
      workarounds.addAll(part.workarounds());
      postponing.addAll(part.postponing());
    }
    return clauses;
  }

  /**
   * Whether the target has an index of this name, or a foreign key may need it until a later
   * statement.
   */
  private boolean isNeeded(Index index, PlannedAlter alter) {
    if (target
        .table(name)
        .filter(end -> end.indexes().containsKey(fold(index.name())))
        .isPresent()) {
      return true;
    }
    List<String> indexed = index.shape().columns();
    // MySQL 5.7 needs the parent's index even in the statement that drops a foreign key to its own
    // table.
    boolean servesAsParent =
        rehearsal.referencesTo(name).stream()
            .anyMatch(
                reference ->
                    indexed.get(0).equals(alter.newName(reference.parentColumns().get(0))));
    return servesAsParent
        || alter.before().foreignKeys().values().stream()
            .filter(
                own ->
                    droppedForeignKeys.stream()
                        .noneMatch(dropped -> dropped.name().equals(own.name())))
            .anyMatch(own -> indexed.contains(alter.newName(own.reference().columns().get(0))));
  }
}
