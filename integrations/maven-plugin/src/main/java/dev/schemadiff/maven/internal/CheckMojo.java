package dev.schemadiff.maven.internal;

import dev.schemadiff.Plan;
import dev.schemadiff.flyway.NextMigration;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Fails the build unless the migrations give the schema. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends SchemaMojo {
  @Override
  void run(ConfiguredLibrary library) throws MojoFailureException {
    if (library.isForFlyway(migrations(library))) {
      NextMigration next = project(library).next(schema(library));
      review(library, next);
      if (!next.isUpToDate()) {
        throw failure("run schemadiff:generate", next.plan());
      }
    } else {
      Plan missing = planFrom(history(library), library);
      if (!missing.isEmpty()) {
        throw failure("add one with this SQL", missing);
      }
    }
  }

  private MojoFailureException failure(String cure, Plan missing) {
    return new MojoFailureException(
        "The migrations do not give " + schema + "; " + cure + ".\n" + missing.toSql());
  }
}
