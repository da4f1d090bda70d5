package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Batch;
import java.util.List;
import java.util.Optional;

/** The lines that git leaves around a conflict. */
public final class MergeMarkers {
  private static final List<String> STARTS = List.of("<<<<<<<", "|||||||", "=======", ">>>>>>>");

  private MergeMarkers() {}

  /** What to do about a syntax error at the next token, if that is on such a line. */
  public static Optional<String> cureAt(Tokens in) {
    Batch batch = in.lexed().batch();
    int lineStart = batch.lineStart(in.peek().start());
    return STARTS.stream().anyMatch(marker -> batch.text().startsWith(marker, lineStart))
        ? Optional.of("this line marks a merge conflict; resolve it")
        : Optional.empty();
  }
}
