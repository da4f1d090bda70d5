package dev.schemadiff;

import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import java.io.InputStream;
import java.nio.file.Path;

/** Where a schema is read from. */
public final class Source {
  final SchemaSource content;

  Source(SchemaSource content) {
    this.content = content;
  }

  /**
   * A file of SQL, or a folder of {@code .sql} files in any order.
   *
   * @throws SchemaException if it cannot be read
   */
  public static Source of(Path path) {
    return new Source(Scripts.of(path));
  }

  /** SQL text, under a name for messages. */
  public static Source ofText(String name, String sql) {
    return new Source(Scripts.of(ScriptFile.ofText(name, sql)));
  }

  /**
   * The rest of a stream, under a name for messages. The stream is read at once, and left open.
   *
   * @throws SchemaException if it cannot be read
   */
  public static Source ofStream(String name, InputStream in) {
    return new Source(Scripts.of(ScriptFile.ofStream(name, in)));
  }

  /** The source's name. */
  @Override
  public String toString() {
    return content.name();
  }
}
