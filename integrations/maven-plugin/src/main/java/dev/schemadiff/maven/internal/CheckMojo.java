package dev.schemadiff.maven.internal;

import dev.schemadiff.flyway.internal.write.NextMigration;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.settings.Settings;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Fails the build unless the migrations give the schema. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class CheckMojo extends SchemaMojo {
  @Override
  void run(Settings settings) throws MojoFailureException {
    if (!folders(settings).isForFlyway(migrations(settings))) {
      Migration missing = migrationFrom(history(settings), settings);
      if (!missing.steps().isEmpty()) {
        throw new MojoFailureException(
            "The migrations do not give "
                + schema
                + "; add one with this SQL.\n"
                + missing.script());
      }
      return;
    }
    NextMigration next = plan(settings);
    if (!next.isUpToDate()) {
      throw new MojoFailureException(
          "The migrations do not give "
              + schema
              + "; run schemadiff:generate.\n"
              + next.migration().script());
    }
  }
}
