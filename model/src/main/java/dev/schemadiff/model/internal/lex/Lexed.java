package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;

/**
 * A batch as tokens.
 *
 * @param executed the batch's text with spaces for the marks of version comments, and for what the
 *     flavor skips
 * @param tokens ends with one of kind END
 * @param markedComments the comments with {@code @} or {@code =} in them, which may be hints of
 *     other kinds, or misspelled ones
 */
public record Lexed(
    Batch batch,
    String executed,
    List<Token> tokens,
    List<RenameHint> hints,
    List<Span> markedComments) {
  /** Tokens without comments. */
  public Lexed(Batch batch, String executed, List<Token> tokens) {
    this(batch, executed, tokens, List.of(), List.of());
  }
}
