package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.lex.Lexed;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Evaluation;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.RoutineUse;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Reads a statement of a stored program. It knows those that bodies commonly have, and passes over
 * the others, such as GRANT and SHOW.
 */
final class BodyStatementParser {
  private static final Tree NOTHING = Evaluation.of(List.of());

  private static final String[] SCOPES = {"GLOBAL", "SESSION", "LOCAL", "PERSIST", "PERSIST_ONLY"};

  /** All the words that can follow the first in START TRANSACTION, COMMIT and ROLLBACK. */
  private static final String[] OF_TRANSACTIONS = {
    "TRANSACTION",
    "WORK",
    "AND",
    "NO",
    "CHAIN",
    "RELEASE",
    "WITH",
    "CONSISTENT",
    "SNAPSHOT",
    "READ",
    "WRITE",
    "ONLY",
    ","
  };

  /** What SET assigns to. */
  private enum Target {
    LOCAL_VARIABLE,
    SYSTEM_VARIABLE,
    OTHER
  }

  private final Parsing parsing;
  private final Tokens in;

  BodyStatementParser(Parsing parsing) {
    this.parsing = parsing;
    this.in = parsing.in;
  }

  Tree statement() {
    if (QueryParser.atQuery(in) || in.atAny("UPDATE", "DELETE")) {
      return afterWith(new QueryParser(parsing).with());
    }
    int start = in.position();
    return switch (in.next().key()) {
      case "INSERT" -> new RowChangeParser(parsing).insert(false);
      case "REPLACE" -> new RowChangeParser(parsing).insert(true);
      case "SET" -> set();
      case "CALL" -> call();
      case "DO" -> evaluation(new QueryParser(parsing).items());
      case "TRUNCATE" -> truncate();
      case "START", "COMMIT", "ROLLBACK" -> transaction();
      case "PREPARE", "EXECUTE", "DEALLOCATE" -> preparedStatement();
      case "CREATE", "ALTER", "DROP" -> definition(start);
      default -> passOver();
    };
  }

  private Tree afterWith(List<CommonTable> with) {
    if (!in.atAny("UPDATE", "DELETE")) {
      return new QueryParser(parsing).query(with);
    }
    Token verb = in.next();
    if (!with.isEmpty()) {
      parsing.require(Capability.WITH_BEFORE_UPDATE_AND_DELETE, in.span(verb), null);
    }
    RowChangeParser changes = new RowChangeParser(parsing);
    return verb.is("UPDATE") ? changes.update(with) : changes.delete(with);
  }

  private static Tree evaluation(List<Item> items) {
    return Evaluation.of(items.stream().map(Item::value).filter(Objects::nonNull).toList());
  }

  private Tree passOver() {
    in.skipStatement();
    return NOTHING;
  }

  /** What is no assignment, such as SET NAMES, is passed over. */
  private Tree set() {
    List<Value> values = new ArrayList<>();
    do {
      Target target = target();
      if (!in.acceptAny("=", ":=")) {
        return passOver();
      }
      boolean isLoneWord =
          in.peek().isWordOrName() && (in.peek(1).is(",") || in.peek(1).kind() == TokenKind.END);
      // A lone word such as ON or TRADITIONAL is a system variable's value, and no column.
      if (target == Target.SYSTEM_VARIABLE && isLoneWord) {
        in.next();
      } else {
        ValueParser value = new ValueParser(parsing);
        values.add(target == Target.LOCAL_VARIABLE ? value.outsideQuery() : value.valueOrDefault());
      }
    } while (in.accept(","));
    return Evaluation.of(values);
  }

  /** Reads what is assigned to, if anything is. */
  private Target target() {
    if (in.atAny("@", "@@")) {
      return ExpressionParser.variable(in).system() ? Target.SYSTEM_VARIABLE : Target.OTHER;
    }
    boolean hasScope = in.peek(1).isWordOrName() && in.acceptAny(SCOPES);
    if (!parsing.atName() || in.at("PASSWORD")) {
      return Target.OTHER;
    }
    Name name = parsing.qualifiedName();
    if (!hasScope && !name.qualifier().isEmpty()) {
      return Target.OTHER;
    }
    return hasScope || !parsing.variables.contains(fold(name.name()))
        ? Target.SYSTEM_VARIABLE
        : Target.LOCAL_VARIABLE;
  }

  private Tree call() {
    Name name = parsing.qualifiedName();
    List<Value> arguments =
        in.at("(")
            ? in.bracketedListOrNone(unused -> new ValueParser(parsing).outsideQuery())
            : List.of();
    // A name of three parts is that of a procedure in a package.
    if (name.qualifier().size() < 2) {
      parsing.routines.add(
          new RoutineUse(
              name.at(), new ObjectName(name.table(), name.name()), true, arguments.size()));
    }
    return Evaluation.of(arguments);
  }

  private Tree truncate() {
    in.accept("TABLE");
    TableRef table = parsing.table();
    if (in.atAny("WAIT", "NOWAIT")) {
      in.skipStatement();
    }
    return Evaluation.reading(table);
  }

  private Tree transaction() {
    if (in.peek(-1).is("START") && !in.at("TRANSACTION")) {
      return passOver();
    }
    parsing.skipAll(OF_TRANSACTIONS);
    return in.at("TO") ? passOver() : NOTHING;
  }

  private Tree preparedStatement() {
    Token verb = in.peek(-1);
    if (verb.is("DEALLOCATE")) {
      in.expect("PREPARE");
    }
    List<Value> values = new ArrayList<>();
    if (verb.is("EXECUTE")
        && in.at("IMMEDIATE")
        && !Set.of("USING", "<END>").contains(in.peek(1).key())) {
      parsing.accept(Capability.PREPARES_EXPRESSIONS, "IMMEDIATE");
      values.add(new ValueParser(parsing).value());
    } else {
      parsing.name();
    }
    if (verb.is("PREPARE")) {
      in.expect("FROM");
      values.add(preparedValue());
    } else if (verb.is("EXECUTE") && in.accept("USING")) {
      values.addAll(in.commaList(unused -> preparedValue()));
    }
    return Evaluation.of(values);
  }

  private Value preparedValue() {
    Value value = new ValueParser(parsing).outsideQuery();
    if (!(value.tree() instanceof Expr.Variable) && !(value.tree() instanceof Expr.Literal)) {
      parsing.require(
          Capability.PREPARES_EXPRESSIONS,
          value.at(),
          "put the value in a user variable first, as in SET @text = ...");
    }
    return value;
  }

  /**
   * DDL is read as it is outside a program, but without TEMPORARY, after which that parser skips
   * the rest. Events and accounts are passed over: here, their statements may hold variables.
   */
  private Tree definition(int start) {
    boolean isTemporary = in.at("TEMPORARY");
    if (in.atAny("EVENT", "DEFINER", "OR", "USER", "ROLE")) {
      return passOver();
    }
    List<Token> words = new ArrayList<>(in.lexed().tokens());
    if (isTemporary) {
      words.remove(in.position());
    }
    Lexed all = in.lexed();
    Tokens plain = new Tokens(new Lexed(all.batch(), all.executed(), words), in.dialect());
    plain.moveTo(start);
    Statement statement;
    try {
      statement = StatementParser.statement(plain).value();
    } finally {
      // An error is put down to where this reader stands.
      in.moveTo(plain.position() + (isTemporary ? 1 : 0));
    }
    if (!(statement instanceof Statement.CreateTable create) || create.query() == null) {
      return NOTHING;
    }
    while (in.peek().start() > create.query().at().start()) {
      in.moveTo(in.position() - 1);
    }
    return new QueryParser(parsing).query();
  }
}
