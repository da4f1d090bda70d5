package dev.schemadiff.internal.lint.mistake;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Located;
import java.util.ArrayList;
import java.util.List;

/**
 * A name that a stored program declares.
 *
 * @param name in lower case
 * @param rest the place of what follows the names of its DECLARE: a type, CONDITION or CURSOR. It
 *     is 0 for what DECLARE does not declare.
 */
public record Declaration(Kind kind, Located<String> name, int rest) {

  /** Each kind has names of its own, so a variable and a cursor may share one. */
  public enum Kind {
    VARIABLE,
    CONDITION,
    CURSOR,
    BLOCK_LABEL,
    LOOP_LABEL
  }

  /** The names that the DECLARE ahead declares. A malformed one gives those before the fault. */
  public static List<Declaration> readAll(Tokens in) {
    in.expect("DECLARE");
    List<Located<String>> names = new ArrayList<>();
    while (in.peek().isWordOrName()) {
      names.add(name(in));
      if (!in.accept(",")) {
        break;
      }
    }
    Kind kind = in.at("CONDITION") ? Kind.CONDITION : in.at("CURSOR") ? Kind.CURSOR : Kind.VARIABLE;
    int rest = in.position();
    return names.stream().map(name -> new Declaration(kind, name, rest)).toList();
  }

  /** The names in the list of parameters ahead, however malformed their types are. */
  public static List<Declaration> readParameters(Tokens in) {
    List<Declaration> parameters = new ArrayList<>();
    while (in.acceptAny("(", ",")) {
      in.acceptAny("IN", "OUT", "INOUT");
      if (in.peek().isWordOrName()) {
        parameters.add(variable(in));
      }
      for (int open = 0; !in.atStatementEnd() && (open > 0 || !in.atAny(",", ")")); in.next()) {
        open += in.at("(") ? 1 : in.at(")") ? -1 : 0;
      }
    }
    in.accept(")");
    return parameters;
  }

  static Declaration variable(Tokens in) {
    return new Declaration(Kind.VARIABLE, name(in), 0);
  }

  private static Located<String> name(Tokens in) {
    return in.located(word -> fold(word.next().value()));
  }
}
