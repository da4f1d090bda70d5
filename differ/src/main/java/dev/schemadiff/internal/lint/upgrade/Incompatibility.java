package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something in the text of a view or stored program that the target lacks. */
final class Incompatibility {
  /** New text for the characters from {@code start} up to {@code end}. */
  record Edit(int start, int end, String text) {}

  final Span at;
  final String detail;

  /** It follows the program's name, as in "calls ENCRYPT(), which mysql-8.0 does not have". */
  final String message;

  int errorNumber = 1064;
  boolean isRefused = true;
  boolean isRewrittenInViews;
  @Nullable String advice;

  /** Edits that keep the meaning, and that both servers take. */
  List<Edit> fix = List.of();

  /** The fix, or else edits that merely get this out of the way of further checks. */
  List<Edit> trial = List.of();

  Incompatibility(Span at, String detail, String message) {
    this.at = at;
    this.detail = fold(detail);
    this.message = message;
  }

  Incompatibility withErrorNumber(int number) {
    errorNumber = number;
    return this;
  }

  /** With false, the target creates the program, and the statement fails when it runs. */
  Incompatibility refusedIf(boolean refused) {
    isRefused = refused;
    return this;
  }

  /** With true, the server stores a view in other words, so that its dump does not have this. */
  Incompatibility rewrittenInViewsIf(boolean rewritten) {
    isRewrittenInViews = rewritten;
    return this;
  }

  Incompatibility advising(@Nullable String line) {
    advice = line;
    return this;
  }

  Incompatibility fixedBy(Edit... edits) {
    fix = List.of(edits);
    return triedWith(edits);
  }

  Incompatibility triedWith(Edit... edits) {
    trial = List.of(edits);
    return this;
  }
}
