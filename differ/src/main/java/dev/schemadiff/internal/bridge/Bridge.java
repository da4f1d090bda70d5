package dev.schemadiff.internal.bridge;

import dev.schemadiff.Drift;
import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.lang.reflect.Constructor;

/**
 * Converts between the public classes and what they wrap.
 *
 * <p>The Flyway module must turn its own sources and migrations into a {@link Source} or a {@link
 * Plan}. A public constructor for that would put an internal type in the API, and Java has no
 * access between "package" and "everyone". So a package-private class beside them implements this
 * interface, and is found by its name.
 */
public interface Bridge {
  Bridge INSTANCE = load();

  Options options(SchemaDiff schemaDiff);

  SchemaDiff schemaDiff(Options options);

  SchemaSource content(Source source);

  Source source(SchemaSource content);

  Migration migration(Plan plan);

  Plan plan(Migration migration);

  /** Throws if the server would refuse a definition in the repair of a drift. */
  void requireAcceptedDefinitions(Plan plan);

  /** The drift of a comparison whose old schema is the actual one. */
  Drift drift(Comparison comparison);

  private static Bridge load() {
    try {
      Constructor<?> constructor =
          Class.forName("dev.schemadiff.PackageBridge").getDeclaredConstructor();
      constructor.setAccessible(true);
      return (Bridge) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("schemadiff-differ is incomplete", e);
    }
  }
}
