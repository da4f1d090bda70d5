package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.Goals;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Fails the build unless the migrations give the schema, or agree with the entities. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends PlanningMojo {
  @Override
  void run(Goals goals) {
    goals.check();
  }
}
