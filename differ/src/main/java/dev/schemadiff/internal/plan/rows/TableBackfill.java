package dev.schemadiff.internal.plan.rows;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.table.EarlyStages;
import dev.schemadiff.internal.plan.table.FillSteps;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.ExprPrinter;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.FillValue;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Plans the backfills of one table. They come before any table's own statements, so an expression
 * can read what the plan drops:
 *
 * <pre>
 * ALTER TABLE users ADD name varchar(80) DEFAULT NULL COMMENT '…';
 * UPDATE users SET name = CONCAT(first, ' ', last), updated_at = updated_at WHERE name IS NULL;
 * </pre>
 *
 * NOT NULL, the default, indexes and foreign keys follow with the table's main statement, which
 * also removes the {@linkplain Backfill#PENDING comment}.
 */
final class TableBackfill {
  private final Rehearsal rehearsal;
  private final Schema target;
  private final ObjectName name;
  private final Table after;
  private final Map<String, String> renames;
  private final FillSteps steps;
  private final RowWork work;

  /** The columns that have been added by this plan, in lower case. */
  private final Set<String> added = new HashSet<>();

  /** The columns that have no NULL after their UPDATE, in lower case. */
  private final Set<String> complete = new HashSet<>();

  TableBackfill(Rehearsal rehearsal, Comparison comparison, ObjectName name, RowWork work) {
    this.rehearsal = rehearsal;
    this.target = comparison.target();
    this.name = name;
    this.after = target.table(name).orElseThrow();
    this.renames = comparison.renames().columns().getOrDefault(name, Map.of());
    this.steps = new FillSteps(rehearsal, target, name, renames);
    this.work = work;
  }

  /** {@code creation} creates a new table that an expression reads. */
  void plan(List<Backfill> backfills, Consumer<ObjectName> creation) {
    prepareColumns(backfills);
    List<BackfillExpression> expressions =
        backfills.stream()
            .map(
                backfill ->
                    new BackfillExpression(
                        backfill, rehearsal.table(name), renames, rehearsal.flavor()))
            .toList();
    for (BackfillExpression expression :
        DependencyOrder.sort(
            expressions,
            reader ->
                expressions.stream()
                    .filter(other -> reader.mentions(present(other.backfill()).name()))
                    .toList())) {
      Column column = present(expression.backfill());
      Optional<QueryMistake> mistake = expression.check(column.name(), rehearsal, target);
      if (mistake.isEmpty()) {
        expression.newTables().forEach(creation);
        fill(column, expression);
      } else if (wasFilledEarlier(column, mistake.get())) {
        work.warn(
            Messages.warning(
                Code.UNUSED_SETTING,
                Messages.PROGRAM,
                expression.backfill().title()
                    + " is taken as done by an earlier run, as it "
                    + mistake.get().message()));
      } else {
        throw expression.error(mistake.get());
      }
    }
  }

  /** A run drops what an expression reads only after all of its UPDATEs. */
  private boolean wasFilledEarlier(Column column, QueryMistake mistake) {
    return mistake.kind() == QueryMistake.Kind.MISSING
        && Backfill.isPending(column)
        && !added.contains(fold(column.name()));
  }

  private Column present(Backfill backfill) {
    return steps.sourceOf(backfill.column()).orElseThrow();
  }

  private void prepareColumns(List<Backfill> backfills) {
    List<Column> fresh = new ArrayList<>();
    for (Backfill backfill : backfills) {
      Column goal = after.column(backfill.column()).orElseThrow();
      if (steps.sourceOf(goal.name()).isPresent()) {
        retype(present(backfill), goal);
      } else if (rehearsal.table(name).column(goal.name()).isPresent()) {
        throw Messages.error(
            Code.CANNOT_PLAN,
            backfill.title()
                + " cannot be used while another column has that name; rename or drop that one in a"
                + " migration of its own");
      } else {
        added.add(fold(goal.name()));
        fresh.add(
            goal.with(
                early -> {
                  early.onUpdate = null;
                  early.comment = Backfill.PENDING;
                  early.check =
                      goal.expressions().stream()
                              .flatMap(each -> each.columns().stream())
                              .allMatch(goal.name()::equals)
                          ? goal.check()
                          : null;
                }));
      }
    }
    steps
        .stepTo(steps.withEmpty(fresh))
        .ifPresent(
            step -> {
              if (!rehearsal.wouldAccept(step)) {
                throw Messages.error(
                    Code.CANNOT_PLAN,
                    "table "
                        + name
                        + " cannot take the columns of its backfills before its other changes; make"
                        + " those in a migration of their own");
              }
              rehearsal.add(step);
            });
  }

  /**
   * The value may need the new type, such as a new member of an ENUM. A conversion that could take
   * workarounds is left to the table's own statements.
   */
  private void retype(Column old, Column goal) {
    Table table = rehearsal.table(name);
    boolean isPlain =
        old.type().kind().family() == goal.type().kind().family()
            && Objects.equals(old.collation(), goal.collation());
    boolean isLinked =
        table.foreignKeys().values().stream()
                .anyMatch(foreignKey -> foreignKey.reference().columns().contains(old.name()))
            || rehearsal.referencesTo(name).stream()
                .anyMatch(reference -> reference.parentColumns().contains(old.name()));
    if (!isPlain || isLinked || old.hasTypeOf(goal)) {
      return;
    }
    Table stage =
        table.with(
            changed ->
                changed.columns.set(
                    table.columns().indexOf(old), old.with(column -> column.type = goal.type())));
    if (EarlyStages.between(table, stage, rehearsal.flavor()).isEmpty()) {
      steps.stepTo(stage).filter(rehearsal::wouldAccept).ifPresent(rehearsal::add);
    }
  }

  private void fill(Column column, BackfillExpression expression) {
    Table table = rehearsal.table(name);
    boolean mayBeNull =
        expression.mayBeNull(
            read ->
                complete.contains(fold(read))
                    || table.column(read).filter(other -> !other.nullable()).isPresent());
    if (!mayBeNull) {
      complete.add(fold(column.name()));
    }
    Optional<ObjectName> unknown =
        expression.tables().stream()
            .filter(read -> !read.equals(name) && !work.isInOldSchema(read))
            .findFirst();
    unknown.ifPresent(
        read ->
            work.warn(
                Messages.note(
                    Code.NOT_COUNTED,
                    Messages.PROGRAM,
                    "the values of "
                        + expression.backfill().title()
                        + " cannot be checked against the rows beforehand, as it reads "
                        + read
                        + ", which the old schema does not have")));
    List<String> triggers =
        rehearsal.catalog().triggersOf(name).stream()
            .filter(trigger -> trigger.moment().contains("UPDATE"))
            .map(trigger -> "It fires trigger " + quote(trigger.name()) + " for each of them.")
            .toList();
    rehearsal.add(
        steps
            .update(
                column.name(),
                new FillValue(expression.sql(), mayBeNull, unknown.isPresent()),
                List.of())
            .inDatabase(expression.tables().size() > 1 ? name.database() : null)
            .noting(triggers)
            .remarking(Step.Topic.FAILURE, risks(column, table, expression)));
  }

  /**
   * The words are those of the same risks of an ALTER TABLE, under which {@code check} counts the
   * rows.
   */
  private List<String> risks(Column column, Table table, BackfillExpression expression) {
    List<String> risks = new ArrayList<>();
    if (!surelyFits(column, expression)) {
      risks.add(FillSteps.unfitValues(expression.backfill().column()));
    }
    table.indexes().values().stream()
        .filter(
            index ->
                index.shape().kind().isUnique() && index.shape().columns().contains(column.name()))
        .forEach(index -> risks.add("duplicates under unique key " + quote(index.name())));
    table.foreignKeys().values().stream()
        .filter(foreignKey -> foreignKey.reference().columns().contains(column.name()))
        .forEach(foreignKey -> risks.add("orphans under foreign key " + quote(foreignKey.name())));
    table.checks().values().stream()
        .filter(check -> check.enforced() && check.condition().columns().contains(column.name()))
        .forEach(check -> risks.add("rows that fail check " + quote(check.name())));
    return risks;
  }

  /**
   * A column holds the values of one with its type, and a constant that it would take as a default.
   */
  private boolean surelyFits(Column column, BackfillExpression expression) {
    Expr tree = expression.tree().orElse(null);
    if (tree == null || column.check() != null) {
      return false;
    }
    if (tree instanceof ColumnRef other) {
      return rehearsal.table(name).column(other.name()).filter(column::hasTypeOf).isPresent();
    }
    if (tree instanceof Call call) {
      return column.type().kind().isDateTime()
          && Set.of("now", "current_timestamp", "utc_timestamp").contains(fold(call.name()));
    }
    if (!(tree instanceof Literal literal)) {
      return false;
    }
    if (column.type().kind().isLargeObject()) {
      return column.type().kind().isTextOrBlob()
          && literal.toBytes().length <= column.type().kind().capacity();
    }
    String trial =
        "ALTER TABLE "
            + name
            + " ALTER COLUMN "
            + quote(column.name())
            + " SET DEFAULT "
            + ExprPrinter.print(literal);
    return rehearsal.wouldAccept(
        Step.of(
            StatementParser.statement(
                    new SqlText(trial, Dialect.stock(rehearsal.flavor())).tokens())
                .value()));
  }
}
