package dev.schemadiff;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.source.SchemaSource;

/** Gives {@link Bridge} its access to this package. */
final class PackageBridge implements Bridge {
  @Override
  public Options options(SchemaDiff schemaDiff) {
    return schemaDiff.options;
  }

  @Override
  public SchemaDiff schemaDiff(Options options) {
    return new SchemaDiff(options);
  }

  @Override
  public SchemaSource content(Source source) {
    return source.content;
  }

  @Override
  public Source source(SchemaSource content) {
    return new Source(content);
  }

  @Override
  public Migration migration(Plan plan) {
    return plan.migration;
  }

  @Override
  public Plan plan(Migration migration) {
    return new Plan(migration);
  }

  @Override
  public void requireAcceptedDefinitions(Plan plan) {
    plan.checked().orThrow();
  }

  @Override
  public Drift drift(Comparison comparison) {
    return PlannedDrift.of(comparison);
  }
}
