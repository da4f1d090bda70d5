package dev.schemadiff.internal.lint.advice;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterLock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts the risks and the cost of a statement, hand-written or planned, into findings: at most one
 * of each rule.
 */
final class RiskFindings {
  private RiskFindings() {}

  /** {@code end} is the schema after the last statement of the change. */
  static List<Finding> of(
      Subject subject,
      List<Risk> risks,
      Schema end,
      @Nullable Cost cost,
      StatementChanges statement) {
    List<Risk> losses = ofKind(risks, Risk.Kind.DESTRUCTIVE);
    // That a dropped column is gone goes without saying, and a view is redefined on purpose.
    List<Risk> breakages =
        ofKind(risks, Risk.Kind.BREAKING).stream()
            .filter(
                risk ->
                    risk.cause().isEmpty()
                        || losses.stream().noneMatch(loss -> loss.cause().equals(risk.cause())))
            .filter(
                risk ->
                    risk.cause()
                        .filter(
                            cause ->
                                cause instanceof Change.ObjectRedefined
                                    || cause instanceof Change.ObjectCreated
                                    || isUndone(cause, end))
                        .isEmpty())
            .toList();
    List<Finding> findings = new ArrayList<>();
    finding(StatementRules.DESTRUCTIVE, subject, "may lose data", losses).ifPresent(findings::add);
    finding(
            StatementRules.MAY_FAIL,
            subject,
            "may fail on existing rows",
            ofKind(risks, Risk.Kind.MAY_FAIL))
        .ifPresent(findings::add);
    finding(StatementRules.BREAKING, subject, "may break running code", breakages)
        .ifPresent(findings::add);
    if (cost != null && cost.blocksWrites() && readsAllRows(cost, statement)) {
      findings.add(StatementRules.BLOCKING.finding(subject, blocking(subject, cost, statement)));
    }
    return findings;
  }

  private static List<Risk> ofKind(List<Risk> risks, Risk.Kind kind) {
    return risks.stream().filter(risk -> risk.kind() == kind).toList();
  }

  private static Optional<Finding> finding(
      Rule rule, Subject subject, String effect, List<Risk> risks) {
    if (risks.isEmpty()) {
      return Optional.empty();
    }
    String reasons = risks.stream().map(Risk::reason).distinct().collect(joining("; "));
    String where = reasons.contains(subject.toString()) ? "" : " on " + subject;
    return Optional.of(
        rule.finding(subject, "the statement" + where + " " + effect + ": " + reasons));
  }

  /**
   * A lock that is held only while the dictionary changes, as for a new RANGE partition, is no
   * outage.
   */
  private static boolean readsAllRows(Cost cost, StatementChanges statement) {
    return cost.rebuilds()
        || statement.diff() == null
        || !statement.changes(Change.IndexAdded.class).isEmpty();
  }

  private static String blocking(Subject subject, Cost cost, StatementChanges statement) {
    if (statement.diff() == null && !cost.rebuilds()) {
      return "the statement locks every row of " + subject + " until it commits";
    }
    boolean onPartitions = statement.maintainsPartitions() || statement.onPartitions().isPresent();
    String work =
        !cost.rebuilds()
            ? "builds an index"
            : onPartitions
                ? "rebuilds partitions"
                : cost.algorithm() == AlterAlgorithm.COPY
                    ? "copies the table"
                    : "rebuilds the table";
    return "the server blocks "
        + (cost.lock() == AlterLock.EXCLUSIVE ? "reads and writes of " : "writes to ")
        + subject
        + " while it "
        + work;
  }

  /** The first object or database that some changes are about. */
  static Optional<Subject> subjectOf(List<? extends Change> changes) {
    return changes.stream().findFirst().map(RiskFindings::subjectOf);
  }

  private static Subject subjectOf(Change change) {
    if (change instanceof Change.TableRenamed renamed) {
      return Subject.table(renamed.oldName());
    }
    if (change instanceof Change.OfObject object) {
      return Subject.of(object.object().kind(), object.name());
    }
    return change instanceof Change.InTable part
        ? Subject.table(part.table())
        : Subject.database(((Change.OfDatabase) change).name());
  }

  /**
   * Whether what a change removes is there again in the end, as after DROP PROCEDURE and CREATE
   * PROCEDURE.
   */
  private static boolean isUndone(Change change, Schema end) {
    if (change instanceof Change.ObjectDropped dropped) {
      return end.find(dropped.object().kind(), dropped.name()).isPresent();
    }
    if (change instanceof Change.TableRenamed renamed) {
      return end.table(renamed.oldName()).isPresent();
    }
    Table table =
        change instanceof Change.InTable part ? end.table(part.table()).orElse(null) : null;
    if (table == null) {
      return false;
    }
    if (change instanceof Change.ColumnDropped dropped) {
      return table.column(dropped.column().name()).isPresent();
    }
    if (change instanceof Change.IndexDropped dropped) {
      Index again = table.indexes().get(fold(dropped.before().name()));
      return again != null && again.shape().kind() == dropped.before().shape().kind();
    }
    return change instanceof Change.ForeignKeyDropped dropped
        && table.foreignKeys().values().stream()
            .map(ForeignKey::reference)
            .anyMatch(
                again ->
                    again.columns().equals(dropped.before().reference().columns())
                        && again.parent().equals(dropped.before().reference().parent()));
  }
}
