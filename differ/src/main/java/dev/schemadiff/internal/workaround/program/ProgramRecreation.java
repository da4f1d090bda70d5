package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.schema.Program;

/**
 * A workaround that creates a view, routine or event anew, because the statement that would change
 * it in place cannot make this change.
 */
public interface ProgramRecreation extends Workaround {
  @Override
  default Kind kind() {
    return Kind.REDEFINITION;
  }

  /** It is asked about programs of every kind, and only if they could otherwise stay in place. */
  boolean isNeeded(Program before, Program after);
}
