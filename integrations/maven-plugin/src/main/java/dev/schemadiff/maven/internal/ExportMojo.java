package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Goals;
import java.io.File;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Writes the DDL of the entities to a file, which every command takes as a schema. */
@Mojo(name = "export", defaultPhase = LifecyclePhase.PROCESS_CLASSES, threadSafe = true)
public final class ExportMojo extends SchemaMojo {
  /** The file to write. By default it is target/schemadiff/entities.sql. */
  @Parameter(property = "schemadiff.exportFile")
  private @Nullable File exportFile;

  @Override
  void run(Goals goals) {
    goals.export(path(exportFile));
  }
}
