package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * goose runs the files {@code 7_name.sql} in the order of their numbers. A stored program stands
 * between two annotations, and needs no delimiter:
 *
 * <pre>
 * -- +goose Up
 * -- +goose StatementBegin
 * CREATE PROCEDURE p() BEGIN DO 1; END
 * -- +goose StatementEnd
 * -- +goose Down
 * DROP PROCEDURE p;
 * </pre>
 */
final class Goose extends AnnotatedFiles {
  private static final Pattern SQL_FILE = Pattern.compile("\\d+_.*\\.sql");
  private static final Pattern GO_FILE = Pattern.compile("\\d+_.*\\.go");
  private static final Pattern MIGRATION =
      Pattern.compile("(\\d+)_[^/]*(?:\\.sql|(?<!_test)\\.go)");
  private static final Pattern UP = Pattern.compile("(?im)^--\\s*\\+goose\\s+Up\\s*$");
  private static final Pattern ANNOTATION = Pattern.compile("(?s)\\s*--\\s*\\+goose\\s+(.*?)\\s*");
  private static final Pattern VARIABLE =
      Pattern.compile("(?<![$\\\\])\\$(?:\\{[^}]*}|[A-Za-z_]\\w*)");

  Goose() {
    super(SQL_FILE, UP);
  }

  @Override
  public String name() {
    return "goose";
  }

  @Override
  public List<String> tables() {
    return List.of("goose_db_version");
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    Stream<String> inGo =
        FileNames.named(GO_FILE, folder)
            .filter(path -> Lines.head(folder.file(path)).contains("pressly/goose"));
    return Stream.concat(super.migrationFolders(folder), inGo.map(FileNames::parent));
  }

  @Override
  public MigrationHistory.Strictness strictness() {
    return new MigrationHistory.Strictness(MigrationHistory.Late.REFUSED, false, false, false);
  }

  @Override
  public boolean isNumbered() {
    return true;
  }

  @Override
  public List<Migration> migrations(Folder folder) {
    return FileNames.inOrderOfNumbers(MIGRATION, folder);
  }

  @Override
  public void run(Migration migration, ToolRun run) {
    if (migration.file().name().endsWith(".go")) {
      throw run.cannotKnow(
          new Location(migration.file().name(), 1), "a migration in Go cannot be replayed");
    }
    Lines lines = Lines.of(migration.file());
    int first = 0;
    while (first < lines.count() && !UP.matcher(lines.get(first)).matches()) {
      first++;
    }
    if (first == lines.count()) {
      throw lines
          .location(0)
          .error(Code.INVALID_HISTORY, "this goose migration has no line -- +goose Up; add one");
    }
    lines.requireOnlyCommentsBefore(first, "-- +goose Up");
    runUpHalf(lines, run);
  }

  private static void runUpHalf(Lines lines, ToolRun run) {
    boolean up = false;
    boolean substituting = false;
    // Where the text starts that has yet to be run.
    int start = 0;
    List<Integer> variables = new ArrayList<>();
    for (int line = 0; line <= lines.count(); line++) {
      Matcher annotation =
          ANNOTATION.matcher(line < lines.count() ? lines.get(line) : "-- +goose Down");
      if (!annotation.matches()) {
        if (up && substituting && VARIABLE.matcher(lines.get(line)).find()) {
          variables.add(line);
        }
        continue;
      }
      String word = fold(annotation.group(1));
      switch (word) {
        case "envsub on", "envsub off" -> substituting = word.equals("envsub on");
        case "no transaction" -> {}
        case "up", "down", "statementbegin", "statementend" -> {
          if (up) {
            runStatements(lines, start, line, variables, run);
          }
          up = word.equals("up") || (up && !word.equals("down"));
          start = line + 1;
          variables.clear();
        }
        default ->
            throw lines
                .location(line)
                .error(
                    Code.INVALID_HISTORY,
                    "goose has no annotation "
                        + quote(annotation.group(1))
                        + "; correct its spelling");
      }
    }
  }

  /** {@code variables} has the lines in which goose replaces a variable of the environment. */
  private static void runStatements(
      Lines lines, int from, int to, List<Integer> variables, ToolRun run) {
    for (int line : variables) {
      int first = line;
      while (first > from && !lines.get(first - 1).strip().endsWith(";")) {
        first--;
      }
      if (Lines.mayChangeSchema(lines.text(first, line + 1))) {
        throw run.cannotKnow(
            lines.location(line), "under ENVSUB ON, this statement depends on goose's environment");
      }
    }
    run.script(lines.script(from, lines.text(from, to)));
  }
}
