package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Batch;
import java.util.List;

/**
 * A batch as tokens.
 *
 * @param executed the batch's text with spaces for the marks of version comments, and for what the
 *     flavor skips
 * @param tokens ends with one of kind END
 */
public record Lexed(Batch batch, String executed, List<Token> tokens, List<RenameHint> hints) {}
