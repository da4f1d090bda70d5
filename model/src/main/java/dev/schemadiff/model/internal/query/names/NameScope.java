package dev.schemadiff.model.internal.query.names;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the names in an expression can stand for.
 *
 * @param outputs the columns of the query's own result, in the clauses that can use them
 * @param outer the scope of the query that holds this one
 */
record NameScope(Tables tables, Columns outputs, @Nullable NameScope outer) {
  static final NameScope EMPTY = new NameScope(Tables.NONE, Tables.NONE.merged(), null);

  NameScope inside(Tables own) {
    return new NameScope(own, EMPTY.outputs, this);
  }

  NameScope seeing(Columns result) {
    return new NameScope(tables, result, outer);
  }

  /** This scope and those round it, from the inside out. */
  List<NameScope> chain() {
    return Stream.iterate(this, Objects::nonNull, NameScope::outer).toList();
  }
}
