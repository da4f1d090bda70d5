package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.regex.Pattern;

/**
 * A pattern of columns: {@code [[database.]table.]name}, with the wildcards {@code *} and {@code
 * ?}. As on the server, the letter case of a column's name does not count.
 */
public record ColumnPattern(String text, NamePattern table, Pattern column) {
  /** Throws {@link IllegalArgumentException} if a name is missing. */
  public static ColumnPattern parse(String text) {
    int dot = text.lastIndexOf('.');
    if (dot == 0 || dot == text.length() - 1) {
      throw new IllegalArgumentException(
          quote(text) + " names no column; write name or table.name");
    }
    return new ColumnPattern(
        text,
        new NamePattern(null, NamePattern.glob(dot < 0 ? "*" : text.substring(0, dot))),
        NamePattern.glob(fold(text.substring(dot + 1))));
  }

  public boolean matches(ObjectName tableName, String columnName) {
    return column.matcher(fold(columnName)).matches()
        && table.matches(ObjectKind.TABLE.noun(), tableName);
  }
}
