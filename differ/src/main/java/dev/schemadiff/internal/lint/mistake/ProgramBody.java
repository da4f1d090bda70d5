package dev.schemadiff.internal.lint.mistake;

import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Lexer;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.parse.FlowParser;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The statements of a routine, trigger or event, each with the names that are in scope at it. */
public final class ProgramBody {
  /**
   * The first words of the statements that only a stored program has, but for DECLARE and RETURN.
   */
  private static final String[] OF_PROGRAMS = {
    "LEAVE", "ITERATE", "OPEN", "FETCH", "CLOSE", "SIGNAL", "RESIGNAL", "GET"
  };

  /** A statement, compound or not. A block here is always one between BEGIN and END. */
  public record Node(Flow flow, Declared declared) {}

  /** SQL that could stand outside a program too. */
  public record Piece(Kind kind, Span span, SqlText text, Set<String> variables) {

    /** Where in the program it stands. */
    public enum Kind {
      STATEMENT,
      /** A condition, the value of RETURN, or the DEFAULT of a variable. */
      EXPRESSION,
      CURSOR_QUERY
    }

    /** Its tokens, at the lines and columns that they have in their file. */
    public Tokens tokens() {
      Batch all = span.batch();
      int lineStart = all.text().lastIndexOf('\n', span.start() - 1) + 1;
      Batch own =
          new Batch(
              all.file(),
              span.location().line(),
              lineStart == 0 ? all.column() : 1,
              all.text().substring(lineStart, span.end()));
      Dialect dialect = text.dialect();
      return new Tokens(
          Lexer.lex(own, span.start() - lineStart, dialect.flavor(), dialect.mode()), dialect);
    }
  }

  private final Tokens tokens;
  private final List<Node> nodes = new ArrayList<>();

  private ProgramBody(Body body, List<Declaration> parameters) {
    tokens = body.tokens();
    walk(FlowParser.statement(tokens), Declared.NOTHING.and(parameters));
  }

  /** The body of a program, unless it is a view or is not written in the SQL that is known here. */
  public static Optional<ProgramBody> of(Program program) {
    if (program.unmodelled().isPresent()) {
      return Optional.empty();
    }
    if (program instanceof Routine routine) {
      return Optional.of(
          new ProgramBody(
              routine.body(), Declaration.readParameters(routine.parameters().tokens())));
    }
    if (program instanceof Trigger trigger) {
      return Optional.of(new ProgramBody(trigger.body(), List.of()));
    }
    return program instanceof Event event
        ? Optional.of(new ProgramBody(event.body(), List.of()))
        : Optional.empty();
  }

  /** Every statement, each before those that it holds. The first is the body itself. */
  public List<Node> nodes() {
    return nodes;
  }

  /** A reader of the body's tokens that starts at this place. */
  public Tokens at(int position) {
    Tokens in = new Tokens(tokens.lexed(), tokens.dialect());
    in.moveTo(position);
    return in;
  }

  /** Returns what is in scope after the statement. */
  private Declared walk(Flow flow, Declared declared) {
    nodes.add(new Node(flow, declared));
    if (flow instanceof Flow.Block block) {
      walkAll(block, with(block.label(), Declaration.Kind.BLOCK_LABEL, declared));
    } else if (flow instanceof Flow.Choice choice) {
      choice.branches().forEach(branch -> walkAll(branch.then(), declared));
    } else if (flow instanceof Flow.Loop loop) {
      walkAll(loop.body(), with(loop.label(), Declaration.Kind.LOOP_LABEL, inside(loop, declared)));
    } else if (flow instanceof Flow.Handler handler) {
      walk(handler.action(), declared.withoutLabels());
    } else {
      Tokens in = at(((Flow.Simple) flow).position());
      return in.at("DECLARE") ? declared.and(Declaration.readAll(in)) : declared;
    }
    return declared;
  }

  private void walkAll(Flow.Block block, Declared outside) {
    Declared declared = outside;
    for (Flow step : block.steps()) {
      declared = walk(step, declared);
    }
  }

  private static Declared with(
      Flow.@Nullable Label label, Declaration.Kind kind, Declared outside) {
    return label == null ? outside : outside.and(List.of(new Declaration(kind, label.name(), 0)));
  }

  /** MariaDB's {@code FOR i IN 1..3 DO} declares its own variable. */
  private static Declared inside(Flow.Loop loop, Declared outside) {
    if (loop.kind() != Flow.LoopKind.FOR || loop.control() == null) {
      return outside;
    }
    Tokens in = loop.control().value().tokens();
    return in.atEnd() ? outside : outside.and(List.of(Declaration.variable(in)));
  }

  /** The statements, expressions and queries in it. What stands between FOR and DO is left out. */
  public List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (Node node : nodes) {
      Set<String> variables = node.declared().names(Declaration.Kind.VARIABLE);
      for (Located<SqlText> condition : conditions(node.flow())) {
        pieces.add(new Piece(Piece.Kind.EXPRESSION, condition.at(), condition.value(), variables));
      }
      if (node.flow() instanceof Flow.Simple simple) {
        piece(at(simple.position()), variables).ifPresent(pieces::add);
      }
    }
    return pieces;
  }

  private static List<Located<SqlText>> conditions(Flow flow) {
    List<@Nullable Located<SqlText>> all = new ArrayList<>();
    if (flow instanceof Flow.Choice choice) {
      all.add(choice.subject());
      choice.branches().forEach(branch -> all.add(branch.condition()));
    } else if (flow instanceof Flow.Loop loop && loop.kind() != Flow.LoopKind.FOR) {
      all.add(loop.control());
    }
    return all.stream()
        .filter(Objects::nonNull)
        .filter(each -> !each.value().text().isEmpty())
        .toList();
  }

  private static Optional<Piece> piece(Tokens in, Set<String> variables) {
    if (in.atAny(OF_PROGRAMS)) {
      return Optional.empty();
    }
    if (!in.at("DECLARE")) {
      return rest(
          in, in.accept("RETURN") ? Piece.Kind.EXPRESSION : Piece.Kind.STATEMENT, variables);
    }
    // A variable is in scope in its own DEFAULT, and a cursor's parameters are in its query.
    List<Declaration> declared = new ArrayList<>(Declaration.readAll(in));
    boolean isCursor = in.accept("CURSOR");
    if (isCursor) {
      declared = Declaration.readParameters(in);
    }
    declared.forEach(each -> variables.add(each.name().value()));
    while (!in.atStatementEnd() && !in.accept(isCursor ? "FOR" : "DEFAULT")) {
      in.next();
    }
    return rest(in, isCursor ? Piece.Kind.CURSOR_QUERY : Piece.Kind.EXPRESSION, variables);
  }

  private static Optional<Piece> rest(Tokens in, Piece.Kind kind, Set<String> variables) {
    int start = in.position();
    in.skipStatement();
    return in.position() == start
        ? Optional.empty()
        : Optional.of(new Piece(kind, in.since(start), in.textSince(start), variables));
  }

  /** Whether a keyword stands anywhere in it. This is far cheaper than {@link #pieces}. */
  public boolean hasWord(String keyword) {
    return tokens.lexed().tokens().stream().anyMatch(token -> token.is(keyword));
  }
}
