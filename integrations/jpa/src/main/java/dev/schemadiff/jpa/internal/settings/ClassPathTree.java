package dev.schemadiff.jpa.internal.settings;

import dev.schemadiff.flyway.internal.config.DiskTree;
import dev.schemadiff.flyway.internal.config.FileLookup;
import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The disk, with a class path as one more folder. Spring's configuration files are read from it.
 */
final class ClassPathTree implements FileLookup {
  private final ClassPath classPath;
  private final DiskTree disk;
  private final Path root;

  ClassPathTree(ClassPath classPath, Path directory) {
    this.classPath = classPath;
    this.disk = new DiskTree(directory);
    this.root = disk.start().resolve("(class path)");
  }

  /** The folder in which the application runs. */
  Path directory() {
    return disk.start();
  }

  /** The folder that stands for the class path. */
  Path root() {
    return root;
  }

  private String resource(Path path) {
    return root.relativize(path).toString().replace(File.separatorChar, '/');
  }

  @Override
  public Optional<ScriptFile> file(Path path) {
    return path.startsWith(root) ? classPath.file(resource(path)) : disk.file(path);
  }

  /** On the class path, these are only the files that may be Spring's. */
  @Override
  public List<Path> children(Path folder) {
    if (!folder.startsWith(root)) {
      return disk.children(folder);
    }
    return classPath.namesUnder(resource(folder.resolve("application"))).stream()
        .map(root::resolve)
        .filter(path -> folder.equals(path.getParent()))
        .toList();
  }
}
