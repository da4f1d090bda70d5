package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.text.Batch;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts a script into batches, and leaves out its INSERTs. */
public interface Splitter {
  static Splitter of(Cutting cutting, String file, InputStream in, Consumer<Diagnostic> warnings)
      throws IOException {
    return cutting == Cutting.CLIENT
        ? new ScriptSplitter(file, in, warnings)
        : new MigrationSplitter(file, in.readAllBytes(), cutting == Cutting.FLYWAY, warnings);
  }

  /** From now on, leaves all the INSERTs of a migration in, though not those of a dump. */
  default void keepInserts() {}

  /** From now on, asks a filter which INSERTs to leave in. */
  void filterInserts(InsertFilter filter);

  /** The next batch, read under the session's current settings; null at the end. */
  @Nullable Batch next(Dialect dialect, CharacterSet charset) throws IOException;

  /**
   * The last batch, which has turned out to end inside a compound statement, with more of the
   * script added to it. Null if the batch cannot go on.
   */
  @Nullable Batch longer(Dialect dialect, CharacterSet charset);
}
