package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;

import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A copy of all that a {@link Session} can change, to which it can be put back. */
public record SessionState(
    Map<String, Value> userVariables,
    Map<String, Value> prepared,
    Set<ObjectName> temporaryTables,
    Map<Variable, Optional<Literal>> systemVariables,
    ServerVariables settings,
    @Nullable String database) {

  /**
   * Merges the states at the ends of two branches, when it is unknown which one ran. A variable
   * that differs becomes unknown. The result is empty if they differ in a setting that decides what
   * DDL means, such as sql_mode.
   */
  public Optional<SessionState> or(SessionState other, Cause cause) {
    if (!settings.hasValuesOf(other.settings) || !Objects.equals(database, other.database)) {
      return Optional.empty();
    }
    Map<Variable, Optional<Literal>> system = new HashMap<>(systemVariables);
    for (Variable variable : union(systemVariables.keySet(), other.systemVariables.keySet())) {
      if (Objects.equals(systemVariables.get(variable), other.systemVariables.get(variable))) {
        continue;
      }
      if (variable.name().equals("foreign_key_checks")) {
        // The checks only make the server refuse statements. The script is known to have run,
        // so it is safe to take them as off.
        system.put(variable, Optional.of(Literal.number(0)));
      } else if (Session.follows(variable)) {
        return Optional.empty();
      } else {
        system.put(variable, Optional.empty());
      }
    }
    Map<String, Value> users = new HashMap<>();
    for (String name : union(userVariables.keySet(), other.userVariables.keySet())) {
      users.put(
          name,
          userVariables
              .getOrDefault(name, NULL)
              .or(other.userVariables.getOrDefault(name, NULL), cause));
    }
    Map<String, Value> statements = new HashMap<>(prepared);
    other.prepared.forEach((name, text) -> statements.merge(name, text, (a, b) -> a.or(b, cause)));
    return Optional.of(
        new SessionState(
            users,
            statements,
            union(temporaryTables, other.temporaryTables),
            system,
            settings,
            database));
  }

  private static <T> Set<T> union(Set<T> first, Set<T> second) {
    Set<T> all = new HashSet<>(first);
    all.addAll(second);
    return all;
  }
}
