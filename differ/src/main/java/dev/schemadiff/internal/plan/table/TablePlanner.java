package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.RenameAdvice;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.Utf8InLatin1;
import dev.schemadiff.internal.plan.partition.PartitionPlan;
import dev.schemadiff.internal.plan.partition.PartitionPlanner;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.ExpressionOwner;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.internal.workaround.stage.NeedsCleanup;
import dev.schemadiff.internal.workaround.stage.PostponesPartitioning;
import dev.schemadiff.internal.workaround.stage.Stage;
import dev.schemadiff.internal.workaround.stage.Transition;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Plans the statements of one table. Most tables take one. Workarounds may add others, in this
 * order:
 *
 * <ol>
 *   <li>one that only renames columns, where the caller asks for it;
 *   <li>the {@link EarlyStages}, and the {@link ColumnFills};
 *   <li>the main statement;
 *   <li>the {@link LateStages}, and those that change partitions;
 *   <li>one that undoes what the server has done unasked.
 * </ol>
 *
 * Each starts from the table as the rehearsal has it, so it sees what the server made of those
 * before.
 */
public final class TablePlanner {

  private final Rehearsal rehearsal;
  private final Schema target;
  private final Options options;
  private final RenameAdvice renameAdvice;
  private final boolean spellOutDefaults;
  private final Flavor flavor;

  public TablePlanner(
      Rehearsal rehearsal,
      Schema target,
      Options options,
      RenameAdvice renameAdvice,
      boolean spellOutDefaults) {
    this.rehearsal = rehearsal;
    this.target = target;
    this.options = options;
    this.renameAdvice = renameAdvice;
    this.spellOutDefaults = spellOutDefaults;
    this.flavor = rehearsal.flavor();
  }

  public void create(
      ObjectName name, Table after, List<ForeignKey> foreignKeys, List<String> notes) {
    Table created = after.with(table -> table.foreignKeys.retainAll(foreignKeys));
    Collation inherited =
        spellOutDefaults
            ? null
            : requireNonNull(target.databases().get(Schema.databaseOf(name))).collation();
    Step step =
        Step.of(Definitions.createTable(name, created, inherited, flavor))
            .noting(renameAdvice.ofTable(after))
            .noting(notes);
    rehearsal.add(
        SessionNeeds.forForeignKeys(
            SessionNeeds.forTable(step, null, after, flavor), name, foreignKeys, target, flavor));
    cleanUp(name, after);
  }

  /** {@code renameFirst} says whether the columns are renamed in a statement of their own. */
  public void alter(
      TableDiff diff, List<ForeignKey> dropped, List<ForeignKey> added, boolean renameFirst) {
    ObjectName name = diff.name();
    Table after = diff.after();
    if (renameFirst) {
      renameColumns(diff);
    }
    Map<String, String> renames = renameFirst ? Map.of() : diff.renames();
    prepare(name, new Transition(rehearsal.table(name), after, renames, flavor));

    List<String> notes = new ArrayList<>(renameAdvice.ofColumns(diff));
    notes.addAll(new ColumnFills(rehearsal, target, name, renames).plan(options.resumption()));
    notes.addAll(Utf8InLatin1.advice(diff));
    notes.addAll(RenumberedConstraints.note(diff, flavor));

    Transition rest = new Transition(rehearsal.table(name), after, renames, flavor);
    PartitionPlan partitions =
        PartitionPlanner.plan(rest.current(), after, renames, options.partitions(), flavor);
    if (partitions.rebuilds()) {
      notes.addAll(partitions.notes());
    }
    List<PostponesPartitioning> partitionLater =
        Workarounds.of(flavor, PostponesPartitioning.class).stream()
            .filter(workaround -> workaround.postponesPartitioning(rest))
            .toList();
    boolean repartitions = partitions.rebuilds() && partitionLater.isEmpty();
    Table goal =
        repartitions
            ? after
            : after.with(table -> table.partitioning = diff.renamed().partitioning());
    LateStages stages =
        LateStages.of(
            name,
            new Transition(rest.current().renameColumns(rest::newName), goal, Map.of(), flavor));

    AlterTableBuilder main =
        alterTo(name, stages.main())
            .renaming(renames)
            .withForeignKeys(dropped, added)
            .repartitioning(repartitions)
            .because(repartitions ? partitions.workarounds() : List.of());
    main.build().ifPresent(step -> rehearsal.add(step.noting(notes).withNetDiff(diff)));
    catchUp(name, main, stages.later());
    if (!partitionLater.isEmpty()) {
      alterTo(name, after).repartitioning(true).because(partitionLater).addToPlan();
    }
    for (Step step : partitions.steps(name)) {
      rehearsal.add(SessionNeeds.forTable(step, after, after, flavor));
    }
    cleanUp(name, after);
  }

  /** Drops foreign keys and checks ahead of the table's main statement. */
  public void dropConstraints(ObjectName name, List<ForeignKey> foreignKeys, List<Check> checks) {
    List<String> going = checks.stream().map(Check::name).toList();
    Table goal =
        rehearsal
            .table(name)
            .with(table -> table.checks.removeIf(check -> going.contains(check.name())));
    alterTo(name, goal).withForeignKeys(foreignKeys, List.of()).early().addToPlan();
  }

  /** Adds foreign keys after the table's main statement. */
  public void addForeignKeys(ObjectName name, List<ForeignKey> foreignKeys) {
    alterTo(name, rehearsal.table(name)).withForeignKeys(List.of(), foreignKeys).addToPlan();
    cleanUp(name, target.table(name).orElseThrow());
  }

  private void renameColumns(TableDiff diff) {
    ObjectName name = diff.name();
    Table start = rehearsal.table(name);
    Table after = diff.after();
    Map<String, String> renames = new HashMap<>(diff.renames());
    if (SystemTimeColumns.interruptVersioning(diff.renamed(), after)) {
      // ROW START and ROW END are about to be dropped, and need no new names.
      SystemTimeColumns.of(start).forEach(column -> renames.remove(fold(column.name())));
    }
    Table renamed = start.renameColumns(column -> renames.getOrDefault(fold(column), column));
    PlannedAlter alter =
        new PlannedAlter(
            TableDiff.ofStatement(name, start, renamed, renames), List.of(), false, flavor);
    // A check that is to go does so now, if the rename would drop it and add it again.
    Table goal =
        renamed.with(
            table ->
                table.checks.removeIf(
                    check ->
                        !after.checks().containsValue(check) && readsRenamedColumn(check, alter)));
    PartitionPlan partitions =
        PartitionPlanner.plan(start, goal, renames, options.partitions(), flavor);
    alterTo(name, goal)
        .renaming(renames)
        .repartitioning(partitions.rebuilds())
        .because(partitions.workarounds())
        .addToPlan();
  }

  private static boolean readsRenamedColumn(Check renamed, PlannedAlter alter) {
    return !alter.before().checks().containsValue(renamed)
        || new ExpressionWorkarounds(alter, ExpressionOwner.CHECK)
            .readsRenamedColumnIndirectly(renamed.condition());
  }

  private void prepare(ObjectName name, Transition transition) {
    for (Stage stage : EarlyStages.of(transition)) {
      Table current = rehearsal.table(name);

      alterTo(name, stage.table())
          .early()
          .repartitioning(!Equivalence.same(current.partitioning(), stage.table().partitioning()))
          .because(stage.workarounds())
          .build()
          .ifPresent(step -> rehearsal.add(step.remarking(EarlyStages.breakages(step, stage))));
    }
  }

  /** Makes the changes that had to wait for the main statement. */
  private void catchUp(ObjectName name, AlterTableBuilder main, List<Stage> later) {
    AlterTableBuilder previous = main;
    for (Stage stage : later) {
      previous =
          alterTo(name, stage.table()).because(stage.workarounds()).because(previous.postponing());
      addUndoing(previous);
    }
  }

  /**
   * Undoes in one statement whatever still differs from the target. The self-check would report
   * more.
   */
  private void cleanUp(ObjectName name, Table after) {
    addUndoing(alterTo(name, after));
  }

  /**
   * Adds a statement that may also have to undo what the server did unasked in the one before. The
   * rehearsal knows what that was, so the rules for it are not written a second time here.
   */
  private void addUndoing(AlterTableBuilder statement) {
    statement
        .build()
        .ifPresent(
            step -> {
              TableDiff leftover = requireNonNull(step.diff());
              rehearsal.add(
                  step.withWorkarounds(
                      Workarounds.of(flavor, NeedsCleanup.class).stream()
                          .filter(workaround -> workaround.explains(leftover))
                          .toList()));
            });
  }

  private AlterTableBuilder alterTo(ObjectName name, Table goal) {
    return new AlterTableBuilder(rehearsal, target, name, goal);
  }
}
