package dev.schemadiff.internal.lint.table;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gives findings their fixes. Each is first run on a catalog, so that none is sure to be refused.
 */
public final class Fixes {
  private Fixes() {}

  /**
   * The finding with the statements as its fix, or with a note on why the server would refuse them.
   */
  static Finding attach(Finding finding, List<AlterTable> statements, InspectedSchema schema) {
    ServerSettings server =
        allowingZeroDates(schema.inspection().server()).withoutRequiredPrimaryKeys();
    Catalog catalog = Catalog.holding(schema.around(tablesOf(statements)), server);
    Session session = new Session(server, Schema.UNNAMED, false);
    try {
      for (AlterTable statement : statements) {
        catalog.execute(Located.<Statement>nowhere(statement), session);
      }
    } catch (Refusal refusal) {
      return finding.withNote("the usual fix would be refused: ", refusal.reason());
    }
    StatementPrinter printer = new StatementPrinter(server.flavor());
    return finding.withFix(
        statements.stream()
            .map(statement -> print(statement, printer) + ";")
            .collect(joining("\n")));
  }

  /** The tables that the statements alter, and those that they add foreign keys to. */
  private static Set<ObjectName> tablesOf(List<AlterTable> statements) {
    Set<ObjectName> names = new HashSet<>();
    for (AlterTable statement : statements) {
      names.add(statement.name());
      for (Located<AlterClause> clause : statement.clauses()) {
        if (clause.value() instanceof AddElement add
            && add.element() instanceof ForeignKeyDefinition added) {
          names.add(InspectedSchema.parentName(statement.name(), added.reference()));
        }
      }
    }
    return names;
  }

  /** A server that has a table with a zero date allows those, whatever mode has been assumed. */
  private static ServerSettings allowingZeroDates(ServerSettings server) {
    SqlMode mode = server.variables().mode().without(SqlMode.AGAINST_ZERO_DATES);
    return server.withVariables(
        server.variables().with(ServerVariable.SQL_MODE, mode.toString(), Span.NONE));
  }

  private static String print(AlterTable statement, StatementPrinter printer) {
    return statement.clauses().size() == 1
        ? "ALTER TABLE "
            + statement.name()
            + " "
            + printer.clause(statement.clauses().get(0).value())
        : printer.print(statement);
  }

  public static AlterClause setOptions(Map<TableOption, String> options) {
    return new SetOptions(new TableSettings(null, CharsetSpec.NONE, options, List.of(), false));
  }

  /** InnoDB refuses the row formats FIXED and PAGE, which are those of MyISAM and Aria. */
  public static AlterTable moveToInnoDb(ObjectName name, Table table) {
    boolean hasOtherFormat =
        List.of("FIXED", "PAGE").contains(table.options().getOrDefault(TableOption.ROW_FORMAT, ""));
    Map<TableOption, String> options =
        hasOtherFormat ? Map.of(TableOption.ROW_FORMAT, "DYNAMIC") : Map.of();
    return AlterTable.of(
        name,
        List.of(
            new SetOptions(
                new TableSettings(
                    Engine.INNODB.name(), CharsetSpec.NONE, options, List.of(), false))));
  }

  /** {@code wanted}, with a number after it if it is taken. */
  public static String freeName(String wanted, Collection<String> taken) {
    String name = wanted;
    for (int number = 2; Names.contains(taken, name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }
}
