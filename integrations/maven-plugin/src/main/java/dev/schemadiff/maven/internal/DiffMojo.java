package dev.schemadiff.maven.internal;

import dev.schemadiff.Plan;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import java.io.File;
import java.io.IOException;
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
  void run(ConfiguredLibrary library) throws IOException {
    Plan plan = planFrom(old == null ? history(library) : library.source(old.toPath()), library);
    if (output == null) {
      getLog().info(plan.isEmpty() ? "The schemas are the same." : "\n" + plan.toSql());
    } else {
      write(output, plan.toSql());
    }
  }
}
