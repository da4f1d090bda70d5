package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.text.Origin;
import org.jspecify.annotations.Nullable;

/** A scheduled event. */
public record Event(
    String name,
    @Nullable String definer,
    Schedule schedule,
    boolean preserve,
    Status status,
    @Nullable String comment,
    Body body,
    Origin origin)
    implements Program {
  /** Whether the event runs. */
  public enum Status {
    ENABLE,
    DISABLE,
    DISABLE_ON_SLAVE
  }

  /**
   * When the event runs.
   *
   * @param every null for an event that runs once, at {@code starts}
   */
  public record Schedule(
      @Nullable Interval every, @Nullable Expression starts, @Nullable Expression ends) {}

  @Override
  public ObjectKind kind() {
    return ObjectKind.EVENT;
  }

  @Override
  public SqlText text() {
    return body.text();
  }

  @Override
  public Event withDefiner(@Nullable String other) {
    return new Event(name, other, schedule, preserve, status, comment, body, origin);
  }

  public Event withSchedule(Schedule other) {
    return new Event(name, definer, other, preserve, status, comment, body, origin);
  }

  public Event withState(Status newStatus, @Nullable String newComment) {
    return new Event(name, definer, schedule, preserve, newStatus, newComment, body, origin);
  }
}
