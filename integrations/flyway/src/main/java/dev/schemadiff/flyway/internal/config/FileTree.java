package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The files of a project, on the disk or in a git revision. Paths are absolute and normalized. */
public interface FileTree {
  /** How a message shows the path. */
  String name(Path path);

  boolean isFolder(Path path);

  Optional<ScriptFile> file(Path path);

  /** What a folder holds, in the order of names. There is nothing in one that does not exist. */
  List<Path> children(Path folder);

  /** The folders in a folder, without symbolic links, so that a search cannot go in circles. */
  List<Path> subfolders(Path folder);

  /** All the files under a folder that exists. */
  Folder folder(Path path);
}
