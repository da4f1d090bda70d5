package dev.schemadiff.cli.internal.command;

import dev.schemadiff.Drift;
import dev.schemadiff.Source;
import dev.schemadiff.cli.internal.connect.ServerUrl;
import dev.schemadiff.cli.internal.connect.Sources;
import dev.schemadiff.cli.internal.report.Report;
import dev.schemadiff.cli.internal.report.Target;
import dev.schemadiff.flyway.FlywayDrift;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Compares each target of {@code drift} with what is expected. */
record FleetDrift(Source expected, Fleet fleet) {
  Report report() {
    return report(expected, fleet.each(this::compare));
  }

  static Report report(Source expected, List<TargetResult<Target>> results) {
    return new Report(
        expected.toString(),
        results.stream()
            .map(
                result ->
                    result
                        .value()
                        .orElseGet(
                            () -> Target.failed(result.name(), result.error().orElseThrow())))
            .toList());
  }

  private Target compare(Fleet.Member member) {
    Sources sources = member.sources();
    return member
        .url()
        .map(url -> sources.connected(url, connection -> compareLive(sources, url, connection)))
        .orElseGet(() -> compare(sources, member.read()));
  }

  /**
   * If a Flyway folder is expected, the database's history table says which of its migrations
   * count.
   */
  private Target compareLive(Sources sources, ServerUrl url, Connection connection)
      throws SQLException {
    Source actual = sources.read(url, connection, fleet.size() == 1);
    Optional<FlywayDrift> flyway =
        url.database().isEmpty()
            ? Optional.empty()
            : sources.library().flywayDrift(expected, actual, connection, url.database().get());
    return flyway
        .map(drift -> target(actual, drift.schema(), drift.migrations()))
        .orElseGet(() -> compare(sources, actual));
  }

  private Target compare(Sources sources, Source actual) {
    return target(actual, sources.library().schemaDiff().drift(expected, actual), List.of());
  }

  private static Target target(Source actual, Drift drift, List<FlywayDrift.Migration> migrations) {
    return Target.of(actual, drift.differences(), drift.repair(), migrations);
  }
}
