package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.ObjectName;

/** The public form of a view. */
final class ReadOnlyView extends ReadOnlyProgram implements dev.schemadiff.model.View {
  private final View view;

  ReadOnlyView(ObjectName name, View view, Flavor flavor) {
    super(name, view, flavor);
    this.view = view;
  }

  @Override
  public CheckOption checkOption() {
    return CheckOption.valueOf(view.checkOption().name());
  }

  @Override
  public boolean runsAsInvoker() {
    return view.invoker();
  }
}
