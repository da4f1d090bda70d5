package dev.schemadiff.model.internal.catalog;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Span;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Spares the second of two sources the work on a CREATE TABLE that the first has word for word,
 * which is most of them in two versions of one schema. The table is taken over as the rules left
 * it, with the second source's file and lines. What depends on the rest of the catalog, such as its
 * foreign keys' parents, is still checked on each side.
 *
 * <p>The sources are read on two threads, and each has its own instance. The one that reaches a
 * text first claims it, and the other waits for the result.
 */
public final class TableReuse {
  /** For a catalog that has no partner. */
  static final TableReuse NONE = new TableReuse(null);

  /** A shorter text is no CREATE TABLE that is worth it. */
  private static final int MIN_LENGTH = 80;

  /** Waking a thread for each table would cost more than it saves, so it sleeps through several. */
  private static final long PAUSE_NANOS = 1_000_000;

  /** What two sources share: the table for each text, or nothing while it is being made. */
  public static final class Shared {
    private final Map<String, Optional<FinishedTable>> tables = new ConcurrentHashMap<>();
  }

  private final @Nullable Shared shared;
  private @Nullable Batch claimed;

  TableReuse(@Nullable Shared shared) {
    this.shared = shared;
  }

  /**
   * The table that the other source has made of this text. If there is none, the text may now be
   * claimed, and the caller must {@link #release} it.
   */
  Optional<FinishedTable> take(Batch batch) {
    release();
    String text = batch.text();
    if (shared == null || !canBeShared(text)) {
      return Optional.empty();
    }
    while (true) {
      Optional<FinishedTable> found = shared.tables.putIfAbsent(text, Optional.empty());
      if (found == null) {
        claimed = batch;
        return Optional.empty();
      }
      if (found.isPresent()) {
        shared.tables.remove(text, found);
        return found;
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /** A semicolon may start a second statement, and an at sign a hint. */
  private static boolean canBeShared(String text) {
    return text.length() >= MIN_LENGTH && text.indexOf(';') < 0 && text.indexOf('@') < 0;
  }

  /** Whether the other source could use the table that this statement creates. */
  boolean wants(Span statement) {
    // A CALL or an EXECUTE may create a table too.
    return claimed != null
        && claimed.equals(statement.batch())
        && claimed.text().regionMatches(true, statement.start(), "CREATE", 0, "CREATE".length());
  }

  void offer(FinishedTable table) {
    requireNonNull(shared).tables.put(requireNonNull(claimed).text(), Optional.of(table));
    claimed = null;
  }

  /** Gives up the claim on a text that has not turned out to be a table. */
  public void release() {
    if (claimed != null) {
      requireNonNull(shared).tables.remove(claimed.text());
      claimed = null;
    }
  }
}
