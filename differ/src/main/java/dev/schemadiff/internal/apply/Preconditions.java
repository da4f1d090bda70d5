package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.align.UncomparedObjects;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Finds the reasons not to start a plan, other than its rows. */
record Preconditions(Session session, LivePlan plan) {
  List<Diagnostic> refusals() throws SQLException {
    List<Diagnostic> refusals = new ArrayList<>(plan.swaps().doubts());
    if (plan.steps().isEmpty()) {
      return refusals;
    }

    List<String> grants = new NeededPrivileges(session, plan).lacking();
    List<Runnable> gates =
        List.of(
            this::requireNoFlyway,
            this::requireNoLoss,
            this::requireBackfillsGoOn,
            this::requireFinishable,
            () -> requireNone(grants),
            () -> plan.tools().requireUsable(plan.live(), session.database()));
    for (Runnable gate : gates) {
      try {
        gate.run();
      } catch (Stopped e) {
        refusals.addAll(e.diagnostics());
      }
    }
    return refusals;
  }

  private void requireNoFlyway() {
    List<String> histories =
        plan.live().all(Table.class).stream()
            .map(Named::object)
            .filter(
                table ->
                    table.name().equalsIgnoreCase("flyway_schema_history")
                        || UncomparedObjects.hasFlywaysColumns(table))
            .map(table -> "table " + quote(table.name()) + " is its history")
            .toList();
    if (!histories.isEmpty() && !session.options().allowsFlyway()) {
      throw new Stopped(
          Message.of(
              "Flyway manages this database, and would not know of the change; write a migration"
                  + " with `schemadiff flyway`, or say ",
              SettingName.ALLOW_FLYWAY),
          histories);
    }
  }

  private void requireNoLoss() {
    ApplyOptions.Losses losses = session.options().losses();
    if (losses == ApplyOptions.Losses.ALLOWED) {
      return;
    }
    plan.migration().requireExpiryAllowed();
    String where =
        losses == ApplyOptions.Losses.REFUSED
            ? ""
            : " (as a flag or as env.NAME.allow-destructive=true, since the line in"
                + " .schemadiff.properties is only for writing migrations)";
    plan.migration()
        .requireNoLoss(
            Message.of(
                SettingName.SKIP_DESTRUCTIVE,
                " leaves that out, and ",
                SettingName.ALLOW_DESTRUCTIVE,
                where));
  }

  /**
   * Without its backfill, the plan would leave the column empty, take away the comment that tells
   * of that, and drop the columns from which the values were to come.
   */
  private void requireBackfillsGoOn() {
    Comparison comparison = plan.migration().comparison();
    Renames renames = comparison.renames();
    List<String> unfilled = new ArrayList<>();
    for (Named<Table> table :
        renames.applyToColumns(renames.applyToTables(comparison.old())).all(Table.class)) {
      table.object().columns().stream()
          .filter(Backfill::isPending)
          .filter(column -> isAbandoned(table.name(), column.name(), comparison))
          .forEach(column -> unfilled.add("column " + table.name() + "." + quote(column.name())));
    }
    if (!unfilled.isEmpty()) {
      throw new Stopped(
          Message.of(
              "an earlier run has stopped in a backfill; give its ",
              SettingName.BACKFILL,
              " again, or remove the column's comment if the rows are as you want them"),
          unfilled);
    }
  }

  private static boolean isAbandoned(ObjectName table, String column, Comparison comparison) {
    boolean isFinished =
        comparison
            .target()
            .table(table)
            .flatMap(wanted -> wanted.column(column))
            .filter(wanted -> !Backfill.isPending(wanted))
            .isPresent();
    return isFinished
        && comparison.options().rows().backfills().stream()
            .noneMatch(backfill -> backfill.names(table.name(), column));
  }

  /** A script may be meant for another account, so for a script these are only warnings. */
  private void requireFinishable() {
    List<Message> lacks =
        plan.migration().requireFinishable().stream()
            .map(warning -> Notice.from(warning).cause())
            .toList();
    if (!lacks.isEmpty()) {
      throw new Stopped(Message.of("this account may be unable to finish the migration"), lacks);
    }
  }

  private static void requireNone(List<String> grants) {
    if (!grants.isEmpty()) {
      throw new Stopped(Message.of("the account lacks privileges that the plan needs"), grants);
    }
  }
}
