package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Cost;
import dev.schemadiff.Difference;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.internal.markup.JsonWriter;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** For programs. The manual lists the fields; a released one is never removed or changed. */
final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  private final JsonWriter json = new JsonWriter();

  private JsonReport() {}

  static String render(Report report) {
    JsonReport writer = new JsonReport();
    return writer.json.document(() -> writer.report(report));
  }

  private void report(Report report) {
    json.field("formatVersion", FORMAT_VERSION);
    json.field("expected", report.expected());
    json.field("summary", report.summary());
    List<Group> groups = report.groups();
    json.objects(
        "targets",
        report.targets(),
        target -> {
          json.field("name", target.name());
          json.field(
              "status", target.error() != null ? "error" : target.matches() ? "match" : "drift");
          json.field("flavor", target.flavor());
          json.field("error", target.error());
          json.strings("warnings", target.warnings());
          json.objects("migrations", target.migrations(), this::migration);
        });
    json.objects(
        "groups",
        groups,
        group -> {
          json.strings("targets", group.names());
          json.field("summary", group.summary());
          json.objects("differences", group.first().differences(), this::difference);
          json.field("sql", group.first().repair());
          json.objects("statements", group.first().statements(), this::statement);
        });
  }

  /** The values of {@code state} are released, so a late migration is a pending one. */
  private void migration(FlywayDrift.Migration finding) {
    String late =
        switch (finding.state()) {
          case LATE -> "refused";
          case IGNORED -> "ignored";
          default -> null;
        };
    json.field("state", late == null ? fold(finding.state().name()) : "pending");
    json.field("version", finding.version().orElse(null));
    json.field("script", finding.script());
    json.field("late", late);
  }

  private void statement(Target.Planned planned) {
    json.field("sql", planned.sql());
    json.objects(
        "risks",
        planned.risks(),
        risk -> {
          json.field("kind", Names.word(risk.getKey()));
          json.field("reason", risk.getValue());
        });
    Cost cost = planned.cost();
    json.field("algorithm", cost.algorithm().name());
    json.field("lock", cost.lock().name());
    json.field("rebuilds", cost.rebuilds());
    json.field("caveat", cost.caveat().orElse(null));
    json.number("rows", planned.rows());
    json.number("bytes", planned.bytes());
  }

  private void difference(Difference difference) {
    json.field("status", fold(difference.status().name()));
    json.field("kind", difference.kind());
    json.field("name", difference.name());
    values(difference.actualSql(), difference.expectedSql(), difference.location());
    json.strings("diff", difference.unifiedDiff());
    json.objects(
        "details",
        difference.details(),
        detail -> {
          json.field("status", fold(detail.status().name()));
          json.field("part", detail.part());
          json.field("name", detail.name().orElse(null));
          json.field("attribute", detail.attribute().orElse(null));
          values(detail.actual(), detail.expected(), detail.location());
          json.field("message", detail.sentence());
        });
  }

  private void values(
      Optional<String> actual, Optional<String> expected, Optional<SourceLocation> location) {
    json.field("actual", actual.orElse(null));
    json.field("expected", expected.orElse(null));
    json.field("file", location.map(SourceLocation::file).orElse(null));
    json.field("line", location.map(SourceLocation::line).orElse(null));
  }
}
