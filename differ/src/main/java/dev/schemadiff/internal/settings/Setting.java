package dev.schemadiff.internal.settings;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.time.DateTimeException;
import java.util.function.Function;

/**
 * One value of an option.
 *
 * @param origin what a message about it starts with: a file and line, or the program's name
 */
public record Setting(String value, String origin) {
  /** A value from the command line or from a Maven parameter. */
  static Setting given(String value) {
    return new Setting(value, Messages.PROGRAM);
  }

  /** Whether it stands in the project's file. */
  public boolean isFromFile() {
    return !origin.equals(Messages.PROGRAM);
  }

  /** Parses the value. If the parser refuses it, the error says where it stands. */
  <T> T parse(Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  SchemaException error(Object... message) {
    return Messages.error(Code.INVALID_SETTING, origin, message);
  }
}
