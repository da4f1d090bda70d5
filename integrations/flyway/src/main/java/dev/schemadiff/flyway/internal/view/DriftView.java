package dev.schemadiff.flyway.internal.view;

import dev.schemadiff.Drift;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.flyway.internal.history.AppliedHistory;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.DeepStack;
import java.util.List;
import java.util.Optional;

/** The public form of how a database stands to its migrations. */
public record DriftView(Drift schema, List<FlywayDrift.Migration> migrations)
    implements FlywayDrift {
  private record MigrationView(FlywayDrift.State state, Optional<String> version, String script)
      implements FlywayDrift.Migration {}

  /** Compares a live database with what its history table says has been applied. */
  public static FlywayDrift of(AppliedHistory applied, SchemaSource actual, Options options) {
    return new DriftView(
        DeepStack.call(() -> Bridge.INSTANCE.drift(applied.compare(actual, options.forDrift()))),
        applied.findings().stream()
            .<FlywayDrift.Migration>map(
                finding ->
                    new MigrationView(
                        FlywayDrift.State.valueOf(finding.state().name()),
                        Optional.ofNullable(finding.version()),
                        finding.script()))
            .toList());
  }
}
