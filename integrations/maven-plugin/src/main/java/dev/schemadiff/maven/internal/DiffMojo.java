package dev.schemadiff.maven.internal;

import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.settings.Settings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Shows the SQL from the migrations, or from another schema, to the schema. */
@Mojo(name = "diff", threadSafe = true)
public final class DiffMojo extends SchemaMojo {
  /** The schema to start from, if not that of the migrations. */
  @Parameter(property = "schemadiff.old")
  private @Nullable File old;

  /** A file to write the SQL to, instead of the log. */
  @Parameter(property = "schemadiff.output")
  private @Nullable File output;

  @Override
  void run(Settings settings) throws IOException {
    Migration migration =
        migrationFrom(old == null ? history(settings) : source(old, settings), settings);
    if (output == null) {
      getLog()
          .info(
              migration.steps().isEmpty()
                  ? "The schemas are the same."
                  : "\n" + migration.script());
    } else {
      Files.createDirectories(output.toPath().toAbsolutePath().getParent());
      Files.writeString(output.toPath(), migration.script());
    }
  }
}
