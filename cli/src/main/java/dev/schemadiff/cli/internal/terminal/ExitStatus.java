package dev.schemadiff.cli.internal.terminal;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Names;

/** What a run's exit status means. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int DIFFERENT = 1;
  public static final int FINDINGS = 1;
  public static final int ERROR = 2;
  public static final int REFUSED = 3;

  private ExitStatus() {}

  /** The status of a run that an error ends. */
  public static int of(SchemaException error) {
    return error.diagnostics().get(0).code().equals(Names.word(Code.SAFETY_GATE)) ? REFUSED : ERROR;
  }
}
