package dev.schemadiff.internal.script;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DiagnosticException;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import java.util.List;

/** A plan that a safety gate does not let through. */
public final class Stopped extends DiagnosticException {
  private static final long serialVersionUID = 1L;

  public Stopped(Message headline, List<?> reasons) {
    super(
        List.of(
            Notice.of(Diagnostic.Severity.ERROR, Code.SAFETY_GATE, Messages.PROGRAM, headline)
                .withAdvice(reasons.stream().map(reason -> Message.of("  ", reason)).toList())));
  }
}
