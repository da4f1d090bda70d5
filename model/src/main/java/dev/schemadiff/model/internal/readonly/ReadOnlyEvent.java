package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;

/** The public form of an event. */
final class ReadOnlyEvent extends ReadOnlyProgram implements dev.schemadiff.model.Event {
  private final Event event;

  ReadOnlyEvent(ObjectName name, Event event, Flavor flavor) {
    super(name, event, flavor);
    this.event = event;
  }

  @Override
  public Optional<String> interval() {
    return ReadOnly.sql(event.schedule().every());
  }

  @Override
  public Optional<String> starts() {
    return ReadOnly.sql(event.schedule().starts());
  }

  @Override
  public Optional<String> ends() {
    return ReadOnly.sql(event.schedule().ends());
  }

  @Override
  public boolean isEnabled() {
    return event.status() == Event.Status.ENABLE;
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(event.comment());
  }
}
