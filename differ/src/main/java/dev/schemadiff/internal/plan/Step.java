package dev.schemadiff.internal.plan;

import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Maps;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A statement of a plan.
 *
 * @param losses how it discards data, if it does
 * @param notes what else its reader should know
 * @param settings the session variables that it needs, with their values as SQL
 * @param database the database that must be current, if one must
 */
public record Step(
    Statement statement,
    List<String> losses,
    List<String> notes,
    Map<String, String> settings,
    @Nullable String database) {
  public static Step of(Statement statement) {
    return new Step(statement, List.of(), List.of(), Map.of(), null);
  }

  public boolean isDestructive() {
    return !losses.isEmpty();
  }

  Step losing(List<String> more) {
    return new Step(
        statement,
        Stream.concat(losses.stream(), more.stream()).toList(),
        notes,
        settings,
        database);
  }

  Step noting(List<String> more) {
    return new Step(
        statement,
        losses,
        Stream.concat(notes.stream(), more.stream()).toList(),
        settings,
        database);
  }

  public Step setting(String variable, @Nullable String value) {
    return new Step(statement, losses, notes, Maps.with(settings, variable, value), database);
  }

  Step inDatabase(@Nullable String name) {
    return new Step(statement, losses, notes, settings, name);
  }
}
