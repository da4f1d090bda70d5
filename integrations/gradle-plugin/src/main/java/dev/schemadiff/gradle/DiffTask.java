package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Goals;
import java.util.stream.Stream;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.OutputFile;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Shows the SQL from the migrations, or from another schema, to the schema. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class DiffTask extends SchemaTask {
  /** Gradle calls this. */
  public DiffTask() {}

  /** The schema to start from, if not that of the migrations: a file, or a folder of files. */
  @Internal
  @Option(option = "old", description = "The file or folder to start from.")
  public abstract RegularFileProperty getOld();

  /** A file to write the SQL to, instead of the log. */
  @OutputFile
  @Optional
  @Option(option = "output", description = "A file to write the SQL to.")
  public abstract RegularFileProperty getOutput();

  @Override
  Stream<Provider<? extends FileSystemLocation>> locations() {
    return Stream.concat(super.locations(), Stream.of(getOld()));
  }

  @Override
  void run(Goals goals) {
    goals.diff(path(getOld()), path(getOutput()));
  }
}
