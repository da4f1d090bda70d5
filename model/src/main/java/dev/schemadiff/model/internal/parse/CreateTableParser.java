package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTableLike;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Reads CREATE TABLE. */
final class CreateTableParser {
  private CreateTableParser() {}

  static Statement createTable(Tokens in, IfPresent ifPresent, Hints hints) {
    Origin origin = in.origin();
    ObjectName name = ExpressionParser.objectName(in);
    if (in.at("LIKE") || in.at("(", "LIKE")) {
      ObjectName model = in.at("(") ? in.bracketed(CreateTableParser::like) : like(in);
      return new CreateTableLike(name, ifPresent, model, hints.applyToTable(origin));
    }
    List<Located<TableElement>> elements =
        in.at("(") && !atQuery(in) ? elements(in, hints) : List.of();
    Located<TableSettings> settings = in.located(inner -> TableOptionParser.settings(inner, true));
    List<String> engines = new ArrayList<>(0);
    Located<PartitionClause> partitioning =
        in.at("PARTITION")
            ? in.located(inner -> PartitionParser.partitionBy(inner, engines::add))
            : null;
    // A table that names no engine has that of its partitions.
    if (settings.value().engine() == null && !engines.isEmpty()) {
      settings = settings.with(settings.value().withEngine(engines.get(0)));
    }
    Located<SqlText> query = null;
    boolean announced = in.acceptAny("IGNORE", "REPLACE");
    if (in.accept("AS") || announced || atQuery(in)) {
      if (!atQuery(in)) {
        throw in.expected("a query");
      }
      int start = in.position();
      in.skipStatement();
      query = new Located<>(in.since(start), in.textSince(start));
    } else if (elements.isEmpty()) {
      throw in.expected("the table's columns in brackets");
    }
    return new CreateTable(
        name, ifPresent, elements, settings, partitioning, query, hints.applyToTable(origin));
  }

  private static ObjectName like(Tokens in) {
    in.expect("LIKE");
    return ExpressionParser.objectName(in);
  }

  static boolean atQuery(Tokens in) {
    int ahead = 0;
    while (in.peek(ahead).is("(")) {
      ahead++;
    }
    return switch (in.peek(ahead).key()) {
      case "SELECT", "TABLE", "VALUES" -> true;
      case "WITH" -> !in.peek(ahead + 1).is("SYSTEM");
      default -> false;
    };
  }

  /** A bracketed list of columns, indexes and constraints. */
  static List<Located<TableElement>> elements(Tokens in, Hints hints) {
    List<Located<TableElement>> elements = new ArrayList<>();
    in.expect("(");
    do {
      int start = in.position();
      List<TableElement> item =
          IndexAndConstraintParser.isAhead(in)
              ? List.of(IndexAndConstraintParser.indexOrConstraint(in).element())
              : ColumnParser.column(in);
      Span span = in.since(start);
      for (int i = 0; i < item.size(); i++) {
        elements.add(new Located<>(span, i == 0 ? hints.apply(item.get(0), start) : item.get(i)));
      }
    } while (in.accept(","));
    if (!in.accept(")")) {
      throw in.expected("`,` or `)`");
    }
    return elements;
  }
}
