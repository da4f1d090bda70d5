package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.plan.Planner;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.stream.Stream;

/** A comparison, its steps, and their script, which has passed the self-check. */
public record Migration(Comparison comparison, List<Step> steps, String script) {
  public static Migration of(Comparison comparison) {
    List<Step> steps =
        comparison.old().equals(comparison.target())
                && comparison.renames().tables().isEmpty()
                && comparison.renames().columns().isEmpty()
            ? List.of()
            : new Planner(
                    comparison.old(),
                    comparison.target(),
                    comparison.renames(),
                    comparison.server(),
                    comparison.options(),
                    false)
                .plan();
    steps.forEach(Migration::requireNoPassword);
    Reading reading = comparison.reading();
    String sources =
        reading.sides().stream().map(side -> side.source().name()).collect(joining(" -> "));
    String script =
        steps.isEmpty()
            ? ""
            : header(sources, reading) + "\n" + new ScriptWriter(comparison.flavor()).script(steps);
    if (comparison.options().selfCheck()) {
      SelfCheck.verify(script, comparison.old(), comparison.target(), comparison.server());
    }
    return new Migration(comparison, steps, script);
  }

  static String header(String sources, Reading reading) {
    return Quoting.comment(
            "schemadiff: "
                + sources
                + ", for "
                + reading.server().flavor()
                + " ("
                + reading.flavorOrigin()
                + ")")
        + "\n";
  }

  public ScriptWriter writer() {
    return new ScriptWriter(comparison.flavor());
  }

  /** A masked password would break the table, and a plain one must not be printed. */
  static void requireNoPassword(Step step) {
    Statement statement = step.statement();
    Stream<TableSettings> settings =
        statement instanceof CreateTable create
            ? Stream.of(create.settings().value())
            : statement instanceof AlterTable alter
                ? alter.clauses().stream()
                    .map(Located::value)
                    .filter(SetOptions.class::isInstance)
                    .map(clause -> ((SetOptions) clause).settings())
                : Stream.empty();
    if (settings
        .flatMap(
            stated ->
                Stream.concat(
                    Stream.ofNullable(stated.options().get(TableOption.CONNECTION)),
                    stated.engineOptions().stream().map(option -> option.written().value())))
        .anyMatch(value -> !Passwords.mask(value).equals(value))) {
      ObjectName table =
          statement instanceof CreateTable create ? create.name() : ((AlterTable) statement).name();
      throw new SchemaException(
          Quoting.oneLine(
              "schemadiff: error: the connection of table "
                  + table
                  + " holds a password, which is never printed; use CREATE SERVER for it, or leave the table out with --exclude"));
    }
  }
}
