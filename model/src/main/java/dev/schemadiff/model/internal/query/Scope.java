package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The columns that a SELECT's expressions can name.
 *
 * @param columns in the order of {@code *}; a column that a join has merged stands here once
 * @param tables the columns of each table, by its alias
 */
record Scope(List<Resolved.Output> columns, Map<String, List<Resolved.Output>> tables) {
  static final Scope EMPTY = new Scope(List.of(), Map.of());

  Optional<Resolved.Output> find(ColumnRef reference) {
    List<String> qualifier = reference.qualifier();
    List<Resolved.Output> candidates =
        qualifier.isEmpty()
            ? columns
            : tables.getOrDefault(qualifier.get(qualifier.size() - 1), List.of());
    List<Resolved.Output> found =
        candidates.stream()
            .filter(column -> column.name().equalsIgnoreCase(reference.name()))
            .toList();
    if (found.size() > 1) {
      throw new Unreadable("column " + quote(reference.name()) + " is ambiguous");
    }
    return found.stream().findFirst();
  }

  Resolved.Output require(String name) {
    return find(new ColumnRef(List.of(), name))
        .orElseThrow(
            () -> new Unreadable("column " + quote(name) + " is not in both sides of its join"));
  }

  /** Both scopes, with the {@code shared} columns once, first, and taken from this one. */
  Scope join(Scope right, List<String> shared) {
    Predicate<Resolved.Output> isShared = column -> Names.contains(shared, column.name());
    List<Resolved.Output> joined = new ArrayList<>(columns.stream().filter(isShared).toList());
    Stream.concat(columns.stream(), right.columns.stream())
        .filter(isShared.negate())
        .forEach(joined::add);
    Map<String, List<Resolved.Output>> both = new HashMap<>(tables);
    both.putAll(right.tables);
    return new Scope(joined, both);
  }

  /** This scope as the inner side of an outer join. */
  Scope optional() {
    Map<String, List<Resolved.Output>> marked = new HashMap<>();
    tables.forEach((alias, list) -> marked.put(alias, optional(list)));
    return new Scope(optional(columns), marked);
  }

  private static List<Resolved.Output> optional(List<Resolved.Output> columns) {
    return columns.stream()
        .map(
            column -> {
              Resolved.StoredColumn origin = column.origin();
              return origin == null
                  ? column
                  : new Resolved.Output(
                      column.field(),
                      column.meaning(),
                      new Resolved.StoredColumn(origin.relation(), origin.column(), true));
            })
        .toList();
  }
}
