package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Program;

/** No clause of ALTER EVENT takes away the time at which an event ends. */
public final class EventLosesEnd implements ProgramRecreation {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "An event loses its `ENDS`";
  }

  @Override
  public String problem() {
    return "`ALTER EVENT` keeps an `ENDS` that the new schedule leaves out.";
  }

  @Override
  public String remedy() {
    return "The event is created anew.";
  }

  @Override
  public String example() {
    return """
    CREATE EVENT e ON SCHEDULE EVERY 1 DAY ENDS '2036-01-01' DO DO 0;
    ALTER EVENT e ON SCHEDULE EVERY 1 DAY;
    """;
  }

  @Override
  public String caseName() {
    return "event-loses-its-end";
  }

  @Override
  public boolean isNeeded(Program before, Program after) {
    return before instanceof Event old && after instanceof Event event && losesEnd(old, event);
  }

  private static boolean losesEnd(Event before, Event after) {
    return before.schedule().ends() != null && after.schedule().ends() == null;
  }
}
