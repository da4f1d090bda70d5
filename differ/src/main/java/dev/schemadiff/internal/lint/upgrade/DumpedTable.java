package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.BLOB_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.BUILT_IN_ARCHIVE_AND_BLACKHOLE;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_ENFORCEMENT;
import static dev.schemadiff.model.internal.flavor.Capability.COMPRESSED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.ENGINE_ATTRIBUTES;
import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.SRID_ATTRIBUTE;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A table's CREATE TABLE as the target reads it in a dump. A dump leaves default collations out,
 * and has newer attributes in version comments, which other servers skip:
 *
 * <pre>`b` int DEFAULT NULL /*!80023 INVISIBLE *&#47;</pre>
 */
final class DumpedTable {
  private static final Map<ColumnOption, Capability> COMMENTED_COLUMN_OPTIONS =
      Map.of(
          ColumnOption.SRID, SRID_ATTRIBUTE,
          ColumnOption.COMPRESSED, COMPRESSED_COLUMNS,
          ColumnOption.ENGINE_ATTRIBUTE, ENGINE_ATTRIBUTES,
          ColumnOption.SECONDARY_ENGINE_ATTRIBUTE, ENGINE_ATTRIBUTES);

  private static final Set<TableOption> COMMENTED_TABLE_OPTIONS =
      Set.of(
          TableOption.AUTOEXTEND_SIZE,
          TableOption.ENGINE_ATTRIBUTE,
          TableOption.SECONDARY_ENGINE_ATTRIBUTE);

  /** The version in the comment round a column's INVISIBLE. MariaDB writes the word bare. */
  private static final int INVISIBLE_COLUMN_COMMENT = 80023;

  private DumpedTable() {}

  /** Whether the option is in a version comment that the target skips. */
  static boolean skips(TableOption option, Move move) {
    return COMMENTED_TABLE_OPTIONS.contains(option)
        && option.needs().filter(move::loses).isPresent();
  }

  /** The statement has no foreign keys. */
  static CreateTable statement(ObjectName name, Table table, Move move) {
    Table read =
        table.with(
            copy -> {
              copy.foreignKeys.clear();
              copy.columns.replaceAll(column -> column(column, move));
              copy.indexes.replaceAll(index -> index(index, move));
              copy.checks.replaceAll(
                  check ->
                      new Check(
                          check.name(),
                          stored(check.condition(), move),
                          check.enforced() || move.loses(CHECK_ENFORCEMENT)));
              COMMENTED_TABLE_OPTIONS.stream()
                  .filter(option -> skips(option, move))
                  .forEach(option -> copy.setOption(option, null));
              copy.creationOptions = Map.of();
              // A dump's sql_mode lets the server use its default engine for one that it lacks.
              copy.engine = lacksEngine(table, move) ? Engine.INNODB : table.engine();
            });
    CreateTable create = Definitions.createTable(name, read, null, move.from);
    TableSettings settings = create.settings().value();
    return new CreateTable(
        name,
        IfPresent.FAIL,
        create.elements().stream()
            .map(element -> element.with(withDumpedCollation(element.value(), move)))
            .toList(),
        Located.nowhere(
            new TableSettings(
                settings.engine(),
                MovedCollations.asDumped(table.collation(), move),
                settings.options(),
                settings.engineOptions(),
                settings.versioned())),
        create.partitioning(),
        null,
        create.origin());
  }

  /** Whether the table's engine is one that the other vendor has at most as a plugin. */
  static boolean lacksEngine(Table table, Move move) {
    Engine engine = table.engine();
    if (List.of("ARCHIVE", Engine.BLACKHOLE.name()).contains(engine.name())) {
      return move.loses(BUILT_IN_ARCHIVE_AND_BLACKHOLE);
    }
    boolean isEverywhere =
        engine.isSimple() || List.of(Engine.INNODB, Engine.CSV, Engine.MERGE).contains(engine);
    return !isEverywhere && move.from.vendor() != move.to.vendor();
  }

  private static TableElement withDumpedCollation(TableElement element, Move move) {
    if (element instanceof ColumnDefinition definition
        && !definition.charset().equals(CharsetSpec.NONE)) {
      Column column = definition.column();
      return new ColumnDefinition(
          column,
          MovedCollations.asDumped(requireNonNull(column.collation()), move),
          definition.statesNullability(),
          false);
    }
    return element;
  }

  private static Column column(Column column, Move move) {
    boolean skipsInvisible =
        move.from.runsComment(false, INVISIBLE_COLUMN_COMMENT)
            && !move.to.runsComment(false, INVISIBLE_COLUMN_COMMENT);
    return column
        .mapExpressions(expression -> stored(expression, move))
        .with(
            copy -> {
              copy.invisible &= !skipsInvisible;
              if (move.loses(BLOB_DEFAULTS)
                  && column.defaultValue() instanceof DefaultValue.Computed computed
                  && computed.expression().written() instanceof Expr.Literal) {
                // MariaDB writes TEXT DEFAULT '' without brackets.
                copy.defaultValue = new DefaultValue.Constant(computed.expression());
              }
              copy.setOption(ColumnOption.REF_SYSTEM_ID, null);
              COMMENTED_COLUMN_OPTIONS.forEach(
                  (option, capability) -> {
                    if (move.loses(capability)) {
                      copy.setOption(option, null);
                    }
                  });
            });
  }

  private static Index index(Index index, Move move) {
    return move.loses(INVISIBLE_INDEXES) ? index.withShape(index.shape().withHidden(false)) : index;
  }

  /** The server stores some functions under another name, such as ST_X for X. */
  private static Expression stored(Expression expression, Move move) {
    Expr written =
        expression
            .written()
            .rewrite(
                node ->
                    node instanceof Call call
                        ? new Call(
                            LostFunctions.storedName(call.name(), move).orElse(call.name()),
                            call.arguments())
                        : node);
    return new Expression(written, expression.meaning());
  }
}
