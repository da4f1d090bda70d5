package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.lex.SqlText;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control structure of a stored program. A simple statement is left as a place among the body's
 * tokens.
 */
public sealed interface Flow {
  /** BEGIN … END. */
  record Block(List<Flow> steps) implements Flow {}

  /** One arm of IF. That of ELSE has no condition. */
  record Branch(@Nullable SqlText condition, Block then) {}

  /** IF. */
  record Choice(List<Branch> branches) implements Flow {}

  /** A loop or CASE statement. */
  record Other(Block inside) implements Flow {}

  /**
   * DECLARE … HANDLER, with the conditions that it handles: error numbers, SQL states and keywords.
   */
  record Handler(boolean continues, List<String> conditions, Flow action) implements Flow {}

  /** Any other statement. */
  record Simple(int position) implements Flow {}
}
