package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.View;
import java.util.List;

/** Reads and replaces the SQL that a view or stored program holds. */
final class ProgramTexts {
  private ProgramTexts() {}

  /** The tokens of its query or body, at their places in the source. */
  static Tokens tokens(Program program) {
    if (program instanceof View view) {
      return view.query().tokens();
    }
    if (program instanceof Routine routine) {
      return routine.body().tokens();
    }
    return (program instanceof Trigger trigger ? trigger.body() : ((Event) program).body())
        .tokens();
  }

  /**
   * The program with another query or body, and for a routine with other parameters after that. A
   * function's result gets a collation that the target has.
   */
  static Program with(Program program, List<SqlText> texts, Move move) {
    if (texts.isEmpty()) {
      return program;
    }
    SqlText text = texts.get(0);
    if (program instanceof View view) {
      return view.with(view.name(), view.algorithm(), view.query().withText(text));
    }
    if (program instanceof Trigger old) {
      return new Trigger(
          old.name(),
          old.definer(),
          old.table(),
          old.moment(),
          old.columns(),
          old.order(),
          inPlaceOf(old.body(), text),
          old.origin());
    }
    if (program instanceof Event old) {
      return new Event(
          old.name(),
          old.definer(),
          old.schedule(),
          old.preserve(),
          old.status(),
          old.comment(),
          inPlaceOf(old.body(), text),
          old.origin());
    }
    Routine old = (Routine) program;
    Column result =
        old.result() == null
            ? null
            : old.result()
                .with(
                    copy ->
                        copy.collation =
                            copy.collation == null
                                ? null
                                : MovedCollations.shared(copy.collation, move));
    return new Routine(
        old.kind(),
        old.name(),
        old.definer(),
        old.aggregate(),
        inPlaceOf(old.parameters(), texts.get(1)),
        result,
        old.resultText(),
        old.deterministic(),
        old.characteristics(),
        inPlaceOf(old.body(), text),
        old.databaseCollation(),
        old.origin());
  }

  private static Body inPlaceOf(Body old, SqlText text) {
    return Body.of(text).following(old.lead().value());
  }
}
