package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A tool that keeps both halves of a migration in one file, and starts the half that it runs with a
 * comment such as {@code -- +goose Up}.
 */
abstract class AnnotatedFiles implements MigrationTool {
  private final Pattern fileName;
  private final Pattern upMark;

  /**
   * Only the files whose names match {@code fileName} are searched for the mark, so that a large
   * folder of plain scripts is not read twice.
   */
  AnnotatedFiles(Pattern fileName, Pattern upMark) {
    this.fileName = fileName;
    this.upMark = upMark;
  }

  @Override
  public Stream<String> migrationFolders(Folder folder) {
    return FileNames.named(fileName, folder)
        .filter(path -> recognizes(folder.file(path)))
        .map(FileNames::parent);
  }

  @Override
  public final boolean recognizes(ScriptFile file) {
    return Lines.hasCommentInHead(file, upMark);
  }
}
