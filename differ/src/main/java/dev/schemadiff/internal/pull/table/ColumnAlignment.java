package dev.schemadiff.internal.pull.table;

import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Splices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * The places at which a table lines up the types of its columns, and what follows them:
 *
 * <pre>
 * id     INT          NOT NULL,
 * email  VARCHAR(80)  NOT NULL
 * </pre>
 */
final class ColumnAlignment {
  /** Offsets within a column's text, or 0 where nothing is lined up. */
  private final int type;

  private final int afterType;

  ColumnAlignment(List<Snippet> columns) {
    type = usualOffset(columns, column -> 1);
    afterType = usualOffset(columns, ColumnAlignment::tokenAfterType);
  }

  private static int tokenAfterType(Snippet column) {
    return 1 + column.with(Attributes.ofColumn(column, 0).get(Attributes.TYPE)).size();
  }

  /** The offset at which most columns have a token, if some have spaces added to get it there. */
  private static int usualOffset(List<Snippet> columns, Function<Snippet, Integer> token) {
    List<Integer> offsets = new ArrayList<>();
    int padded = 0;
    for (Snippet column : columns) {
      int index = token.apply(column);
      if (index < column.size()) {
        offsets.add(column.token(index).start());
        padded = column.gapBefore(index).matches("  +") ? column.token(index).start() : padded;
      }
    }
    int count = Collections.frequency(offsets, padded);
    return count > 1 && count * 2 > offsets.size() ? padded : 0;
  }

  String apply(Snippet column) {
    Snippet typed = column.with(pad(column, 1, type));
    return pad(typed, tokenAfterType(typed), afterType);
  }

  private static String pad(Snippet column, int index, int offset) {
    if (offset == 0 || index >= column.size() || !column.gapBefore(index).matches(" +")) {
      return column.text();
    }
    int from = column.gapStart(index);
    return new Splices(column.text())
        .replace(from, column.token(index).start(), " ".repeat(Math.max(1, offset - from)))
        .apply();
  }
}
