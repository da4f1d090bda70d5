package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link SchemaException} that keeps its diagnostics, from which its message is made. */
public class DiagnosticException extends SchemaException {
  private static final long serialVersionUID = 1L;

  /** Null after deserialization. */
  private final transient @Nullable List<Notice> notices;

  protected DiagnosticException(List<Notice> notices) {
    super(String.join("\n", LibrarySpelling.INSTANCE.texts(notices)));
    this.notices = List.copyOf(notices);
  }

  @Override
  public final List<Diagnostic> diagnostics() {
    return notices == null ? super.diagnostics() : List.copyOf(notices);
  }
}
