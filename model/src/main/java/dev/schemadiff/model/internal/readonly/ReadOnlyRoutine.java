package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;

/** The public form of a routine. */
final class ReadOnlyRoutine extends ReadOnlyProgram implements dev.schemadiff.model.Routine {
  private final Routine routine;

  ReadOnlyRoutine(ObjectName name, Routine routine, Flavor flavor) {
    super(name, routine, flavor);
    this.routine = routine;
  }

  @Override
  public Kind kind() {
    return Kind.valueOf(routine.kind().name());
  }

  @Override
  public String parameters() {
    return routine.parameters().text().text();
  }

  @Override
  public Optional<dev.schemadiff.model.DataType> returnType() {
    return Optional.ofNullable(routine.result()).map(result -> new ReadOnlyDataType(result.type()));
  }

  @Override
  public boolean isDeterministic() {
    return routine.deterministic();
  }

  @Override
  public boolean runsAsInvoker() {
    return routine.characteristics().invoker();
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(routine.characteristics().comment());
  }
}
