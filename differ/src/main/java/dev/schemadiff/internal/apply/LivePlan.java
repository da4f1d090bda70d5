package dev.schemadiff.internal.apply;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.lint.gate.CheckedMigration;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.script.ProgramStatement;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The plan for a database as it is now, with what earlier runs have noted.
 *
 * @param live all of the database, with the tables of migration tools, under no name
 */
record LivePlan(
    Migration migration, Schema live, Notes notes, Swaps swaps, ToolSteps tools, String digest) {
  static LivePlan make(Session session, SchemaSource wanted, Options options) throws SQLException {
    LiveDatabase database = session.database();
    SchemaSource source =
        LiveReader.read(
            database.name(),
            session.connection(),
            List.of(database.database()),
            (done, total) -> {});
    Reading reading = Reading.of(List.of(source, wanted), options, false);
    if (reading.isQualified()) {
      throw Messages.error(
          Code.AMBIGUOUS_DATABASE,
          wanted.name(),
          "it has several databases, and apply changes one; pick it with ",
          SettingName.DATABASE);
    }

    Schema live =
        new Schema(
            Map.of(
                Schema.UNNAMED,
                reading.sides().get(0).schema().databases().values().iterator().next()));
    Notes notes = Notes.read(session, live);
    Reading resumed = new InterruptedWork(notes).in(reading);
    Set<Resumption.Part> unfilled = Fills.unfilled(session, notes, live);
    Map<String, List<ForeignKey>> foreignKeys = ForeignKeyNotes.read(notes);
    Swaps swaps = new Swaps(notes, session.options().swaps());
    Comparison comparison =
        DeepStack.call(
            () ->
                swaps.settle(
                    applied ->
                        Comparison.of(
                            resumed,
                            options.with(
                                changed ->
                                    changed.resumption =
                                        new Resumption(applied, unfilled, foreignKeys)))));

    Plan plan =
        Bridge.INSTANCE.plan(
            CheckedMigration.of(Migration.of(comparison, false), comparison.options()).orThrow());
    Migration migration = Bridge.INSTANCE.migration(plan.withTableSizes(session.connection()));
    ToolSteps tools = DeepStack.call(() -> new ToolSteps(migration, session.options().handOver()));
    return new LivePlan(
        migration, live, notes, swaps, tools, DeepStack.call(() -> digest(migration, tools)));
  }

  /**
   * The risks count too: {@code MODIFY name VARCHAR(40)} is another plan where it shortens the
   * column than where it lengthens it. The sizes of the tables do not.
   */
  private static String digest(Migration migration, ToolSteps tools) {
    List<String> parts = new ArrayList<>(migration.writer().statements(migration.steps()));
    for (Assessment assessed : migration.assessments()) {
      parts.add(tools.toolFor(assessed.step()).map(OnlineTool::program).orElse(""));
      assessed.risks().forEach(risk -> parts.add(risk.toString()));
    }
    return Digests.of(parts);
  }

  List<Step> steps() {
    return migration.steps();
  }

  /** The comments before the first statement's own. */
  String header() {
    String script = migration.script();
    return script.substring(0, script.length() - migration.writer().script(steps()).length());
  }

  String shownScript() {
    String script = migration.writer().script(steps());
    for (Step step : steps()) {
      if (ProgramStatement.of(step.statement()).isPresent()) {
        script = script.replace(migration.writer().sql(step), shownSql(step));
      }
    }
    return script;
  }

  /** A program's body may hold a password. No plan is made for a table that holds one. */
  private String shownSql(Step step) {
    String sql = migration.writer().sql(step);
    return ProgramStatement.of(step.statement()).isPresent() ? Passwords.mask(sql) : sql;
  }

  List<StatementResult> notRun() {
    List<StatementResult> results = new ArrayList<>();
    for (Step step : steps()) {
      results.add(
          new StatementResult(
              results.size() + 1,
              shownSql(step),
              StatementResult.State.NOT_RUN,
              null,
              Duration.ZERO,
              0,
              tools.toolFor(step).map(OnlineTool::program).orElse(null),
              null,
              0));
    }
    return results;
  }
}
