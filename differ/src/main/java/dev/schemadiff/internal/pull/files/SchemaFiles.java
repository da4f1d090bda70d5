package dev.schemadiff.internal.pull.files;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A schema file, or the scripts of a folder, in memory.
 *
 * @param root the file or folder, which need not exist
 * @param encoding the one that the user has named, if any
 * @param files in the order in which a folder is read
 */
public record SchemaFiles(
    Path root, boolean isFolder, @Nullable Charset encoding, List<SchemaFile> files) {
  private static final long MAX_BYTES = 256L << 20;

  public SchemaFiles {
    files =
        files.stream()
            .sorted(Comparator.comparing(file -> file.name().replace('\\', '/')))
            .toList();
  }

  /** A path that does not exist is a file if its name ends in {@code .sql}, and else a folder. */
  public static SchemaFiles read(Path root, @Nullable Charset encoding) {
    if (!Files.exists(root)) {
      return new SchemaFiles(root, !Folder.isScript("x" + root.getFileName()), encoding, List.of());
    }
    boolean isFolder = Files.isDirectory(root);
    Stream<Path> paths =
        isFolder
            ? Folder.of(root).files().keySet().stream().filter(Folder::isScript).map(root::resolve)
            : Stream.of(root);
    return new SchemaFiles(
        root,
        isFolder,
        encoding,
        paths.map(path -> SchemaFile.of(path, bytesOf(path), encoding)).toList());
  }

  private static byte[] bytesOf(Path path) {
    try {
      if (Files.size(path) > MAX_BYTES) {
        throw Messages.error(
            Code.LIMIT_EXCEEDED,
            path,
            "pull edits files of up to 256 MiB; keep the schema apart from the rows");
      }
      return Files.readAllBytes(path);
    } catch (IOException e) {
      throw ScriptFile.unreadable(path.toString(), e);
    }
  }

  public SchemaFiles with(Collection<SchemaFile> others) {
    return new SchemaFiles(root, isFolder, encoding, List.copyOf(others));
  }

  /** A file that has no text yet. */
  public SchemaFile newFile(Path path) {
    return SchemaFile.of(path, new byte[0], encoding);
  }

  /** The files as every command would read them from the disk. */
  public SchemaSource source() {
    return new Scripts(root.toString(), files.stream().map(SchemaFile::script).toList());
  }

  /** The files that differ from those of an earlier version. */
  public List<FileChange> changesSince(SchemaFiles earlier) {
    Map<Path, FileChange> changes = new TreeMap<>();
    earlier.files.forEach(
        file -> changes.put(file.path(), new FileChange(file.path(), file, null)));
    for (SchemaFile file : files) {
      FileChange removal = changes.remove(file.path());
      SchemaFile before = removal == null ? null : removal.before();
      if (before == null || !Arrays.equals(before.bytes(), file.bytes())) {
        changes.put(file.path(), new FileChange(file.path(), before, file));
      }
    }
    return List.copyOf(changes.values());
  }
}
