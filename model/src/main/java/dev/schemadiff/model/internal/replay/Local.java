package dev.schemadiff.model.internal.replay;

import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Numeric;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import java.math.RoundingMode;
import java.util.List;

/**
 * A routine's variable, parameter or cursor. {@link ExecutionPaths} has its value.
 *
 * @param depth how many calls are running, which tells the variables of recursive calls apart
 * @param position the place of its declaration among the routine's tokens
 */
record Local(String name, int depth, int position, Type type) {
  /** What a declared type does to the values that are assigned. */
  enum Type {
    INTEGER,
    TEXT,
    DATE,
    OTHER;

    /** The type that starts with this word, in upper case. */
    static Type of(String word) {
      if (word.matches("(TINY|SMALL|MEDIUM|BIG)?INT(EGER)?|BOOL(EAN)?")) {
        return INTEGER;
      }
      return word.matches(".*(CHAR|TEXT).*") ? TEXT : word.equals("DATE") ? DATE : OTHER;
    }
  }

  Value stored(Value value) {
    if (value.isNull() || (value instanceof Unknown unknown && unknown.hasGaps())) {
      return value;
    }
    return Operators.strictly(
        List.of(value),
        known ->
            switch (type) {
              case INTEGER ->
                  new Numeric(Operators.number(known.get(0)).setScale(0, RoundingMode.HALF_UP));
              case TEXT -> Value.of(known.get(0).text());
              case DATE -> Dates.dateOf(known.get(0));
              case OTHER -> known.get(0);
            });
  }
}
