package dev.schemadiff.model.internal.tools;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.MigrationOrder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Location;
import java.io.File;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * A file or a changeset of a tool other than Flyway.
 *
 * @param statements gives the text that is run, without what is no edit of it
 * @param mayBeEdited whether the tool has been told to accept any text for it
 */
record ToolEntry(
    Kind kind,
    MigrationOrder order,
    String version,
    String name,
    Location location,
    ScriptFile file,
    Supplier<String> statements,
    boolean mayBeEdited)
    implements HistoryEntry {
  private static final String MARK = "^--\\s*(?:\\+goose\\s+|\\+migrate\\s+|migrate:)";
  private static final Pattern DOWN_HALF =
      Pattern.compile("(?ims)" + MARK + "down\\b.*?(?=" + MARK + "up\\b|\\z)");
  private static final Pattern COMMENT_LINE = Pattern.compile("(?m)^[ \\t]*--(?!\\S).*");

  /** {@code name} is its path in the folder, or empty if the file is the whole source. */
  static ToolEntry ofFile(MigrationTool tool, MigrationTool.Migration migration, String name) {
    ScriptFile file = migration.file();
    return new ToolEntry(
        Kind.VERSIONED,
        tool.isNumbered()
            ? MigrationOrder.ofNumbers(migration.version())
            : MigrationOrder.ofName(name),
        tool.isNumbered() ? migration.version() : "",
        name,
        new Location(file.name(), 1),
        file,
        () -> essence(DOWN_HALF.matcher(new String(file.bytesInFull(), ISO_8859_1)).replaceAll("")),
        false);
  }

  /** Liquibase knows a changeset by its file, its author and its id. */
  static ToolEntry ofChangeset(
      Changeset changeset, MigrationTool.Migration migration, String path) {
    String name = (path.isEmpty() ? "" : path + "::") + changeset.name();
    Attributes attributes = changeset.attributes();
    boolean repeats = attributes.is("runOnChange", "true") || attributes.is("runAlways", "true");
    return new ToolEntry(
        repeats ? Kind.REPEATABLE : Kind.VERSIONED,
        MigrationOrder.ofName(name),
        "",
        name,
        changeset.location(),
        migration.file(),
        () -> essence(changeset.sql()),
        changeset.mayBeEdited());
  }

  private static String essence(String sql) {
    return COMMENT_LINE.matcher(sql).replaceAll("").replaceAll("\\s+", " ").strip();
  }

  @Override
  public String description() {
    return name.substring(name.startsWith(version) ? version.length() : 0);
  }

  @Override
  public boolean hasTextOf(HistoryEntry other) {
    ToolEntry theirs = (ToolEntry) other;
    boolean isExcused = order.equals(theirs.order) && (mayBeEdited || theirs.mayBeEdited);
    return isExcused || statements.get().equals(theirs.statements.get());
  }

  /** Of the tools that number their files, only golang-migrate has one for each direction. */
  @Override
  public List<String> companions() {
    String down = file.name().replaceFirst("\\.up\\.([^/\\\\]*)$", ".down.$1");
    return down.equals(file.name()) || !new File(down).isFile() ? List.of() : List.of(down);
  }
}
