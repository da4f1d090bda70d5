package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.lex.RenameHint;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives each hint of a statement to its definition. A hint belongs to the definition that it stands
 * in or follows on the same line; on a line of its own, to the next one.
 */
final class Hints {
  private final Tokens in;
  private final List<RenameHint> waiting = new ArrayList<>();

  /** The comments that may be hints of rolling partitions. */
  private final List<Span> marked = new ArrayList<>(0);

  Hints(Tokens in, int from) {
    this.in = in;
    for (RenameHint hint : in.lexed().hints()) {
      if (hint.at().start() >= from) {
        waiting.add(hint);
      }
    }
    for (Span comment : in.lexed().markedComments()) {
      if (comment.start() >= from) {
        marked.add(comment);
      }
    }
  }

  /**
   * Adds to {@code element} the hint of the list item that was read from the token at {@code start}
   * on.
   */
  TableElement apply(TableElement element, int start) {
    if (waiting.isEmpty()) {
      return element;
    }
    int before = in.peek(start - in.position() - 1).end();
    int first = in.since(start).start();
    Token separator = in.peek();
    Token following = separator.is(",") ? in.peek(1) : separator;
    RenameHint hint =
        take(
            candidate -> {
              int at = candidate.at().start();
              if (at < first) {
                return at >= before && belongsToNext(candidate.at(), before, first);
              }
              return at < separator.start()
                  || (at < following.start()
                      && !belongsToNext(candidate.at(), separator.end(), following.start()));
            });
    if (hint == null) {
      return element;
    }
    if (element instanceof ColumnDefinition definition) {
      Column column =
          definition
              .column()
              .with(copy -> copy.origin = new Origin(copy.origin.location(), hint.from()));
      return new ColumnDefinition(
          column,
          definition.charset(),
          definition.statesNullability(),
          definition.writesNull(),
          definition.versioned());
    }
    if (element instanceof IndexDefinition index) {
      return new IndexDefinition(
          index.name(), index.shape(), new Origin(index.origin().location(), hint.from()));
    }
    throw misplaced(hint);
  }

  /** The origin with the hint that no item of the statement has taken. */
  Origin applyRest(Origin origin) {
    RenameHint hint = take(this::isInStatement);
    return hint == null ? origin : new Origin(origin.location(), hint.from());
  }

  /** The origin of a table that is created, with the hint of its partitions too. */
  Origin applyToTable(Origin origin) {
    Origin hinted = applyRest(origin);
    for (Span comment : marked) {
      if (isInStatement(comment) && PartitionHint.isHintOfTable(comment)) {
        if (hinted.window() != null) {
          throw comment.error(Code.PARTITION_HINT, "this is a second partition hint for one table");
        }
        hinted = hinted.withWindow(PartitionHint.read(comment));
      }
    }
    marked.clear();
    return hinted;
  }

  /** Views and stored programs hold no data, so they need no hints. */
  void discard() {
    waiting.removeIf(this::isInStatement);
  }

  void requireAllTaken() {
    RenameHint hint = take(this::isInStatement);
    if (hint != null) {
      throw misplaced(hint);
    }
    for (Span comment : marked) {
      if (isInStatement(comment) && PartitionHint.isMeantAsHint(comment)) {
        throw comment.error(
            Code.PARTITION_HINT,
            "a partition hint must stand inside a CREATE TABLE statement, or just above it");
      }
    }
  }

  private boolean isInStatement(RenameHint hint) {
    return isInStatement(hint.at());
  }

  private boolean isInStatement(Span hint) {
    boolean isLastStatement = in.atEnd() || in.peek(1).kind() == TokenKind.END;
    if (isLastStatement || hint.start() < in.peek().start()) {
      return true;
    }
    return hint.start() < in.peek(1).start()
        && !belongsToNext(hint, in.peek().end(), in.peek(1).start());
  }

  /**
   * Whether a hint between two definitions belongs to the second. It does unless it stands on the
   * last line of the first, and the second starts on a later line.
   */
  private boolean belongsToNext(Span hint, int previousEnd, int nextStart) {
    Batch batch = in.lexed().batch();
    return batch.lineEnd(previousEnd) < hint.start() || batch.lineEnd(hint.end()) >= nextStart;
  }

  private @Nullable RenameHint take(Predicate<RenameHint> belongs) {
    if (waiting.isEmpty()) {
      return null;
    }
    List<RenameHint> found = waiting.stream().filter(belongs).toList();
    if (found.size() > 1) {
      throw found
          .get(1)
          .at()
          .error(Code.RENAME_HINT, "this is a second rename hint for one definition");
    }
    waiting.removeAll(found);
    return found.isEmpty() ? null : found.get(0);
  }

  private static Refusal misplaced(RenameHint hint) {
    return hint.at()
        .error(
            Code.RENAME_HINT,
            "a rename hint must stand beside the definition of a table, column or index");
  }
}
