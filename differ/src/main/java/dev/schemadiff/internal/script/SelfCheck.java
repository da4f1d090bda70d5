package dev.schemadiff.internal.script;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import java.util.stream.Stream;

/** Runs a script's text on the old schema, which must give the target. */
public final class SelfCheck {
  private SelfCheck() {}

  /** Throws {@link IllegalStateException} unless it does. */
  public static void verify(String script, Schema old, Schema target, ServerSettings server) {
    Schema result = run(script, old, server);
    if (!Equivalence.same(result, target)) {
      throw new IllegalStateException(
          "the plan fails its self-check: it does not give " + firstDifference(result, target));
    }
  }

  /** What a script of ours makes of a schema. */
  static Schema run(String script, Schema old, ServerSettings server) {
    Catalog catalog = Catalog.holding(old, server);
    try {
      ScriptRun.run(
          ScriptFile.ofText("(plan)", script),
          catalog,
          new Session(server, Schema.UNNAMED, false),
          warning -> {});
      return catalog.finish();
    } catch (SchemaException e) {
      throw new IllegalStateException("the plan fails its self-check: " + e.getMessage(), e);
    }
  }

  private static String firstDifference(Schema result, Schema target) {
    return Stream.concat(
            target.all(SchemaObject.class).stream(), result.all(SchemaObject.class).stream())
        .filter(
            named ->
                !Equivalence.same(
                    result.find(named.object().kind(), named.name()).orElse(null),
                    target.find(named.object().kind(), named.name()).orElse(null)))
        .map(named -> "the new " + named.object().key())
        .findFirst()
        .orElse("the new databases");
  }
}
