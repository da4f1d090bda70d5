package dev.schemadiff.internal.lint.advice;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Looks at each MODIFY and CHANGE. They replace a column's whole definition, which is easily
 * forgotten:
 *
 * <pre>
 * CREATE TABLE t (n INT NOT NULL DEFAULT 0);
 * ALTER TABLE t MODIFY n BIGINT;  -- n is now nullable, and its default is NULL
 * </pre>
 */
final class ColumnAdvice {
  /** An attribute that a clause has left out, and how to give it back to the column. */
  private record Lost(String words, Consumer<Column.Builder> restore) {}

  private final WrittenStatement statement;
  private final TableDiff diff;
  private final ServerSettings server;

  ColumnAdvice(WrittenStatement statement, TableDiff diff, ServerSettings server) {
    this.statement = statement;
    this.diff = diff;
    this.server = server;
  }

  void report() {
    for (Located<AlterClause> clause : statement.clauses()) {
      if (clause.value() instanceof ChangeColumn change) {
        diff.kept().stream()
            .filter(column -> column.old().name().equalsIgnoreCase(change.name()))
            .findFirst()
            .flatMap(column -> examine(change, column.old(), column.now()))
            .ifPresent(
                finding ->
                    statement.findings.add(statement.placed(finding).at(statement.at(clause))));
      }
    }
  }

  private Optional<Finding> examine(ChangeColumn change, Column old, Column now) {
    Subject subject = Subject.table(diff.name()).column(now.name());
    boolean moves = change.placement() != null && diff.reorders();
    if (old.equals(now)) {
      // Beside CONVERT TO, such a clause keeps the column as it is. With an index or a check, it
      // adds that.
      boolean hasPurpose =
          moves || statement.changes.has(ConvertCharset.class) || sharesText(change);
      return hasPurpose
          ? Optional.empty()
          : Optional.of(
              StatementRules.NEEDLESS_CLAUSE.finding(
                  subject, subject + " has this definition already"));
    }
    List<Lost> lost = lost(change.definition(), old, now);
    Column restored =
        now.with(column -> lost.forEach(attribute -> attribute.restore().accept(column)));
    if (lost.isEmpty() || (restored.equals(old) && !moves)) {
      return Optional.empty();
    }
    Finding finding =
        StatementRules.LOST_ATTRIBUTE.finding(
            subject,
            subject
                + " loses what the clause does not repeat: "
                + lost.stream().map(Lost::words).collect(joining(", ")));
    return Optional.of(fix(change, restored).map(finding::withFix).orElse(finding));
  }

  private boolean sharesText(ChangeColumn change) {
    List<Located<AlterClause>> all = statement.clauses();
    Span text =
        all.stream().filter(clause -> clause.value().equals(change)).findFirst().orElseThrow().at();
    return all.stream().filter(clause -> clause.at().equals(text)).count() > 1;
  }

  private List<Lost> lost(ColumnDefinition written, Column old, Column now) {
    List<Lost> lost = new ArrayList<>();
    boolean asksForNull =
        written.statesNullability() || written.column().defaultValue().equals(DefaultValue.NULL);
    if (!old.nullable() && now.nullable() && !asksForNull) {
      lost.add(
          new Lost(
              "NOT NULL",
              column -> {
                column.nullable = false;
                column.defaultValue = now.asNotNull().defaultValue();
              }));
    }
    if (losesDefault(written.column(), old, now)) {
      lost.add(
          new Lost(
              ElementPrinter.defaultClause(old.defaultValue()).strip(),
              column -> column.defaultValue = old.defaultValue()));
    }
    if (old.onUpdate() != null && now.onUpdate() == null && now.type().kind().isDateTime()) {
      lost.add(new Lost("ON UPDATE " + old.onUpdate(), column -> column.onUpdate = old.onUpdate()));
    }
    if (old.autoIncrement() && !now.autoIncrement() && now.type().kind().isInteger()) {
      lost.add(new Lost("AUTO_INCREMENT", column -> column.autoIncrement = true));
    }
    if (losesCollation(written, old, now)) {
      lost.add(
          new Lost(
              "COLLATE " + requireNonNull(old.collation()).name(),
              column -> column.collation = old.collation()));
    }
    if (old.comment() != null && now.comment() == null) {
      lost.add(new Lost("its COMMENT", column -> column.comment = old.comment()));
    }
    return lost;
  }

  /**
   * A default is left behind on purpose where the column gets a type or a role that it does not
   * suit.
   */
  private static boolean losesDefault(Column written, Column old, Column now) {
    boolean isLeftOut =
        !(old.defaultValue() instanceof DefaultValue.Special)
            && written.defaultValue().equals(DefaultValue.NONE)
            && now.defaultValue() instanceof DefaultValue.Special;
    boolean fillsItself = now.autoIncrement() || now.generation() != null;
    return isLeftOut && !fillsItself && old.type().kind().family() == now.type().kind().family();
  }

  /**
   * Beside a new default for the table, a clause without a collation is meant to take that default.
   */
  private boolean losesCollation(ColumnDefinition written, Column old, Column now) {
    boolean changes =
        old.collation() != null
            && now.collation() != null
            && !old.collation().equals(now.collation());
    boolean isUnasked =
        written.charset().equals(CharsetSpec.NONE) && !diff.has(Change.CollationChanged.class);
    return changes && isUnasked && old.type().kind().family() == now.type().kind().family();
  }

  /** The statement with the whole definition in the clause, if the server takes it. */
  private Optional<String> fix(ChangeColumn change, Column restored) {
    return AlterText.of(statement)
        .map(
            alter ->
                alter.map(
                    clause ->
                        clause.parsed().equals(List.of(change))
                            ? redefining(change, restored, diff.after(), statement.flavor())
                            : clause))
        .flatMap(
            alter ->
                Suggestion.of(
                    List.of(new Suggestion.Draft(alter)), statement, statement.namesCost(), server))
        .filter(
            suggestion -> suggestion.result().column(restored.name()).equals(Optional.of(restored)))
        .map(Suggestion::sql);
  }

  /** A MODIFY or CHANGE with another definition. */
  static AlterText.Clause redefining(
      ChangeColumn change, Column column, Table table, Flavor flavor) {
    return AlterText.Clause.of(
        new ChangeColumn(
            change.name(), Definitions.column(column, table, flavor), change.placement(), false),
        flavor);
  }
}
