package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Goals;
import java.util.stream.Stream;
import org.gradle.api.file.FileSystemLocation;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.options.Option;

/** Reviews what has changed since a git revision. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class ReviewTask extends FindingsTask {
  /** Gradle calls this. */
  public ReviewTask() {}

  /** The git revision that has the source as it was before the change. By default origin/main. */
  @Input
  @Option(option = "base", description = "The git revision before the change.")
  public abstract Property<String> getBase();

  /** A file or folder to start from, in place of that revision. */
  @Internal
  @Option(option = "old", description = "The file or folder to start from.")
  public abstract RegularFileProperty getOld();

  @Override
  Stream<Provider<? extends FileSystemLocation>> locations() {
    return Stream.concat(super.locations(), Stream.of(getOld()));
  }

  @Override
  void run(Goals goals) {
    goals.review(path(getSource()), path(getReportFile()), getBase().get(), path(getOld()));
  }
}
