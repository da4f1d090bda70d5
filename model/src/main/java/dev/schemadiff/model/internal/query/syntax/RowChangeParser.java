package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Derived;
import dev.schemadiff.model.internal.query.syntax.Tree.Evaluation;
import dev.schemadiff.model.internal.query.syntax.Tree.From;
import dev.schemadiff.model.internal.query.syntax.Tree.Insert;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.JsonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Rows;
import dev.schemadiff.model.internal.query.syntax.Tree.Source;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.query.syntax.Tree.Term;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Reads INSERT, REPLACE, UPDATE and DELETE. Each method starts after the statement's first word.
 */
final class RowChangeParser {
  private final Parsing parsing;
  private final Tokens in;
  private final QueryParser queries;
  private final List<Name> assigned = new ArrayList<>();
  private final List<Value> values = new ArrayList<>();

  RowChangeParser(Parsing parsing) {
    this.parsing = parsing;
    this.in = parsing.in;
    this.queries = new QueryParser(parsing);
  }

  Insert insert(boolean isReplace) {
    parsing.skipAll("LOW_PRIORITY", "DELAYED", "HIGH_PRIORITY", "IGNORE");
    in.accept("INTO");
    TableRef table = parsing.table();
    if (in.accept("PARTITION")) {
      parsing.namesInBrackets();
    }
    List<Name> columns =
        in.at("(") && !QueryParser.atQuery(in)
            ? in.bracketedListOrNone(unused -> parsing.qualifiedName())
            : List.of();
    Term rows = null;
    if (columns.isEmpty() && in.accept("SET")) {
      assignments();
    } else {
      rows = rows();
    }
    boolean hasRowAlias = parsing.accept(Capability.INSERT_ROW_ALIAS, "AS");
    if (hasRowAlias) {
      parsing.name();
      parsing.namesInBrackets();
    }
    if (!isReplace && in.accept("ON")) {
      in.expect("DUPLICATE", "KEY", "UPDATE");
      assignments();
    }
    returning();
    return new Insert(
        table,
        columns,
        rows,
        new Evaluation(List.of(), From.of(table), assigned, values),
        hasRowAlias);
  }

  private Term rows() {
    int start = in.position();
    Span at = in.span(in.peek());
    if (in.acceptAny("VALUES", "VALUE")) {
      if (in.at("ROW")) {
        parsing.require(Capability.TABLE_AND_VALUES_ROW, at, null);
      }
      Rows rows = queries.rows(at);
      if (!in.atAny("ORDER", "LIMIT") && !QueryParser.atSetOperator(in)) {
        return rows;
      }
      in.moveTo(start);
    } else if (!QueryParser.atQuery(in)) {
      throw in.expected("VALUES, SET or a query");
    }
    return queries.query();
  }

  Evaluation update(List<CommonTable> with) {
    parsing.skipAll("LOW_PRIORITY", "IGNORE");
    From from = new FromParser(parsing).from();
    in.expect("SET");
    assignments();
    filter();
    return new Evaluation(with, from, assigned, values);
  }

  Evaluation delete(List<CommonTable> with) {
    parsing.skipAll("LOW_PRIORITY", "QUICK", "IGNORE");
    boolean startsWithFrom = in.accept("FROM");
    int start = in.position();
    List<Name> targets = in.commaList(unused -> parsing.qualifiedName());
    From from;
    if (startsWithFrom && targets.size() == 1 && !in.at("USING")) {
      in.moveTo(start);
      from = singleTable();
    } else {
      in.expect(startsWithFrom ? "USING" : "FROM");
      from = new FromParser(parsing).from();
      targets.forEach(target -> requireAmong(from, target));
    }
    filter();
    returning();
    return new Evaluation(with, from, assigned, values);
  }

  private From singleTable() {
    TableRef table = new FromParser(parsing).table();
    if (table.alias() != null) {
      parsing.require(
          Capability.SINGLE_TABLE_DELETE_ALIAS,
          table.at(),
          "name the alias before FROM too, as in DELETE x FROM t AS x");
    }
    return From.of(table);
  }

  /** {@code DELETE t FROM t AS x} is refused, as the table goes by its alias. */
  private void requireAmong(From from, Name target) {
    String name = target.name().equals("*") ? requireNonNull(target.table()) : target.name();
    if (!has(from, name)) {
      parsing.mistakes.add(
          QueryMistake.unparsable(
              target.at(),
              1109,
              "deletes from "
                  + quote(name)
                  + ", which is none of the statement's tables or aliases"));
    }
  }

  private static boolean has(Source source, String name) {
    if (source instanceof From from) {
      return from.joins().stream().anyMatch(join -> has(join.source(), name));
    }
    if (source instanceof TableRef table) {
      return requireNonNullElse(table.alias(), table.name().name()).equalsIgnoreCase(name);
    }
    return (source instanceof Derived derived ? derived.alias() : ((JsonTable) source).alias())
        .equalsIgnoreCase(name);
  }

  private void assignments() {
    do {
      assigned.add(parsing.qualifiedName());
      if (!in.accept(":=")) {
        in.expect("=");
      }
      values.add(new ValueParser(parsing).valueOrDefault());
    } while (in.accept(","));
  }

  private void filter() {
    if (in.accept("WHERE")) {
      values.add(new ValueParser(parsing).value());
    }
    values.addAll(queries.orderBy());
    int start = in.position();
    if (queries.limit()
        && in.textSince(start).tokenList().stream()
            .anyMatch(token -> token.is(",") || token.is("OFFSET"))) {
      parsing.mistakes.add(
          QueryMistake.syntax(in.since(start), "the LIMIT of an UPDATE or DELETE takes no offset"));
    }
  }

  private void returning() {
    if (parsing.accept(Capability.RETURNING, "RETURNING")) {
      queries.items().stream().map(Item::value).filter(Objects::nonNull).forEach(values::add);
    }
  }
}
