package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.ObjectName;

/** The public form of a trigger. */
final class ReadOnlyTrigger extends ReadOnlyProgram implements dev.schemadiff.model.Trigger {
  private final Trigger trigger;

  ReadOnlyTrigger(ObjectName name, Trigger trigger, Flavor flavor) {
    super(name, trigger, flavor);
    this.trigger = trigger;
  }

  @Override
  public String table() {
    return trigger.table();
  }

  @Override
  public String timing() {
    return trigger.moment().substring(0, trigger.moment().indexOf(' '));
  }

  @Override
  public String event() {
    return trigger.moment().substring(trigger.moment().indexOf(' ') + 1);
  }

  @Override
  public int order() {
    return trigger.order() + 1;
  }
}
