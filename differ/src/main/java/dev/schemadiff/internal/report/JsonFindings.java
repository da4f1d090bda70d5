package dev.schemadiff.internal.report;

import dev.schemadiff.Change;
import dev.schemadiff.Cost;
import dev.schemadiff.Finding;
import dev.schemadiff.LintReport;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.internal.markup.JsonWriter;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.Optional;
import java.util.OptionalInt;

/** For programs. The manual lists the fields; a released one is never removed or changed. */
final class JsonFindings {
  private static final int FORMAT_VERSION = 1;

  private final JsonWriter json = new JsonWriter();
  private final FindingsReport report;

  private JsonFindings(FindingsReport report) {
    this.report = report;
  }

  static String render(FindingsReport report) {
    JsonFindings writer = new JsonFindings(report);
    return writer.json.document(writer::fields);
  }

  private void fields() {
    LintReport result = report.result();
    json.field("formatVersion", FORMAT_VERSION);
    json.field("command", report.command());
    json.field("source", report.source());
    json.field("oldSource", report.oldSource().orElse(null));
    json.field("flavor", result.flavor().toString());
    json.field("failLevel", Names.word(report.failLevel()));
    json.field("passed", !report.fails());
    json.field("summary", report.summary());
    json.objects("findings", result.findings(), this::finding);
    json.objects("ignored", result.ignored(), this::finding);
    json.objects("accepted", result.accepted(), this::finding);
    json.objects("statements", report.statements(), this::statement);
    json.strings("warnings", report.warnings());
  }

  private void finding(Finding finding) {
    json.field("rule", finding.code());
    json.field("level", Names.word(finding.level()));
    json.field("subject", finding.subject());
    json.field("message", report.message(finding));
    json.strings("notes", report.notes(finding));
    json.field("fix", finding.fix().orElse(null));
    json.number("serverError", finding.serverError());
    json.field("fingerprint", finding.fingerprint());
    place(Optional.of(report.place(finding)));
  }

  private void place(Optional<Place> place) {
    json.field("file", place.map(Place::name).orElse(null));
    json.field("path", place.flatMap(Place::path).orElse(null));
    json.number("line", place.map(Place::line).orElse(OptionalInt.empty()));
    json.number("column", place.map(Place::column).orElse(OptionalInt.empty()));
  }

  private void statement(StatementEntry entry) {
    ReviewedStatement statement = entry.statement();
    json.field("sql", statement.sql());
    place(entry.place());
    json.field("outcome", Names.word(statement.outcome()));
    json.field("table", statement.table().orElse(null));
    json.strings(
        "changes",
        statement.changes().stream().map(Change::description).map(Passwords::mask).toList());
    json.objects(
        "risks",
        statement.risks(),
        risk -> {
          json.field("kind", Names.word(risk.kind()));
          json.field("reason", StatementEntry.reason(risk));
        });
    Optional<Cost> cost = statement.cost();
    json.field("algorithm", cost.map(each -> each.algorithm().name()).orElse(null));
    json.field("lock", cost.map(each -> each.lock().name()).orElse(null));
    json.field("rebuilds", cost.map(Cost::rebuilds).orElse(null));
    json.field("caveat", cost.flatMap(Cost::caveat).orElse(null));
    json.number("rows", statement.tableRows());
    json.number("bytes", statement.tableBytes());
  }
}
