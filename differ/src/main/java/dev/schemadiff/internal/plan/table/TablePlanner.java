package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.GENERATED_PRIMARY_KEYS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.SystemTimeColumns;
import dev.schemadiff.internal.plan.DataLoss;
import dev.schemadiff.internal.plan.LikelyRenames;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.SessionNeeds;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.TableChange;
import dev.schemadiff.internal.plan.Utf8InLatin1;
import dev.schemadiff.internal.plan.partition.PartitionPlan;
import dev.schemadiff.internal.plan.partition.PartitionPlanner;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Plans one table: a single statement, unless the server needs the change made in stages. */
public final class TablePlanner {
  private static final int MAX_ROUNDS = 3;

  private final Rehearsal rehearsal;
  private final Schema target;
  private final Options options;
  private final LikelyRenames likelyRenames;
  private final boolean spellOutDefaults;
  private final Flavor flavor;

  public TablePlanner(
      Rehearsal rehearsal,
      Schema target,
      Options options,
      LikelyRenames likelyRenames,
      boolean spellOutDefaults) {
    this.rehearsal = rehearsal;
    this.target = target;
    this.options = options;
    this.likelyRenames = likelyRenames;
    this.spellOutDefaults = spellOutDefaults;
    this.flavor = rehearsal.flavor();
  }

  public void create(TableChange change, List<ForeignKey> keys) {
    ObjectName name = change.name();
    Table after = requireNonNull(change.after());
    Table created = after.with(table -> table.foreignKeys.retainAll(keys));
    Collation inherited =
        spellOutDefaults
            ? null
            : requireNonNull(target.databases().get(Schema.databaseOf(name))).collation();
    Step step =
        Step.of(Definitions.createTable(name, created, inherited, flavor))
            .noting(likelyRenames.ofTable(change));
    rehearsal.add(
        SessionNeeds.forForeignKeys(
            SessionNeeds.forTable(step, null, after, flavor), name, keys, target, flavor));
    settle(name, after);
  }

  /** {@code renameFirst}: whether the columns are renamed in a statement of their own. */
  public void alter(
      TableChange change, List<ForeignKey> dropped, List<ForeignKey> added, boolean renameFirst) {
    ObjectName name = change.name();
    Table after = requireNonNull(change.after());
    Table before = requireNonNull(change.before());
    Map<String, String> renames = change.renamedColumns();
    if (renameFirst) {
      renameColumns(change);
      renames = Map.of();
    }

    for (Table stage : Preparations.of(rehearsal.table(name), after, renames, flavor)) {
      Alteration early =
          new Alteration(name, rehearsal.table(name), stage, Map.of(), flavor).preliminary();
      if (!Objects.equals(rehearsal.table(name).partitioning(), stage.partitioning())) {
        early.repartition();
      }
      List<String> breakages = Preparations.breakages(rehearsal.table(name), stage);
      early
          .step(target, rehearsal.referencesTo(name))
          .ifPresent(step -> rehearsal.add(step.remarking(Step.Topic.BREAKAGE, breakages)));
    }
    List<String> unfilled = new ColumnFills(rehearsal, target, name, renames).plan();
    Table current = rehearsal.table(name);
    PartitionPlan partitions =
        PartitionPlanner.plan(current, after, renames, options.partitions(), flavor);
    Map<String, String> pending = renames;
    Table renamed = current.renameColumns(column -> pending.getOrDefault(fold(column), column));
    // MySQL does not partition a table that has a generated primary key (1235), even as that goes.
    boolean partitionsLater =
        flavor.has(GENERATED_PRIMARY_KEYS)
            && current.partitioning() == null
            && after.partitioning() != null
            && GeneratedPrimaryKey.isIn(current);
    boolean repartitions = partitions.rebuilds() && !partitionsLater;
    List<Table> stages =
        Stages.upTo(
            renamed,
            repartitions ? after : after.with(table -> table.partitioning = before.partitioning()),
            flavor);
    Alteration main =
        new Alteration(name, current, stages.get(0), renames, flavor)
            .withForeignKeys(dropped, added);
    if (repartitions) {
      main.repartition();
    }
    List<String> notes =
        Stream.of(
                likelyRenames.ofColumns(change),
                unfilled,
                Utf8InLatin1.advice(name, before, after),
                renumbering(change),
                partitions.rebuilds() ? partitions.notes() : List.<String>of())
            .flatMap(List::stream)
            .toList();
    main.step(target, rehearsal.referencesTo(name))
        .ifPresent(
            step -> rehearsal.add(step.noting(notes).losing(DataLoss.of(before, after, flavor))));
    stages.stream()
        .skip(1)
        .forEach(
            stage -> emit(new Alteration(name, rehearsal.table(name), stage, Map.of(), flavor)));
    if (partitionsLater) {
      Alteration last = new Alteration(name, rehearsal.table(name), after, Map.of(), flavor);
      last.repartition();
      emit(last);
    }
    for (Step step : partitions.steps(name)) {
      rehearsal.add(SessionNeeds.forTable(step, after, after, flavor));
    }
    settle(name, after);
  }

  private void renameColumns(TableChange change) {
    ObjectName name = change.name();
    Table start = rehearsal.table(name);
    Table after = requireNonNull(change.after());
    Map<String, String> renames = new HashMap<>(change.renamedColumns());
    if (SystemTimeColumns.interruptVersioning(requireNonNull(change.before()), after)) {
      // They are about to be dropped.
      renames
          .keySet()
          .removeIf(old -> start.column(old).filter(SystemTimeColumns::includes).isPresent());
    }
    Table whole = start.renameColumns(column -> renames.getOrDefault(fold(column), column));
    ColumnClauses columns = new ColumnClauses(start, whole, renames, flavor, false);
    // What the rename would restate, only for the next statement to drop it, goes now.
    Table renamed =
        whole.with(
            table ->
                table.checks.removeIf(
                    check ->
                        !after.checks().containsValue(check)
                            && (!start.checks().containsValue(check)
                                || columns.disturbsFromBehind(check))));
    Alteration renaming = new Alteration(name, start, renamed, renames, flavor);
    if (PartitionPlanner.plan(start, renamed, renames, options.partitions(), flavor).rebuilds()) {
      renaming.repartition();
    }
    emit(renaming);
  }

  public void dropConstraints(ObjectName name, List<ForeignKey> keys, List<Check> checks) {
    Table current = rehearsal.table(name);
    emit(
        new Alteration(
                name,
                current,
                current.with(
                    table ->
                        table.checks.removeIf(
                            check ->
                                checks.stream()
                                    .anyMatch(going -> going.name().equals(check.name())))),
                Map.of(),
                flavor)
            .withForeignKeys(keys, List.of())
            .preliminary());
  }

  public void addForeignKeys(TableChange change, List<ForeignKey> keys) {
    Table current = rehearsal.table(change.name());
    emit(
        new Alteration(change.name(), current, current, Map.of(), flavor)
            .withForeignKeys(List.of(), keys));
    settle(change.name(), requireNonNull(change.after()));
  }

  /**
   * Makes the changes that could not share a statement with the others, such as hiding an index
   * that was renamed.
   */
  private void settle(ObjectName name, Table after) {
    for (int round = 0;
        round < MAX_ROUNDS
            && emit(new Alteration(name, rehearsal.table(name), after, Map.of(), flavor));
        round++) {
      /* The self-check reports what is left. */
    }
  }

  private boolean emit(Alteration alteration) {
    Optional<Step> step = alteration.step(target, rehearsal.referencesTo(alteration.name()));
    step.ifPresent(rehearsal::add);
    return step.isPresent();
  }

  /**
   * A generated name that passes to another definition, or a definition to another generated name.
   */
  private List<String> renumbering(TableChange change) {
    Table before = requireNonNull(change.before());
    Table after = requireNonNull(change.after());
    boolean keys =
        before.foreignKeys().values().stream()
            .anyMatch(
                key ->
                    GeneratedNames.number(
                                key.name(), GeneratedNames.foreignKeyPrefix(after.name(), flavor))
                            > 0
                        && !after.foreignKeys().containsValue(key)
                        && after.foreignKeys().values().stream()
                            .anyMatch(other -> other.reference().equals(key.reference())));
    boolean checks =
        before.checks().values().stream()
            .anyMatch(
                check ->
                    GeneratedNames.number(
                                check.name(), GeneratedNames.checkPrefix(after.name(), flavor))
                            > 0
                        && after.checks().values().stream()
                            .anyMatch(
                                other ->
                                    other.condition().equals(check.condition())
                                        && !other.name().equals(check.name())));
    return keys || checks
        ? List.of(
            "Unnamed constraints are renumbered to match the new schema, or a later diff would drop"
                + " the wrong one. Name them to avoid this.")
        : List.of();
  }
}
