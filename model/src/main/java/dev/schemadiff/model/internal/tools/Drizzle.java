package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Drizzle runs the files that {@code meta/_journal.json} lists, in that order. Drizzle 1 has no
 * journal, and runs each {@code NAME/migration.sql} in the order of the names. Both cut a file at
 * {@code --> statement-breakpoint}, so a statement there needs no semicolon.
 */
final class Drizzle implements MigrationTool {
  private static final String JOURNAL = "meta/_journal.json";
  private static final Pattern BREAKPOINT = Pattern.compile("--> statement-breakpoint");
  private static final Pattern TAG = Pattern.compile("\"tag\"\\s*:\\s*\"([^\"]*)\"");
  private static final Pattern OTHER_DIALECT =
      Pattern.compile("\"dialect\"\\s*:\\s*\"(?!mysql)([^\"]*)\"");

  @Override
  public String name() {
    return "Drizzle";
  }

  @Override
  public List<String> tables() {
    return List.of("__drizzle_migrations");
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return folder.files().keySet().stream()
        .filter(
            path ->
                ("/" + path).endsWith("/" + JOURNAL)
                    || (path.endsWith("/snapshot.json")
                        && folder.files().containsKey(FileNames.parent(path) + "migration.sql")))
        .map(FileNames::grandparent);
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    ScriptFile journal = folder.files().get(JOURNAL);
    if (journal == null) {
      FileNames.named(Pattern.compile("snapshot\\.json"), folder)
          .findFirst()
          .ifPresent(snapshot -> requireMySql(folder.file(snapshot)));
      return FileNames.inOrderOfFolders(folder);
    }
    requireMySql(journal);
    return TAG.matcher(new String(journal.bytesInFull(), UTF_8))
        .results()
        .map(entry -> listed(entry.group(1), folder))
        .toList();
  }

  private static void requireMySql(ScriptFile json) {
    Matcher dialect = OTHER_DIALECT.matcher(Lines.head(json));
    if (dialect.find()) {
      throw Messages.error(
          Code.NOT_SUPPORTED,
          json.name(),
          "these migrations are for " + quote(dialect.group(1)) + ", not for MySQL or MariaDB");
    }
  }

  private static Migration listed(String tag, Folder folder) {
    ScriptFile file = folder.files().get(tag + ".sql");
    if (file == null) {
      throw Messages.error(
          Code.INVALID_HISTORY,
          folder.file(JOURNAL).name(),
          "the journal lists "
              + quote(tag)
              + ", which has no file; restore it or remove the entry");
    }
    return new Migration(tag, file);
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    Lines lines = Lines.of(migration.file());
    lines.scripts(0, lines.text(0, lines.count()), BREAKPOINT).forEach(run::script);
  }
}
