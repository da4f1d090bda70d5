package dev.schemadiff.internal.pull.outline;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.internal.script.FileNames;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The edits of one round to all the files. */
public final class Edits {
  private final SchemaFiles files;
  private final Map<SchemaFile, FileEdits> edited = new HashMap<>();
  private final Map<SchemaFile, Path> moved = new HashMap<>();
  private final List<SchemaFile> added = new ArrayList<>();
  private final Set<String> paths = new HashSet<>();
  private final FileNames names = new FileNames();

  public Edits(SchemaFiles files) {
    this.files = files;
    files.files().forEach(file -> paths.add(fold(file.name())));
  }

  public FileEdits of(FileOutline file) {
    return edited.computeIfAbsent(file.file(), unused -> new FileEdits(file));
  }

  public FileEdits of(Written statement) {
    return of(statement.outline());
  }

  /** Adds a file that is named after an object. It has the line endings of the first file. */
  public void addFile(Path folder, String name, String text) {
    boolean hasCrLf = !files.files().isEmpty() && files.files().get(0).hasCrLf();
    added.add(
        files
            .newFile(freePath(folder, name))
            .withText(hasCrLf ? text.replace("\n", "\r\n") : text));
  }

  public void renameFile(SchemaFile file, String name) {
    moved.put(file, freePath(file.path().resolveSibling(""), name));
  }

  /** A folder that is named after a database. */
  public static Path folderFor(Path parent, String database) {
    return parent.resolve(new FileNames().claim("", database, ""));
  }

  private Path freePath(Path folder, String name) {
    Path path;
    do {
      String prefix = folder + "/";
      path = folder.resolve(names.claim(prefix, name, ".sql").substring(prefix.length()));
    } while (!paths.add(fold(path.toString())));
    return path;
  }

  public boolean isEmpty() {
    return edited.isEmpty() && added.isEmpty();
  }

  /** The files as they then are. A file of a folder goes with its last statement. */
  public SchemaFiles finish() {
    List<SchemaFile> result = new ArrayList<>(added);
    for (SchemaFile file : files.files()) {
      FileEdits edits = edited.get(file);
      if (edits == null) {
        result.add(file);
      } else if (!files.isFolder() || !edits.leavesNothing()) {
        result.add(file.withText(edits.finish()).movedTo(moved.getOrDefault(file, file.path())));
      }
    }
    return files.with(result);
  }
}
