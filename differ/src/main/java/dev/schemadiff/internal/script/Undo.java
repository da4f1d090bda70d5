package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.assess.risk.DataLoss;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The way back from some steps.
 *
 * @param after what the steps leave, from which the way back starts
 */
public record Undo(Schema after, String script) {
  public static Undo of(Comparison forward, Schema before, List<Step> steps) {
    ScriptWriter writer = new ScriptWriter(forward.flavor());
    Schema after = SelfCheck.run(writer.script(steps), before, forward.server());
    Side history = forward.reading().sides().get(0);
    Reading reading =
        new Reading(
            forward.server(),
            forward.reading().flavorOrigin(),
            Stream.of(after, withHintsBack(before, steps))
                .map(schema -> new Side(history.source(), schema, List.of(), List.of()))
                .toList());
    Migration back =
        Migration.of(
            Comparison.of(
                reading, new Options.Builder().build().with(options -> options.allowEmpty = true)),
            false);
    String losses =
        steps.stream()
            .flatMap(step -> DataLoss.of(step.statementChanges(), forward.flavor()).stream())
            .map(Risk::reason)
            .map(
                loss ->
                    Quoting.comment(
                            "This cannot bring back what the migration discards: it " + loss)
                        + "\n")
            .collect(joining());
    return new Undo(after, (losses.isEmpty() ? "" : losses + "\n") + writer.script(back.steps()));
  }

  /**
   * The earlier schema, with a hint on each table and column that gives its name after the steps.
   */
  private static Schema withHintsBack(Schema before, List<Step> steps) {
    return before.mapObjects(
        (name, object) -> {
          if (object instanceof Sequence sequence) {
            return sequence.withOrigin(sequence.origin().withRenamedFrom(laterName(name, steps)));
          }
          return object instanceof Table table ? withHintsBack(name, table, steps) : object;
        });
  }

  /** The name of a sequence after the steps, if they rename it. */
  private static @Nullable String laterName(ObjectName name, List<Step> steps) {
    return steps.stream()
        .flatMap(
            step ->
                step.statement() instanceof RenameTables rename
                    ? rename.renamings().stream()
                    : Stream.empty())
        .filter(renaming -> renaming.from().equals(name))
        .map(renaming -> renaming.to().name())
        .findFirst()
        .orElse(null);
  }

  private static Table withHintsBack(ObjectName name, Table table, List<Step> steps) {
    ObjectName laterName = name;
    List<String> laterColumns = new ArrayList<>(table.columnNames());
    for (Step step : steps) {
      if (step.statement() instanceof RenameTables rename) {
        for (Renaming renaming : rename.renamings()) {
          laterName = renaming.from().equals(laterName) ? renaming.to() : laterName;
        }
      } else if (step.diff() != null && step.diff().name().equals(laterName)) {
        laterColumns.replaceAll(step.diff()::newName);
      }
    }
    Table.Builder hinted = table.toBuilder();
    hinted.origin =
        new Origin(table.origin().location(), laterName.equals(name) ? null : laterName.name());
    for (int i = 0; i < laterColumns.size(); i++) {
      hinted.columns.set(i, withHint(hinted.columns.get(i), laterColumns.get(i)));
    }
    return hinted.build();
  }

  private static Column withHint(Column column, String laterName) {
    Origin hinted =
        new Origin(column.origin().location(), laterName.equals(column.name()) ? null : laterName);
    return column.with(copy -> copy.origin = hinted);
  }
}
