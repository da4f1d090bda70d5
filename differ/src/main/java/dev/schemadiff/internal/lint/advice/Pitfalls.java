package dev.schemadiff.internal.lint.advice;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.PartitionDiff;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.SetDefaultIsUnreliable;
import dev.schemadiff.internal.workaround.foreignkey.LaterParentColumnRenamed;
import dev.schemadiff.internal.workaround.foreignkey.SeveralForeignKeyColumnsRenamed;
import dev.schemadiff.internal.workaround.partition.DefaultPartitionMoves;
import dev.schemadiff.internal.workaround.partition.KeyPartitioningFollowsPrimaryKey;
import dev.schemadiff.internal.workaround.partition.Repartitioning;
import dev.schemadiff.internal.workaround.session.ZeroInAutoIncrementColumn;
import dev.schemadiff.internal.workaround.stage.FulltextIndexKeepsItsParser;
import dev.schemadiff.internal.workaround.stage.MemberConvertsToItsPosition;
import dev.schemadiff.internal.workaround.stage.NewClusteredIndexZeroesItsColumn;
import dev.schemadiff.internal.workaround.stage.NewColumnTakesRenamedName;
import dev.schemadiff.internal.workaround.stage.NumberConvertsToMemberAtItsPosition;
import dev.schemadiff.internal.workaround.stage.PreparesTable;
import dev.schemadiff.internal.workaround.stage.Transition;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Asks the workarounds whether a hand-written ALTER TABLE walks into what a plan would go round.
 * Only those are asked whose problem the catalog does not show as a refusal.
 */
final class Pitfalls {
  private static final List<Class<? extends PreparesTable>> PREPARATIONS =
      List.of(
          MemberConvertsToItsPosition.class,
          NumberConvertsToMemberAtItsPosition.class,
          NewClusteredIndexZeroesItsColumn.class,
          FulltextIndexKeepsItsParser.class);

  private final WrittenStatement statement;
  private final TableDiff diff;
  private final Flavor flavor;
  private final List<Workaround> found = new ArrayList<>();

  private Pitfalls(WrittenStatement statement) {
    this.statement = statement;
    diff = requireNonNull(statement.diff());
    flavor = statement.flavor();
  }

  static List<Finding> of(WrittenStatement statement) {
    Pitfalls search = new Pitfalls(statement);
    Stream.ofNullable(requireNonNull(statement.cost).forcedBy()).forEach(search.found::add);
    search.columns();
    search.partitions();
    if (search.diff.has(Change.ColumnRenamed.class)) {
      search.renames();
    }
    return search.found.stream()
        .distinct()
        .map(
            workaround ->
                statement.placed(
                    StatementRules.SERVER_PITFALL
                        .finding(
                            statement.subject(),
                            "the statement on "
                                + statement.subject()
                                + " meets a known problem. "
                                + workaround.change()
                                + ". "
                                + workaround.problem())
                        .withNote("There is a way round it. " + workaround.remedy())
                        .withDetail(workaround.name())))
        .toList();
  }

  private <T extends Workaround> void ask(Class<T> type, Predicate<? super T> isNeeded) {
    Workarounds.find(flavor, type).filter(isNeeded).ifPresent(found::add);
  }

  private void columns() {
    Transition transition = new Transition(diff.before(), diff.after(), diff.renames(), flavor);
    PREPARATIONS.forEach(
        type ->
            ask(
                type,
                workaround ->
                    !workaround.prepare(diff.before(), transition).equals(diff.before())));
    if (!statement.executed.dialect().mode().has("NO_AUTO_VALUE_ON_ZERO")) {
      ask(
          ZeroInAutoIncrementColumn.class,
          workaround ->
              workaround.isNeeded(
                  statement.changes.statement(), diff.carried(), diff.after(), flavor));
    }
    for (SetDefault set : statement.changes.clauses(SetDefault.class)) {
      diff.kept().stream()
          .filter(
              column ->
                  column.now().name().equalsIgnoreCase(set.column()) && goesWrong(set, column))
          .forEach(column -> ask(SetDefaultIsUnreliable.class, workaround -> true));
    }
  }

  /** The catalog does as the server does here, so the column shows the damage. */
  private static boolean goesWrong(SetDefault set, TableDiff.Kept column) {
    DefaultValue now = column.now().defaultValue();
    boolean isComputed = now instanceof DefaultValue.Now || now instanceof DefaultValue.Computed;
    boolean asksForComputed =
        set.value() instanceof DefaultValue.Now || set.value() instanceof DefaultValue.Computed;
    boolean losesOnUpdate = column.old().onUpdate() != null && column.now().onUpdate() == null;
    return losesOnUpdate || (isComputed && !asksForComputed);
  }

  private void partitions() {
    if (diff.before().partitioning() == null || statement.changes.has(Repartition.class)) {
      return;
    }
    Repartitioning.Alternative written =
        new Repartitioning.Alternative(
            diff,
            PartitionDiff.of(diff.renamed(), diff.after(), false),
            statement.changes.clauses(AlterClause.class));
    ask(
        KeyPartitioningFollowsPrimaryKey.class,
        workaround ->
            requireNonNull(statement.cost).algorithm() != AlterAlgorithm.COPY
                && workaround.isNeeded(written));
    if (statement.changes.has(ReorganizePartitions.class)) {
      ask(DefaultPartitionMoves.class, workaround -> workaround.isNeeded(written));
    }
  }

  private void renames() {
    boolean renamesIndexedColumn =
        diff.before().indexes().values().stream()
            .flatMap(index -> index.shape().columns().stream())
            .anyMatch(
                column ->
                    !diff.newName(column).equals(column)
                        && diff.after().column(column).isPresent());
    ask(
        NewColumnTakesRenamedName.class,
        workaround -> renamesIndexedColumn && workaround.isNeeded(diff));
    for (ForeignKey foreignKey : diff.renamed().foreignKeys().values()) {
      if (requireNonNull(statement.cost).rebuilds()) {
        ask(
            SeveralForeignKeyColumnsRenamed.class,
            workaround ->
                Collections.frequency(renamedAmong(foreignKey.reference().columns()), true) > 1);
      }
    }
    if (diff.referenced().isEmpty()) {
      return;
    }
    for (Named<Table> child : statement.executed.before().get().all(Table.class)) {
      child.object().foreignKeys().values().stream()
          .map(ForeignKey::reference)
          .filter(reference -> reference.parent().in(child.name().database()).equals(diff.name()))
          .map(
              reference ->
                  renamedAmong(reference.parentColumns().stream().map(diff::newName).toList()))
          .forEach(
              renamed ->
                  ask(LaterParentColumnRenamed.class, workaround -> renamed.indexOf(true) > 0));
    }
  }

  /** For each of some columns, by their new names, whether it had another. */
  private List<Boolean> renamedAmong(List<String> columns) {
    return columns.stream()
        .map(
            name -> diff.source(name).filter(old -> !old.name().equalsIgnoreCase(name)).isPresent())
        .toList();
  }
}
