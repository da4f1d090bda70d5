package dev.schemadiff.samples.generated;

import dev.schemadiff.Step;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.clause.ExpressionPinsColumnName;
import dev.schemadiff.internal.workaround.copy.MyisamIndexAddedAgain;
import dev.schemadiff.internal.workaround.copy.MyisamReordersUniqueIndexes;
import dev.schemadiff.internal.workaround.copy.PartitioningColumnGetsCollation;
import dev.schemadiff.internal.workaround.foreignkey.ParentChangesBeforeChild;
import dev.schemadiff.internal.workaround.partition.KeyPartitioningFollowsPrimaryKey;
import dev.schemadiff.internal.workaround.partition.PartitioningColumnReplaced;
import dev.schemadiff.internal.workaround.partition.PartitioningColumnRetyped;
import dev.schemadiff.internal.workaround.program.SequenceBehindItsRange;
import dev.schemadiff.internal.workaround.stage.MemberConvertsToItsPosition;
import dev.schemadiff.internal.workaround.stage.NewClusteredIndexZeroesItsColumn;
import dev.schemadiff.internal.workaround.stage.NewColumnRefusesVolatileDefault;
import dev.schemadiff.internal.workaround.stage.NumberConvertsToMemberAtItsPosition;
import dev.schemadiff.internal.workaround.stage.PartitioningPinsItsColumns;
import dev.schemadiff.internal.workaround.stage.UnrelatedTypesDoNotConvert;
import dev.schemadiff.internal.workaround.stage.UnversionedColumnNeedsVersionedTable;
import dev.schemadiff.internal.workaround.stage.VolatileDefaultBesideNewColumn;
import dev.schemadiff.samples.generated.Omissions.Omission;
import dev.schemadiff.samples.generated.Referee.Script;
import dev.schemadiff.samples.server.Server;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The clauses of a plan that guard against what an empty, idle server of this very version does not
 * show. {@link ClauseTrial} does not take them for needless.
 */
record Precautions(Server server, Script plan) {
  private static final String PARTITION_BY = "PARTITION BY";
  private static final String COPY = "ALGORITHM=COPY";
  private static final String TEXT_ON_THE_WAY = "varchar(80)";

  /** Such workarounds, each with a part of the clause that it adds to a step that records it. */
  private static final Map<Class<? extends Workaround>, String> CLAUSES =
      Map.ofEntries(
          // These keep the rows right.
          Map.entry(KeyPartitioningFollowsPrimaryKey.class, PARTITION_BY),
          Map.entry(PartitioningColumnReplaced.class, PARTITION_BY),
          Map.entry(PartitioningColumnRetyped.class, PARTITION_BY),
          Map.entry(PartitioningPinsItsColumns.class, "REMOVE PARTITIONING"),
          Map.entry(PartitioningColumnGetsCollation.class, COPY),
          Map.entry(MemberConvertsToItsPosition.class, TEXT_ON_THE_WAY),
          Map.entry(NumberConvertsToMemberAtItsPosition.class, TEXT_ON_THE_WAY),
          Map.entry(UnrelatedTypesDoNotConvert.class, TEXT_ON_THE_WAY),
          Map.entry(NewClusteredIndexZeroesItsColumn.class, "NOT NULL"),
          Map.entry(NewColumnRefusesVolatileDefault.class, "UPDATE `"),
          // These depend on a state that a schema does not show.
          Map.entry(MyisamIndexAddedAgain.class, COPY),
          Map.entry(MyisamReordersUniqueIndexes.class, COPY),
          Map.entry(SequenceBehindItsRange.class, "DO SETVAL"));

  /** These define a column in two statements. The first spares the second a rebuild. */
  private static final List<Class<? extends Workaround>> COLUMN_IN_STAGES =
      List.of(
          VolatileDefaultBesideNewColumn.class,
          UnversionedColumnNeedsVersionedTable.class,
          NewColumnRefusesVolatileDefault.class);

  private static final Pattern MODIFIED = Pattern.compile("MODIFY( COLUMN `\\w+`)");

  boolean include(Omission omission) {
    return isOfWorkaround(omission) || isCarefulDrop(omission);
  }

  private boolean isOfWorkaround(Omission omission) {
    String clause = omission.missing();
    Step step =
        plan.steps().stream()
            .filter(any -> any.sql().equals(omission.statement()))
            .findFirst()
            .orElse(null);
    if (step == null) {
      return false;
    }
    // MariaDB follows a renamed column into an expression, until the table is open twice at once.
    boolean followsRename =
        server.isMariaDb()
            && records(step, ExpressionPinsColumnName.class)
            && clause.matches("(?s).*MODIFY COLUMN .* (AS|DEFAULT|CHECK) \\(.*");
    // Patch releases differ in what they allow a column that a table which is to go refers to.
    boolean releasesParent =
        records(step, ParentChangesBeforeChild.class)
            && clause.contains("DROP FOREIGN KEY")
            && plan.statements()
                .contains(step.sql().replaceFirst("(?s)ALTER (TABLE \\S+).*", "DROP $1"));
    return followsRename
        || releasesParent
        || isStageOfColumn(clause)
        || CLAUSES.entrySet().stream()
            .anyMatch(entry -> records(step, entry.getKey()) && clause.contains(entry.getValue()));
  }

  private boolean isStageOfColumn(String clause) {
    Matcher column = MODIFIED.matcher(clause);
    if (!column.find()) {
      return false;
    }
    List<Step> stages =
        plan.steps().stream().filter(step -> step.sql().contains(column.group(1))).toList();
    return stages.size() > 1
        && stages.stream()
            .anyMatch(step -> COLUMN_IN_STAGES.stream().anyMatch(type -> records(step, type)));
  }

  private static boolean records(Step step, Class<? extends Workaround> type) {
    return step.workarounds().stream()
        .anyMatch(workaround -> workaround.name().equals(type.getSimpleName()));
  }

  /**
   * These are changes between the schemas, and no workarounds, but the server may make them
   * unasked.
   */
  private boolean isCarefulDrop(Omission omission) {
    String clause = omission.missing();
    String statement = omission.statement();
    // An index that is left when one of its columns goes is rebuilt, only to be dropped later. A
    // unique one may refuse rows meanwhile.
    boolean isLast = statement.equals(plan.statements().get(plan.statements().size() - 1));
    boolean sparesRebuild =
        clause.matches("(?s).*DROP (PRIMARY )?KEY.*")
            && statement.contains("DROP COLUMN")
            && !isLast;
    // The servers carry some indexes to a new column of the old one's name, and refuse others
    // (1089).
    boolean leavesReplacedColumn =
        clause.contains("DROP KEY")
            && statement.matches(
                "(?s).*DROP COLUMN (\\S+),.*ADD COLUMN \\1.*ADD CONSTRAINT "
                    + clause.replaceFirst("(?s).*DROP KEY ", "")
                    + ".*");
    // MySQL 5.7 should refuse to drop the index of a foreign key, but may lose the foreign key
    // instead.
    boolean dropsBoth = clause.contains("DROP FOREIGN KEY") && statement.contains("DROP KEY");
    boolean freesIndex =
        dropsBoth
            && server.flavor().startsWith("mysql-5")
            && !plan.text().contains("ADD CONSTRAINT");
    return sparesRebuild || leavesReplacedColumn || freesIndex;
  }
}
