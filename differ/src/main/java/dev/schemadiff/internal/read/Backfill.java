package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The value that the existing rows of a table are to get in one column, as in {@code
 * users.locale='en'}.
 *
 * @param table by its new name
 * @param column by its new name
 * @param expression SQL as the user wrote it. It is parsed once the flavor is known.
 */
public record Backfill(ObjectName table, String column, String expression) {
  /**
   * The comment of a column from its addition until the statement after its UPDATE. By it, a run
   * that follows an interrupted one knows that the rows may still lack their values.
   */
  public static final String PENDING = "schemadiff: being backfilled";

  private static final String NAME = "(`(?:[^`]|``)++`|[^.`=]++)";
  private static final String COLUMN = "\\s*(?:" + NAME + "\\.)?" + NAME + "\\." + NAME + "\\s*";

  /** Reads {@code [database.]table.column=EXPRESSION}. Names may stand in backticks. */
  public static Backfill parse(String text) {
    Matcher start = Pattern.compile(COLUMN + "=").matcher(text);
    if (!start.lookingAt()) {
      throw new IllegalArgumentException(
          "a backfill is TABLE.COLUMN=EXPRESSION, such as users.logins=0, not " + quote(text));
    }
    return of(text.substring(0, start.end() - 1), text.substring(start.end()));
  }

  /** Throws {@link IllegalArgumentException} unless the column is named with its table. */
  public static Backfill of(String column, String expression) {
    Matcher parts = Pattern.compile(COLUMN).matcher(column);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "a backfill names its column as TABLE.COLUMN, not " + quote(column));
    }
    if (expression.isBlank()) {
      throw new IllegalArgumentException(
          "the backfill of " + quote(column) + " has no expression; an empty string is ''");
    }
    String database = parts.group(1) == null ? null : unquoted(parts.group(1));
    return new Backfill(
        new ObjectName(database, unquoted(parts.group(2))),
        unquoted(parts.group(3)),
        expression.strip());
  }

  private static String unquoted(String name) {
    return name.startsWith("`")
        ? name.substring(1, name.length() - 1).replace("``", "`")
        : name.strip();
  }

  public static boolean isPending(Column column) {
    return PENDING.equals(column.comment());
  }

  /**
   * A target without {@link #PENDING}, which it has from the old schema if comments are kept or
   * ignored.
   */
  public static Schema withNonePending(Schema target, Schema fresh) {
    return target.mapObjects(
        (name, object) ->
            object instanceof Table table && table.columns().stream().anyMatch(Backfill::isPending)
                ? table.with(
                    done ->
                        done.columns.replaceAll(
                            column ->
                                done(
                                    column,
                                    fresh
                                        .table(name)
                                        .flatMap(stated -> stated.column(column.name())))))
                : object);
  }

  private static Column done(Column column, Optional<Column> stated) {
    return isPending(column)
        ? column.with(done -> done.comment = stated.map(Column::comment).orElse(null))
        : column;
  }

  /** How a message calls it. */
  public String title() {
    return "the backfill of " + table + "." + quote(column);
  }

  /** Whether it is for this column, in whatever database. */
  public boolean names(String tableName, String columnName) {
    return table.name().equals(tableName) && column.equalsIgnoreCase(columnName);
  }

  /** Whether the two name one column. */
  public boolean fillsColumnOf(Backfill other) {
    return table.equals(other.table) && column.equalsIgnoreCase(other.column);
  }
}
