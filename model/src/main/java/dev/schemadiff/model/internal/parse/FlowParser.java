package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the structure of a stored program, which is also how its end is found. */
public final class FlowParser {
  private FlowParser() {}

  /** Passes over one statement, compound or not, and returns its text. */
  static SqlText body(Tokens in) {
    int start = in.position();
    if (in.dialect().isOracle()) {
      return restOfBatch(in);
    }
    if (in.atStatementEnd()) {
      throw in.expected("the program's body");
    }
    statement(in);
    return in.textSince(start);
  }

  /** Passes over a body as {@link #body} does, and notes where in its file it stands. */
  static Body placedBody(Tokens in) {
    Batch lead = in.lineSoFar();
    return Body.of(body(in)).following(lead);
  }

  /** A body whose structure is not read ends where the client's delimiter is. */
  static SqlText restOfBatch(Tokens in) {
    int start = in.position();
    if (in.atStatementEnd()) {
      throw in.expected("the program's body");
    }
    while (!in.atEnd() && !(in.at(";") && in.peek(1).kind() == TokenKind.END)) {
      in.next();
    }
    return in.textSince(start);
  }

  public static Flow statement(Tokens in) {
    in.descend();
    Located<String> label = in.peek().isWordOrName() && in.peek(1).is(":") ? label(in) : null;
    if (label != null) {
      in.next();
    }
    Flow flow = afterLabel(in, label);

    in.ascend();
    return flow;
  }

  private static Located<String> label(Tokens in) {
    return in.located(word -> fold(word.next().value()));
  }

  /** Reads the label after an END, which only a statement with a label before it may have. */
  private static Flow.@Nullable Label closed(Tokens in, @Nullable Located<String> label) {
    return label == null ? null : new Flow.Label(label, in.peek().isName() ? label(in) : null);
  }

  private static Flow afterLabel(Tokens in, @Nullable Located<String> label) {
    int start = in.position();
    if (in.accept("BEGIN")) {
      in.accept("NOT", "ATOMIC");
      List<Flow> steps = steps(in).steps();
      in.expect("END");
      return new Flow.Block(closed(in, label), steps);
    }
    if (in.accept("IF")) {
      return new Flow.Choice(false, null, branches(in, "ELSEIF", "IF"));
    }
    if (in.accept("CASE")) {
      Located<SqlText> subject = in.accept("WHEN") ? null : upTo(in, "WHEN");
      return new Flow.Choice(true, subject, branches(in, "WHEN", "CASE"));
    }
    if (in.atAny("LOOP", "WHILE", "FOR", "REPEAT")) {
      return loop(in, label);
    }
    if (in.at("DECLARE") && in.peek(2).is("HANDLER")) {
      return handler(in);
    }
    in.skipStatement();
    return new Flow.Simple(start);
  }

  private static List<Flow.Branch> branches(Tokens in, String nextArm, String keyword) {
    List<Flow.Branch> branches = new ArrayList<>();
    do {
      branches.add(new Flow.Branch(upTo(in, "THEN"), steps(in)));
    } while (in.accept(nextArm));
    if (in.accept("ELSE")) {
      branches.add(new Flow.Branch(null, steps(in)));
    }
    in.expect("END", keyword);
    return branches;
  }

  private static Flow loop(Tokens in, @Nullable Located<String> label) {
    Flow.LoopKind kind = in.oneOf(Flow.LoopKind.class);
    Located<SqlText> control =
        kind == Flow.LoopKind.WHILE || kind == Flow.LoopKind.FOR ? upTo(in, "DO") : null;
    Flow.Block body = steps(in);
    if (kind == Flow.LoopKind.REPEAT) {
      in.expect("UNTIL");
      control = upTo(in, "END");
    } else {
      in.expect("END");
    }
    in.expect(kind.name());
    return new Flow.Loop(closed(in, label), kind, control, body);
  }

  private static Flow handler(Tokens in) {
    int position = in.position();
    in.next();
    boolean continues = in.next().is("CONTINUE");
    in.expect("HANDLER", "FOR");
    List<String> conditions =
        in.commaList(
            inner -> {
              inner.accept("NOT");
              if (inner.accept("SQLSTATE")) {
                inner.accept("VALUE");
              }
              return inner.next().value().toUpperCase(Locale.ROOT);
            });
    return new Flow.Handler(position, continues, conditions, statement(in));
  }

  private static Flow.Block steps(Tokens in) {
    List<Flow> steps = new ArrayList<>();
    while (!in.atAny("END", "ELSE", "ELSEIF", "WHEN", "UNTIL")) {
      steps.add(statement(in));
      if (in.atEnd()) {
        throw in.error(
            Code.SYNTAX,
            "this compound statement ends before its END; it needs DELIMITER lines round it");
      }
      in.expect(";");
    }
    return new Flow.Block(null, steps);
  }

  /** The text before {@code keyword}, which is taken too. CASE expressions and brackets hide it. */
  private static Located<SqlText> upTo(Tokens in, String keyword) {
    int start = in.position();
    for (int cases = 0; cases > 0 || !in.at(keyword) || in.peek(-1).is("."); in.skipBalanced()) {
      if (in.atStatementEnd()) {
        throw in.expected(keyword);
      }
      cases += in.at("CASE") ? 1 : in.at("END") && cases > 0 && !in.peek(-1).is(".") ? -1 : 0;
    }
    Located<SqlText> text = new Located<>(in.since(start), in.textSince(start));
    in.next();
    return text;
  }
}
