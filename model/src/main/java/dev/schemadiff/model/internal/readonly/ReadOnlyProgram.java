package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.Optional;

/** What the public forms of views and stored programs share. */
abstract class ReadOnlyProgram extends ReadOnlyObject implements dev.schemadiff.model.Program {
  private final Program program;

  ReadOnlyProgram(ObjectName name, Program program, Flavor flavor) {
    super(name, program, flavor);
    this.program = program;
  }

  @Override
  public Optional<String> definer() {
    return Optional.ofNullable(program.definer());
  }

  @Override
  public String body() {
    return Passwords.mask(program.text().text());
  }
}
