package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.option.TableOptionRules;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Span;
import java.util.Map;

/** Runs the clauses of ALTER TABLE that set table options, the engine and system versioning. */
final class AlterOptions {
  private final Table before;
  private final AlterClauses clauses;
  private final Table.Builder table;
  private final Environment environment;

  AlterOptions(Table before, AlterClauses clauses, Table.Builder table, Environment environment) {
    this.before = before;
    this.clauses = clauses;
    this.table = table;
    this.environment = environment;
  }

  void apply(Collation databaseCollation) {
    // The server judges the other options by the new engine, wherever ENGINE stands among them.
    setEngine();
    clauses.each(
        SetOptions.class,
        clause ->
            TableOptionRules.apply(
                table,
                clause.with(withoutDirectories(clause.value().settings())),
                databaseCollation,
                environment));
    clauses.each(
        SetOptions.class,
        clause -> {
          if (clause.value().settings().versioned()) {
            setVersioning(true, clause.at());
          }
        });
    clauses.each(
        SetVersioning.class, clause -> setVersioning(clause.value().versioned(), clause.at()));
  }

  private void setEngine() {
    clauses.each(
        SetOptions.class,
        clause -> {
          String engine = clause.value().settings().engine();
          if (engine != null) {
            table.engine = TableOptionRules.engine(engine, clause.at(), environment);
          }
        });
    if (!table.engine.equals(before.engine())) {
      TableOptionRules.removeUnknown(table, table.engine);
      if (table.engine.equals(Engine.ARIA)) {
        table.setOption(TableOption.PAGE_CHECKSUM, null);
      }
    }
  }

  private void setVersioning(boolean versioned, Span at) {
    if (versioned == before.versioned()) {
      throw at.error(
          "table "
              + quote(before.name())
              + (versioned ? " is already" : " is not")
              + " system-versioned");
    }
    table.versioned = versioned;
  }

  /** ALTER TABLE ignores DATA DIRECTORY and INDEX DIRECTORY. */
  private static TableSettings withoutDirectories(TableSettings settings) {
    Map<TableOption, String> options =
        Maps.with(
            Maps.with(settings.options(), TableOption.DATA_DIRECTORY, null),
            TableOption.INDEX_DIRECTORY,
            null);
    return new TableSettings(
        settings.engine(),
        settings.charset(),
        options,
        settings.engineOptions(),
        settings.versioned());
  }
}
