package dev.schemadiff.flyway.internal.config;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** As much of a {@link FileTree} as it takes to find Spring's configuration files. */
public interface FileLookup {
  Optional<ScriptFile> file(Path path);

  /** What a folder holds, in the order of names. There is nothing in one that does not exist. */
  List<Path> children(Path folder);
}
