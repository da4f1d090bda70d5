package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Names.fold;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.schemadiff.Cost;
import dev.schemadiff.Difference;
import dev.schemadiff.flyway.FlywayDrift;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.text.Names;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** For programs. The manual lists the fields; a released one is never removed or changed. */
final class JsonReport {
  private static final int FORMAT_VERSION = 1;

  /** Writes one item of an array. */
  private interface Item<T> {
    void write(T value) throws IOException;
  }

  private final JsonGenerator json;

  private JsonReport(JsonGenerator json) {
    this.json = json;
  }

  static String render(Report report) {
    StringWriter text = new StringWriter();
    DefaultIndenter indenter = new DefaultIndenter("  ", "\n");
    try (JsonGenerator json =
        new JsonFactory()
            .createGenerator(text)
            .setPrettyPrinter(
                new DefaultPrettyPrinter()
                    .withObjectIndenter(indenter)
                    .withArrayIndenter(indenter))) {
      new JsonReport(json).report(report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private void report(Report report) throws IOException {
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeStringField("expected", report.expected());
    json.writeStringField("summary", report.summary());
    List<Group> groups = report.groups();
    objects(
        "targets",
        report.targets(),
        target -> {
          json.writeStringField("name", target.name());
          json.writeStringField(
              "status", target.error() != null ? "error" : target.matches() ? "match" : "drift");
          json.writeStringField("flavor", target.flavor());
          json.writeStringField("error", target.error());
          strings("warnings", target.warnings());
          objects("migrations", target.migrations(), this::migration);
        });
    objects(
        "groups",
        groups,
        group -> {
          strings("targets", group.names());
          json.writeStringField("summary", group.summary());
          objects("differences", group.first().differences(), this::difference);
          json.writeStringField("sql", group.first().repair());
          objects("statements", group.first().statements(), this::statement);
        });
    json.writeEndObject();
  }

  /** The values of {@code state} are released, so a late migration is a pending one. */
  private void migration(FlywayDrift.Migration finding) throws IOException {
    String late =
        switch (finding.state()) {
          case LATE -> "refused";
          case IGNORED -> "ignored";
          default -> null;
        };
    json.writeStringField("state", late == null ? fold(finding.state().name()) : "pending");
    json.writeStringField("version", finding.version().orElse(null));
    json.writeStringField("script", finding.script());
    json.writeStringField("late", late);
  }

  private void statement(Target.Planned planned) throws IOException {
    json.writeStringField("sql", planned.sql());
    objects(
        "risks",
        planned.risks(),
        risk -> {
          json.writeStringField("kind", Names.word(risk.getKey()));
          json.writeStringField("reason", risk.getValue());
        });
    Cost cost = planned.cost();
    json.writeStringField("algorithm", cost.algorithm().name());
    json.writeStringField("lock", cost.lock().name());
    json.writeBooleanField("rebuilds", cost.rebuilds());
    json.writeStringField("caveat", cost.caveat().orElse(null));
    number("rows", planned.rows());
    number("bytes", planned.bytes());
  }

  private void number(String field, OptionalLong value) throws IOException {
    json.writeObjectField(field, value.isPresent() ? value.getAsLong() : null);
  }

  private void difference(Difference difference) throws IOException {
    json.writeStringField("status", fold(difference.status().name()));
    json.writeStringField("kind", difference.kind());
    json.writeStringField("name", difference.name());
    values(difference.actualSql(), difference.expectedSql(), difference.location());
    strings("diff", difference.unifiedDiff());
    objects(
        "details",
        difference.details(),
        detail -> {
          json.writeStringField("status", fold(detail.status().name()));
          json.writeStringField("part", detail.part());
          json.writeStringField("name", detail.name().orElse(null));
          json.writeStringField("attribute", detail.attribute().orElse(null));
          values(detail.actual(), detail.expected(), detail.location());
          json.writeStringField("message", detail.sentence());
        });
  }

  private void values(
      Optional<String> actual, Optional<String> expected, Optional<SourceLocation> location)
      throws IOException {
    json.writeStringField("actual", actual.orElse(null));
    json.writeStringField("expected", expected.orElse(null));
    json.writeStringField("file", location.map(SourceLocation::file).orElse(null));
    json.writeObjectField("line", location.map(SourceLocation::line).orElse(null));
  }

  private void strings(String field, List<String> values) throws IOException {
    json.writeFieldName(field);
    json.writeArray(values.toArray(String[]::new), 0, values.size());
  }

  private <T> void objects(String field, List<T> values, Item<T> fields) throws IOException {
    json.writeArrayFieldStart(field);
    for (T value : values) {
      json.writeStartObject();
      fields.write(value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
