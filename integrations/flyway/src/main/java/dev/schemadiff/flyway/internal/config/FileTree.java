package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.model.internal.source.Folder;
import java.nio.file.Path;
import java.util.List;

/** The files of a project, on the disk or in a git revision. Paths are absolute and normalized. */
public interface FileTree extends FileLookup {
  /** How a message shows the path. */
  String name(Path path);

  boolean isFolder(Path path);

  /** The folders in a folder, without symbolic links, so that a search cannot go in circles. */
  List<Path> subfolders(Path folder);

  /** All the files under a folder that exists. */
  Folder folder(Path path);
}
