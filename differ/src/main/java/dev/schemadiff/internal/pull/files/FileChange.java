package dev.schemadiff.internal.pull.files;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that is added, edited or removed.
 *
 * @param before null for a new file
 * @param after null for one that is removed
 */
public record FileChange(Path path, @Nullable SchemaFile before, @Nullable SchemaFile after) {
  /** The file that holds the bytes, which is another one if the path is a symbolic link. */
  Path target() throws IOException {
    return before == null || after == null ? path : path.toRealPath();
  }
}
