package dev.schemadiff.internal.skip;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.LikelyRenames;
import dev.schemadiff.internal.assess.risk.DataLoss;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Changes the target of a comparison until its plan discards no data.
 *
 * <p>Only a plan tells all that it loses. So each round plans, and gives the target the old form of
 * whatever a step would discard. What is left is an ordinary comparison, whose plan passes the
 * self-check like any other.
 */
public final class LosslessComparison {
  /** A round keeps a column's type, the next all of the column, and the next all of its table. */
  private static final int MAX_ROUNDS = 6;

  private final Comparison whole;
  private final Set<Diagnostic> warnings;
  private final KeptObjects kept;

  private LosslessComparison(Comparison whole) {
    this.whole = whole;
    warnings = new LinkedHashSet<>(whole.warnings());
    kept = new KeptObjects(whole, this::skipped);
  }

  /** The result's warnings list what it leaves out. */
  public static Comparison of(Comparison whole, Function<Comparison, List<Step>> planner) {
    LosslessComparison lossless = new LosslessComparison(whole);
    Comparison current = whole;
    for (int round = 0;
        round < MAX_ROUNDS && lossless.keepLosses(planner.apply(current));
        round++) {
      current = lossless.comparison();
    }
    return current;
  }

  /** Returns whether the steps discard anything that they may not. */
  private boolean keepLosses(List<Step> steps) {
    // One change can have several risks, as a DROP PARTITION has one for each partition.
    Map<ObjectName, Set<Change>> inTables = new LinkedHashMap<>();
    boolean found = false;
    for (Step step : steps) {
      for (Risk loss : DataLoss.of(step.statementChanges(), whole.flavor())) {
        if (Expiry.allows(loss, whole)) {
          continue;
        }
        found = true;
        Change cause = loss.cause().orElseThrow();
        if (cause instanceof Change.InTable part) {
          skipped("table " + part.table() + ": " + loss.reason());
          inTables.computeIfAbsent(part.table(), unused -> new LinkedHashSet<>()).add(cause);
        } else {
          skipped(loss.reason());
          kept.keepWhole(cause);
        }
      }
    }
    if (found) {
      inTables.forEach((table, causes) -> kept.keepInTable(table, List.copyOf(causes)));
      kept.settleConstraints();
      kept.settleViews();
    }
    return found;
  }

  private void skipped(String what) {
    warnings.add(Messages.warning(Code.SKIPPED_CHANGE, Messages.PROGRAM, "skipped: " + what));
  }

  private Comparison comparison() {
    Schema target = kept.target();
    List<Diagnostic> all = new ArrayList<>(warnings);
    for (Named<Table> wanted : whole.target().all(Table.class)) {
      target.table(wanted.name()).ifPresent(table -> all.addAll(blockedInserts(wanted, table)));
    }
    all.addAll(likelyRenames());
    return new Comparison(
        whole.reading(),
        whole.options(),
        whole.old(),
        whole.fresh(),
        target,
        whole.renames(),
        List.copyOf(all));
  }

  /** Code that is written for the new schema does not know a column that stays. */
  private static List<Diagnostic> blockedInserts(Named<Table> wanted, Table table) {
    return table.columns().stream()
        .filter(
            column ->
                column.needsValueInInsert() && wanted.object().column(column.name()).isEmpty())
        .map(
            column ->
                Messages.warning(
                    Code.KEPT_COLUMN,
                    Messages.PROGRAM,
                    "column "
                        + quote(column.name())
                        + " stays in table "
                        + wanted.name()
                        + ", and is NOT NULL without a default, so an INSERT that leaves it out"
                        + " fails; first make it nullable, or give it a default"))
        .toList();
  }

  /** Once the new name exists beside the old one, a rename hint is taken as applied. */
  private List<Diagnostic> likelyRenames() {
    return LikelyRenames.in(whole).stream()
        .map(
            likely ->
                Messages.warning(
                    Code.RENAME_HINT,
                    Messages.PROGRAM,
                    "this looks like a rename, but the data stays under the old name, and the new"
                        + " one starts empty; if it is one, add a rename hint or ",
                    likely.option(),
                    " before you run this"))
        .toList();
  }
}
