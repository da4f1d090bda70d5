package dev.schemadiff.model.internal.syntax;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Located;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The control structure of a stored program. A simple statement is left as a place among the body's
 * tokens. Labels are in lower case.
 */
public sealed interface Flow {
  /** The label before a block or loop, and the one after its END if there is one. */
  record Label(Located<String> name, @Nullable Located<String> atEnd) {
    public static @Nullable String nameOf(@Nullable Label label) {
      return label == null ? null : label.name().value();
    }
  }

  /** BEGIN … END, or the statements of a branch or loop. */
  record Block(@Nullable Label label, List<Flow> steps) implements Flow {}

  /** One arm of IF or CASE. That of ELSE has no condition. */
  record Branch(@Nullable Located<SqlText> condition, Block then) {}

  /**
   * IF or CASE.
   *
   * @param subject what a CASE compares with the value of each WHEN, if it has that form
   */
  record Choice(boolean isCase, @Nullable Located<SqlText> subject, List<Branch> branches)
      implements Flow {}

  /** The words that start a loop. */
  enum LoopKind {
    LOOP,
    WHILE,
    REPEAT,
    FOR
  }

  /**
   * A loop.
   *
   * @param control the condition of WHILE or UNTIL, or what stands between FOR and DO
   */
  record Loop(@Nullable Label label, LoopKind kind, @Nullable Located<SqlText> control, Block body)
      implements Flow {}

  /**
   * DECLARE … HANDLER, with the conditions that it handles, in upper case: error numbers, SQL
   * states, declared names, SQLEXCEPTION, SQLWARNING, and FOUND for NOT FOUND.
   *
   * @param position the place of its DECLARE
   */
  record Handler(int position, boolean continues, List<String> conditions, Flow action)
      implements Flow {}

  /** Any other statement. */
  record Simple(int position) implements Flow {}
}
