package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Goals;
import org.gradle.api.tasks.UntrackedTask;

/** Fails the build unless the migrations give the schema. */
@UntrackedTask(because = SchemaTask.FINDS_ITS_FILES)
public abstract class CheckTask extends SchemaTask {
  /** Gradle calls this. */
  public CheckTask() {}

  @Override
  void run(Goals goals) {
    goals.check();
  }
}
