package dev.schemadiff.model.internal.text;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.SourceLocation;
import java.util.OptionalInt;

/** A line of a source. */
public record Location(String file, int line) implements SourceLocation {
  @Override
  public OptionalInt column() {
    return OptionalInt.empty();
  }

  @Override
  public String toString() {
    return file + ":" + line;
  }

  public Diagnostic warning(Code code, Object... message) {
    return Messages.warning(code, this, message);
  }

  public SchemaException error(Code code, Object... message) {
    return Messages.error(code, this, message);
  }
}
