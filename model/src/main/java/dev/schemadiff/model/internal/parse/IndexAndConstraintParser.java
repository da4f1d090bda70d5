package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.APPLICATION_PERIODS;
import static dev.schemadiff.model.internal.flavor.Capability.ASC_AND_DESC_ONLY_IN_BTREE;
import static dev.schemadiff.model.internal.flavor.Capability.CHECKS;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_ENFORCEMENT;
import static dev.schemadiff.model.internal.flavor.Capability.FUNCTIONAL_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.IGNORED_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_ACTIONS_AFTER_MATCH;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;
import static dev.schemadiff.model.internal.flavor.Capability.VECTOR_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.VISIBLE_INDEX_KEYWORD;
import static dev.schemadiff.model.internal.flavor.Capability.WITHOUT_OVERLAPS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredCheck;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads indexes, foreign keys, checks and periods. */
final class IndexAndConstraintParser {
  private IndexAndConstraintParser() {}

  /** Whether an index, a constraint or a period is ahead, and not a column. */
  static boolean isAhead(Tokens in) {
    return in.atAny(
            "PRIMARY",
            "KEY",
            "UNIQUE",
            "CONSTRAINT",
            "INDEX",
            "FOREIGN",
            "FULLTEXT",
            "SPATIAL",
            "CHECK")
        || atPeriod(in)
        || atVectorIndex(in);
  }

  private static boolean atPeriod(Tokens in) {
    return in.at("PERIOD", "FOR") || in.at("PERIOD", "IF");
  }

  /** {@code VECTOR by_tint (tint)} is an index, but {@code vector CHAR(3)} is a column. */
  private static boolean atVectorIndex(Tokens in) {
    if (!in.at("VECTOR")) {
      return false;
    }
    Token second = in.peek(1);
    if (second.is("KEY") || second.is("INDEX") || second.is("(")) {
      return true;
    }
    boolean hasColumn = in.peek(2).is("(") && in.peek(3).isName() && in.peek(4).is(")");
    return second.isName() && hasColumn;
  }

  /** A name, which may be too long if the server has generated it for a foreign key. */
  static String constraintName(Tokens in) {
    boolean isGenerated =
        in.peek().isName()
            && in.flavor().has(Capability.OVERLONG_FOREIGN_KEY_NAMES)
            && in.peek().value().matches(".{1,64}_ibfk_\\d+");
    return isGenerated ? in.next().value() : in.name();
  }

  /** An index, a constraint or a period, as the clause that would add it. */
  static AddElement indexOrConstraint(Tokens in) {
    Origin origin = in.origin();
    if (in.accept("PERIOD")) {
      return period(in);
    }
    boolean constraint = in.accept("CONSTRAINT");
    boolean ifNotExists = StatementParser.ifNotExists(in);
    String symbol =
        constraint && !in.atAny("PRIMARY", "UNIQUE", "FOREIGN", "CHECK")
            ? constraintName(in)
            : null;
    if (in.at("CHECK")) {
      return new AddElement(check(in, symbol), null, ifNotExists);
    }
    if (in.accept("FOREIGN")) {
      in.expect("KEY");
      ifNotExists |= StatementParser.ifNotExists(in);
      String indexName = in.at("(") ? null : in.name();
      return new AddElement(
          new ForeignKeyDefinition(
              symbol,
              indexName,
              reference(in, in.bracketedList(IndexAndConstraintParser::foreignKeyColumn))),
          null,
          ifNotExists);
    }
    IndexKind kind = kind(in);
    if (!in.acceptAny("KEY", "INDEX") && (kind == IndexKind.PRIMARY || kind == IndexKind.PLAIN)) {
      throw in.expected("`KEY`");
    }
    ifNotExists |= StatementParser.ifNotExists(in);
    boolean unnamed = in.atAny("(", "USING") || in.at("TYPE", "BTREE") || in.at("TYPE", "HASH");
    String name = unnamed ? symbol : in.name();
    return new AddElement(
        new IndexDefinition(name, shape(in, kind, using(in, null)), origin), null, ifNotExists);
  }

  private static IndexKind kind(Tokens in) {
    if (in.accept(VECTOR_INDEXES, "VECTOR")) {
      return IndexKind.VECTOR;
    }
    return in.atAny("PRIMARY", "UNIQUE", "FULLTEXT", "SPATIAL")
        ? IndexKind.valueOf(in.next().key())
        : IndexKind.PLAIN;
  }

  static Statement createIndex(Tokens in, boolean replace, Hints hints) {
    Origin origin = in.origin();
    int start = in.position();
    IndexKind kind = kind(in);
    in.expect("INDEX");
    boolean ifNotExists = StatementParser.ifNotExists(in);
    String name = in.name();
    IndexShape.Using using = using(in, null);
    in.expect("ON");
    ObjectName table = ExpressionParser.objectName(in);
    IndexShape shape = shape(in, kind, using);
    Span span = in.since(start);
    List<Located<AlterDirective>> directives = executionOptions(in);
    Located<AlterClause> add =
        new Located<>(
            span,
            new AddElement(
                new IndexDefinition(name, shape, hints.applyRest(origin)), null, ifNotExists));
    return new AlterTable(
        table,
        false,
        replace ? List.of(add.with(new DropPart(Part.INDEX, name, true)), add) : List.of(add),
        directives);
  }

  static Statement dropIndex(Tokens in) {
    boolean ifExists = StatementParser.ifExists(in);
    Located<String> name = in.located(Tokens::name);
    in.expect("ON");
    ObjectName table = ExpressionParser.objectName(in);
    return new AlterTable(
        table,
        false,
        List.of(name.with(new DropPart(Part.INDEX, name.value(), ifExists))),
        executionOptions(in));
  }

  private static List<Located<AlterDirective>> executionOptions(Tokens in) {
    StatementParser.lockWait(in);
    List<Located<AlterDirective>> found = new ArrayList<>(0);
    while (AlterTableParser.acceptExecutionOption(in, found)) {
      // ALGORITHM and LOCK come in either order.
    }
    return List.copyOf(found);
  }

  private static IndexShape shape(
      Tokens in, IndexKind kind, IndexShape.@Nullable Using statedBefore) {
    int start = in.position();
    List<KeyPart> parts = in.bracketedList(IndexAndConstraintParser::keyPart);
    if (parts.stream().filter(part -> isMultiValued(part.expression())).count() > 1) {
      throw in.since(start).error("an index can have only one multi-valued part");
    }
    List<Token> written = in.lexed().tokens().subList(start, in.position());
    StatementParser.lockWait(in);
    IndexShape shape = withOptions(in, kind, parts, statedBefore);
    boolean isUnordered = shape.using() == IndexShape.Using.HASH || !kind.isOrdered();
    if (isUnordered
        && in.flavor().has(ASC_AND_DESC_ONLY_IN_BTREE)
        && written.stream().anyMatch(token -> token.is("ASC") || token.is("DESC"))) {
      throw in.since(start)
          .error(
              Code.UNSUPPORTED_BY_FLAVOR,
              in.flavor() + " takes no ASC or DESC in a HASH, FULLTEXT or SPATIAL index");
    }
    return shape;
  }

  /** Reads the options after an index's parts, which come in any order. */
  private static IndexShape withOptions(
      Tokens in, IndexKind kind, List<KeyPart> parts, IndexShape.@Nullable Using statedBefore) {
    IndexShape.Using using = statedBefore;
    int blockSize = 0;
    String parser = null;
    String comment = null;
    boolean hidden = false;
    Map<String, String> attributes = Map.of();
    while (true) {
      if (in.atAny("USING", "TYPE")) {
        using = using(in, using);
      } else if (in.accept("KEY_BLOCK_SIZE")) {
        in.accept("=");
        blockSize = in.count();
      } else if (in.accept("WITH", "PARSER")) {
        parser = fold(in.name());
      } else if (in.accept("COMMENT")) {
        comment = in.string();
      } else if (in.accept(INVISIBLE_INDEXES, "INVISIBLE")
          || in.accept(IGNORED_INDEXES, "IGNORED")) {
        hidden = true;
      } else if (in.accept(VISIBLE_INDEX_KEYWORD, "VISIBLE")
          || in.accept(IGNORED_INDEXES, "NOT", "IGNORED")) {
        hidden = false;
      } else if (in.atAny("ENGINE_ATTRIBUTE", "SECONDARY_ENGINE_ATTRIBUTE")) {
        attributes = Maps.with(attributes, in.peek().key(), TableOptionParser.engineAttribute(in));
      } else if (TableOptionParser.atEngineOption(in)) {
        EngineOption option = TableOptionParser.engineOption(in);
        attributes =
            Maps.with(
                attributes,
                quote(option.name().value().toUpperCase(Locale.ROOT)),
                Quoting.string(option.value()));
      } else {
        return new IndexShape(kind, parts, using, blockSize, parser, comment, hidden, attributes);
      }
    }
  }

  private static IndexShape.@Nullable Using using(Tokens in, IndexShape.@Nullable Using otherwise) {
    if (!in.acceptAny("USING", "TYPE")) {
      return otherwise;
    }
    return in.accept("RTREE") ? null : in.oneOf(IndexShape.Using.class);
  }

  private static boolean isMultiValued(@Nullable Expression expression) {
    return expression != null
        && expression.written() instanceof Expr.Call call
        && isCastToArray(call);
  }

  /** {@code CAST(tags AS UNSIGNED ARRAY)}. */
  private static boolean isCastToArray(Expr.Call call) {
    return call.arguments().stream()
        .flatMap(argument -> argument.children().stream())
        .anyMatch(part -> part instanceof Expr.CastType type && type.array());
  }

  private static KeyPart keyPart(Tokens in) {
    int start = in.position();
    Expression expression = null;
    String column = null;
    int prefix = 0;
    if (in.at("(")) {
      expression = ExpressionParser.bracketed(in);
      in.flavor().require(FUNCTIONAL_INDEXES, in.since(start));
    } else {
      column = in.name();
      if (in.at("(")) {
        prefix = in.bracketed(Tokens::count);
        if (prefix == 0) {
          throw in.since(start).error("an index's prefix cannot have a length of 0");
        }
      }
    }
    if (in.atAny("ASC", "DESC") && isMultiValued(expression)) {
      throw in.since(start).error("a multi-valued index takes no ASC or DESC");
    }
    in.accept("ASC");
    return new KeyPart(
        column,
        expression,
        prefix,
        in.accept("DESC"),
        in.accept(WITHOUT_OVERLAPS, "WITHOUT", "OVERLAPS"));
  }

  private static String foreignKeyColumn(Tokens in) {
    String name = in.name();
    if (in.at("(")) {
      in.bracketed(Tokens::count);
    }
    in.acceptAny("ASC", "DESC");
    return name;
  }

  static Reference reference(Tokens in, List<String> columns) {
    in.expect("REFERENCES");
    ObjectName parent = ExpressionParser.objectName(in);
    List<String> parentColumns =
        in.at("(") ? in.bracketedList(IndexAndConstraintParser::foreignKeyColumn) : List.of();
    boolean matches = in.accept("MATCH");
    if (matches) {
      in.oneOf("FULL", "PARTIAL", "SIMPLE");
    }
    Reference.Action onDelete = Reference.Action.RESTRICT;
    Reference.Action onUpdate = Reference.Action.RESTRICT;
    while (in.accept("ON")) {
      if (in.oneOf("DELETE", "UPDATE").equals("DELETE")) {
        onDelete = action(in);
      } else {
        onUpdate = action(in);
      }
    }
    // InnoDB in MySQL 5.7 reads the statement's text itself, and stops at MATCH. So
    // REFERENCES p (id) MATCH FULL ON DELETE CASCADE is stored without its ON DELETE.
    return matches && !in.flavor().has(KEEPS_ACTIONS_AFTER_MATCH)
        ? new Reference(
            columns, parent, parentColumns, Reference.Action.RESTRICT, Reference.Action.RESTRICT)
        : new Reference(columns, parent, parentColumns, onDelete, onUpdate);
  }

  private static Reference.Action action(Tokens in) {
    if (in.accept("NO", "ACTION")) {
      return Reference.Action.RESTRICT;
    }
    return Reference.Action.valueOf(
        in.accept("SET") ? "SET_" + in.oneOf("NULL", "DEFAULT") : in.oneOf("RESTRICT", "CASCADE"));
  }

  static TableElement check(Tokens in, @Nullable String name) {
    in.expect("CHECK");
    if (!in.flavor().has(CHECKS)) {
      if (!in.at("(")) {
        throw in.expected("`(`");
      }
      int start = in.position();
      in.skipBalanced();
      return new IgnoredCheck(name, in.textSince(start));
    }
    Expression condition = ExpressionParser.bracketed(in);
    in.accept(CHECK_ENFORCEMENT, "ENFORCED");
    return new CheckDefinition(name, condition, !in.accept(CHECK_ENFORCEMENT, "NOT", "ENFORCED"));
  }

  private static AddElement period(Tokens in) {
    int start = in.position() - 1;
    boolean ifNotExists = StatementParser.ifNotExists(in);
    in.expect("FOR");
    String name = in.accept(Period.SYSTEM_TIME) ? Period.SYSTEM_TIME : in.name();
    List<String> columns = in.bracketedList(Tokens::name);
    in.flavor()
        .require(
            name.equals(Period.SYSTEM_TIME) ? SYSTEM_VERSIONING : APPLICATION_PERIODS,
            in.since(start));
    if (columns.size() != 2) {
      throw in.since(start).error("a period has two columns, its start and its end");
    }
    return new AddElement(
        new PeriodDefinition(new Period(name, columns.get(0), columns.get(1))), null, ifNotExists);
  }
}
