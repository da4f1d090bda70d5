package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The disk. Paths are shown from the folder that the user has named, as that was written. */
public final class DiskTree implements FileTree {
  private final Path given;
  private final Path start;
  private final Map<Path, Folder> walked = new HashMap<>();
  private final Map<Path, List<Path>> subfolders = new HashMap<>();

  public DiskTree(Path given) {
    this.given = given;
    this.start = given.toAbsolutePath().normalize();
  }

  /** The folder that the user has named. */
  public Path start() {
    return start;
  }

  /** The path as the user would write it. */
  public Path shown(Path path) {
    if (!start.getRoot().equals(path.getRoot())) {
      return path;
    }
    Path shown = given.resolve(start.relativize(path));
    return path.startsWith(start) ? shown : shown.normalize();
  }

  @Override
  public String name(Path path) {
    String name = shown(path).toString();
    return name.isEmpty() ? "." : name;
  }

  @Override
  public boolean isFolder(Path path) {
    return Files.isDirectory(shown(path));
  }

  @Override
  public Optional<ScriptFile> file(Path path) {
    return Optional.of(shown(path)).filter(Files::isRegularFile).map(ScriptFile::of);
  }

  @Override
  public List<Path> children(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles())
        .flatMap(Stream::of)
        .filter(File::exists)
        .map(File::toPath)
        .sorted()
        .toList();
  }

  @Override
  public List<Path> subfolders(Path folder) {
    return subfolders.computeIfAbsent(folder, DiskTree::listSubfolders);
  }

  /** Asking the disk about each of thousands of scripts would take longer than reading them. */
  private static List<Path> listSubfolders(Path folder) {
    return Stream.ofNullable(folder.toFile().listFiles((parent, name) -> !name.endsWith(".sql")))
        .flatMap(Stream::of)
        .map(File::toPath)
        .filter(path -> Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
        .sorted()
        .toList();
  }

  @Override
  public Folder folder(Path path) {
    return walked.computeIfAbsent(path, unused -> Folder.of(shown(path)));
  }
}
