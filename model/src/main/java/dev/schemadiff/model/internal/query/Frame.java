package dev.schemadiff.model.internal.query;

import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.text.Maps;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What surrounds a query: the scopes of the queries outside it, innermost first, and the CTEs in
 * reach.
 */
record Frame(List<Scope> scopes, Map<String, Resolved> ctes) {
  static final Frame TOP = new Frame(List.of(), Map.of());

  Frame inside(Scope scope) {
    return new Frame(Stream.concat(Stream.of(scope), scopes.stream()).toList(), ctes);
  }

  Frame withCte(String name, Resolved query) {
    return new Frame(scopes, Maps.with(ctes, name, query));
  }

  Optional<Resolved.Output> find(ColumnRef reference) {
    return scopes.stream().flatMap(scope -> scope.find(reference).stream()).findFirst();
  }
}
