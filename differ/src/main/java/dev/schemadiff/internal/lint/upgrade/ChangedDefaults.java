package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.DROPS_DISPLAY_WIDTHS;
import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.GROUP_BY_DIRECTION;
import static dev.schemadiff.model.internal.flavor.Capability.UTF8MB3_NAME;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.stream.Stream;

/** Notes on what changes for the whole schema. Each is given once, and only where it matters. */
final class ChangedDefaults {
  private final Move move;
  private final List<Column> columns;

  private ChangedDefaults(Move move) {
    this.move = move;
    columns =
        move.inspection.all(Table.class).stream()
            .flatMap(table -> table.object().columns().stream())
            .toList();
  }

  static void report(Move move) {
    ChangedDefaults defaults = new ChangedDefaults(move);
    defaults.collations();
    defaults.spellings();
    defaults.behaviour();
  }

  private void note(String detail, String message) {
    move.report(
        UpgradeRules.CHANGED_DEFAULT
            .finding(Subject.database(Schema.UNNAMED), message)
            .withDetail(detail));
  }

  private void collations() {
    Collation before = Collation.stock(move.from);
    Collation after = Collation.stock(move.to);
    if (!before.equals(after) && columns.stream().anyMatch(column -> column.collation() != null)) {
      note(
          "server collation",
          "a new database gets the collation "
              + after.sql(move.to)
              + " on "
              + move.to
              + " and not "
              + before.sql(move.from)
              + ", unless the server is configured otherwise");
    }
    columns.stream()
        .flatMap(column -> Stream.ofNullable(column.collation()))
        .map(Collation::charset)
        .distinct()
        .filter(
            charset ->
                !charset.defaultCollation(move.from).equals(charset.defaultCollation(move.to)))
        .forEach(
            charset ->
                note(
                    charset.id(),
                    "CHARACTER SET "
                        + charset.sql(move.from)
                        + " without COLLATE means "
                        + charset.defaultCollation(move.to).sql(move.to)
                        + " on "
                        + move.to
                        + " and not "
                        + charset.defaultCollation(move.from).sql(move.from)
                        + ", so new tables may not match the present ones"));
  }

  private void spellings() {
    if (move.gains(UTF8MB3_NAME)
        && columns.stream()
            .anyMatch(
                column ->
                    column.collation() != null
                        && column.collation().charset() == CharacterSet.UTF8MB3)) {
      note(
          "utf8",
          move.to + " shows the character set utf8 as utf8mb3; the values stay as they are");
    }
    if (move.gains(DROPS_DISPLAY_WIDTHS)
        && columns.stream().map(Column::type).anyMatch(ChangedDefaults::losesWidth)) {
      note(
          "display widths",
          move.to
              + " drops the display width of an integer, as in INT(5), unless it is TINYINT(1) or"
              + " has ZEROFILL; the values stay as they are");
    }
  }

  private static boolean losesWidth(DataType type) {
    boolean isBoolean = type.kind() == TypeKind.TINYINT && type.length() == 1 && !type.unsigned();
    boolean hasWidth = type.kind().isInteger() && type.length() != DataType.NONE;
    return hasWidth && !type.zerofill() && !isBoolean;
  }

  private void behaviour() {
    boolean wasExplicit =
        move.inspection.server().variables().isOn(ServerVariable.EXPLICIT_DEFAULTS_FOR_TIMESTAMP);
    if (!wasExplicit
        && move.to.has(EXPLICIT_TIMESTAMP_DEFAULTS)
        && columns.stream().anyMatch(column -> column.type().kind() == TypeKind.TIMESTAMP)) {
      note(
          "timestamps",
          "explicit_defaults_for_timestamp is on in "
              + move.to
              + ": a new TIMESTAMP column gets neither NOT NULL nor a default by itself; the"
              + " present columns keep theirs");
    }
    if (move.loses(GROUP_BY_DIRECTION)
        && move.inspection.all(Program.class).stream()
            .map(Named::object)
            .anyMatch(
                program ->
                    program.unmodelled().isEmpty()
                        && program.text().tokenList().stream()
                            .anyMatch(token -> token.is("GROUP")))) {
      note(
          "group by",
          "GROUP BY does not sort on "
              + move.to
              + "; a view or stored program that relies on that needs ORDER BY");
    }
  }
}
