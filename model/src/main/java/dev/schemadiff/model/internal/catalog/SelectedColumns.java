package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.SELECTED_EXPRESSIONS_GET_DEFAULTS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.query.Resolved;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** The columns that CREATE TABLE … SELECT takes from its query. */
final class SelectedColumns {
  private static final Message CURE =
      Message.of(
          "; define the column before the SELECT, or leave the table out with ",
          SettingName.EXCLUDE);

  private SelectedColumns() {}

  /**
   * Adds the query's columns to a table. Columns that are defined but not selected come first, and
   * then the selected ones in the query's order.
   */
  static void addTo(Table.Builder table, Located<SqlText> text, StatementContext run) {
    ObjectName context = run.qualified(ObjectName.of(table.name));
    SqlText select =
        new SqlText(
            text.value().text().replaceFirst("(?i)^TABLE\\s", "SELECT * FROM "),
            text.value().dialect());
    Query query =
        Views.bind(
            Query.unbound(select, List.of()),
            context,
            ObjectStore.databaseOf(context),
            run.catalog(),
            run.store()::relation);
    UnknownColumns unknown = run.catalog().unknownColumns();
    if (query.resolved().isEmpty()) {
      String why = "the columns of this query cannot be derived: " + query.problem().orElseThrow();
      // In a folder of scripts, a later file may yet create the tables that the query reads.
      if (!run.catalog().isExistingDefaultDatabase(run.catalog().defaultDatabase())) {
        throw text.at().missing(why, " ", List.of());
      }
      table.columns.add(unknown.standIn("(unknown)", table, text.at().unknowable(why, CURE)));
      return;
    }
    for (Resolved.Output output : query.resolved().get().outputs()) {
      Optional<Column> declared =
          table.columns.stream()
              .filter(column -> column.name().equalsIgnoreCase(output.name()))
              .findFirst();
      declared.ifPresent(table.columns::remove);
      table.columns.add(
          declared.orElseGet(
              () -> columnFor(output, table, ObjectStore.databaseOf(context), text.at(), run)));
    }
  }

  /** The column for one item of the select list, or a stand-in if its type cannot be derived. */
  private static Column columnFor(
      Resolved.Output output, Table.Builder table, String database, Span at, StatementContext run) {
    UnknownColumns unknown = run.catalog().unknownColumns();
    Column derived = derive(output, database, run).orElse(null);
    if (derived == null) {
      String problem =
          "the type of column " + quote(output.name()) + " cannot be derived from the query";
      return unknown.standIn(
          output.name(), table, at.find(output.name()).unknowable(problem, CURE));
    }
    return derived.with(
        copy -> {
          copy.name = output.name();
          // A copy of a stand-in is unknown too, which its origin shows.
          copy.origin = unknown.has(derived) ? derived.origin() : table.origin;
        });
  }

  private static Optional<Column> derive(
      Resolved.Output output, String database, StatementContext run) {
    Resolved.StoredColumn origin = output.origin();
    if (origin == null) {
      return ofExpression(output.meaning(), run);
    }
    return run.store()
        .table(origin.relation().in(database))
        .flatMap(table -> table.column(origin.column()))
        .map(column -> copyOf(column, origin.optional()));
  }

  /**
   * The copy of a column is not AUTO_INCREMENT, generated or invisible. It allows NULL if its table
   * is on the optional side of an outer join.
   */
  private static Column copyOf(Column column, boolean outerJoined) {
    return column.with(
        copy -> {
          copy.nullable |= outerJoined;
          if (column.autoIncrement()) {
            copy.defaultValue = new DefaultValue.Constant(Expression.of(Literal.number(0)));
          } else if (copy.nullable && copy.defaultValue instanceof DefaultValue.Special) {
            copy.defaultValue = DefaultValue.NULL;
          }
          copy.autoIncrement = false;
          copy.generation = null;
          copy.invisible = false;
        });
  }

  /**
   * The column for COUNT() or a number. The types of other expressions differ between servers, and
   * are not derived.
   */
  private static Optional<Column> ofExpression(Expr meaning, StatementContext run) {
    DataType type;

    if (meaning instanceof Call call && call.name().equals("count")) {
      type = DataType.of(TypeKind.BIGINT).withLength(21);
    } else if (meaning instanceof Literal number
        && number.kind() == LiteralKind.NUMBER
        && number.value().matches("\\d{1,8}")) {
      type = DataType.of(TypeKind.INT).withLength(number.value().length());
    } else if (meaning instanceof Literal number
        && number.kind() == LiteralKind.NUMBER
        && number.value().matches("\\d{1,20}\\.\\d{1,20}")) {
      type =
          DataType.of(TypeKind.DECIMAL)
              .withSize(number.value().length() - 1, new BigDecimal(number.value()).scale());
    } else {
      return Optional.empty();
    }
    Column.Builder column = new Column.Builder("", type);
    column.nullable = false;

    column.defaultValue =
        run.flavor().has(SELECTED_EXPRESSIONS_GET_DEFAULTS)
            ? new DefaultValue.Constant(Expression.of(Literal.number(0)))
            : DefaultValue.NONE;
    return Optional.of(
        ColumnRules.normalize(
            new Located<>(
                run.at(), new ColumnDefinition(column.build(), CharsetSpec.NONE, true, false)),
            Collation.BINARY,
            run.environment()));
  }
}
