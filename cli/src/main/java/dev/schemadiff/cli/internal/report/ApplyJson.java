package dev.schemadiff.cli.internal.report;

import dev.schemadiff.internal.apply.Outcome;
import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.internal.apply.StatementResult;
import dev.schemadiff.internal.markup.JsonWriter;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** The log of a run as JSON. */
public final class ApplyJson {
  private ApplyJson() {}

  /** There is no outcome for a dry run. */
  public static String document(Prepared prepared, Optional<Outcome> outcome) {
    JsonWriter json = new JsonWriter();
    return json.document(
        () -> {
          json.field("formatVersion", 1);
          json.field("command", "apply");
          fields(json, prepared, outcome);
        });
  }

  /** The fields for one database. */
  public static void fields(JsonWriter json, Prepared prepared, Optional<Outcome> outcome) {
    json.field("target", prepared.database().name());
    json.field("flavor", prepared.flavor());
    json.field("digest", prepared.digest());
    json.field("status", outcome.map(ended -> Names.word(ended.status())).orElse("planned"));
    json.field("script", prepared.script());
    json.strings("counts", prepared.counts());
    json.strings("skipped", prepared.skipped());
    json.strings("warnings", texts(prepared.warnings()));
    json.strings("problems", texts(outcome.map(Outcome::problems).orElse(prepared.refusals())));
    json.objects(
        "statements",
        outcome.map(Outcome::statements).orElse(prepared.statements()),
        result -> statement(json, result));
  }

  private static List<String> texts(List<Diagnostic> diagnostics) {
    return diagnostics.stream().map(FlagSpelling.INSTANCE::text).toList();
  }

  private static void statement(JsonWriter json, StatementResult result) {
    json.field("number", result.number());
    json.field("sql", result.sql());
    json.field("result", Names.word(result.state()));
    json.field("started", result.started() == null ? null : result.started().toString());
    json.field("seconds", result.started() == null ? null : result.time().toMillis() / 1000.0);
    json.field("attempts", result.attempts());
    json.field("tool", result.tool());
    json.field("error", result.error());
    json.field("serverError", result.errorNumber() == 0 ? null : result.errorNumber());
  }
}
