package dev.schemadiff.model.internal.query.names;

import dev.schemadiff.model.internal.query.syntax.Tree.Name;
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

  /**
   * Where the server looks for a column, in order. A name of the query's own result ends the
   * search.
   */
  List<Columns> placesOf(Name column) {
    String table = column.table();
    if (table == null) {
      return chain().stream()
          .takeWhile(level -> !level.outputs.has(column.name()))
          .map(level -> level.tables.merged())
          .toList();
    }
    return chain().stream()
        .flatMap(level -> level.tables.called(table).stream())
        .limit(1)
        .map(Tables.Member::columns)
        .toList();
  }

  /** This scope and those round it, from the inside out. */
  List<NameScope> chain() {
    return Stream.iterate(this, Objects::nonNull, NameScope::outer).toList();
  }
}
