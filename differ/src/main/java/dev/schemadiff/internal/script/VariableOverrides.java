package dev.schemadiff.internal.script;

import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ZERO_DATES_BY_DEFAULT;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.assess.risk.Risks;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.rules.option.DefaultEngineOptions;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterEvent;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateEvent;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Steps are planned for a server whose variables have their stock values. This fits them to a
 * configured server: where a variable would make a statement mean something else, the plan sets it
 * for that statement. For example, under {@code sql_mode=NO_BACKSLASH_ESCAPES} the backslash in
 * {@code COMMENT 'a\nb'} would be stored as it stands.
 */
public final class VariableOverrides {
  private static final String MODE = ServerVariable.SQL_MODE.id();

  private final ServerVariables server;
  private final Schema target;

  private VariableOverrides(ServerVariables server, Schema target) {
    this.server = server;
    this.target = target;
  }

  /** The steps that give {@code target} on a server with these variables. */
  public static List<Step> fit(List<Step> steps, Schema target, ServerVariables server) {
    return Stream.of(ServerVariable.values()).allMatch(server::isStock)
        ? steps
        : steps.stream().map(new VariableOverrides(server, target)::fit).toList();
  }

  private Step fit(Step step) {
    Optional<SqlText> program = programText(step.statement());
    if (program.isPresent()) {
      return forProgram(step, program.get().dialect().mode());
    }
    Optional<Table> table = tableAfter(step);
    Step fitted = withMode(step, table);
    if (table.isPresent()) {
      fitted =
          forEngineOptions(
              forPrimaryKey(forTimestamps(fitted, table.get()), table.get()), table.get());
    }
    if (step.statement() instanceof CreateDatabase) {
      fitted = withStock(fitted, ServerVariable.DEFAULT_TABLE_ENCRYPTION);
    }
    return withoutIdleSwitches(fitted);
  }

  private static Optional<SqlText> programText(Statement statement) {
    if (statement instanceof CreateView create) {
      return Optional.of(create.view().text());
    }
    if (statement instanceof CreateRoutine create) {
      return Optional.of(create.routine().text());
    }
    if (statement instanceof CreateTrigger create) {
      return Optional.of(create.trigger().text());
    }
    if (statement instanceof CreateEvent create) {
      return Optional.of(create.event().text());
    }
    return statement instanceof AlterEvent alter
        ? Optional.ofNullable(alter.body()).map(Body::text)
        : Optional.empty();
  }

  private Optional<Table> tableAfter(Step step) {
    if (step.diff() != null) {
      return Optional.of(step.diff().after());
    }
    if (step.statement() instanceof CreateTable create) {
      return target.table(create.name());
    }
    return step.statement() instanceof AlterTable alter
        ? target.table(alter.name())
        : Optional.empty();
  }

  /**
   * The server reads a program in the session's sql_mode, and saves that mode with a routine,
   * trigger or event. So the session gets the mode that the program was written for.
   */
  private Step forProgram(Step step, SqlMode written) {
    boolean misread =
        step.statement() instanceof CreateView
            ? server.mode().changesSyntax()
            : !server.mode().equals(written);
    Step fitted = misread ? step.setting(MODE, Quoting.string(written.toString())) : step;
    boolean returnsText =
        step.statement() instanceof CreateRoutine create
            && create.resultCharset().charset() != null;
    return returnsText
        ? withStock(
            withStock(fitted, ServerVariable.CHARACTER_SET_COLLATIONS),
            ServerVariable.DEFAULT_COLLATION_FOR_UTF8MB4)
        : fitted;
  }

  /**
   * Statements are written with backslash escapes. And outside strict mode, {@code MODIFY a
   * VARCHAR(3)} would cut longer values instead of failing.
   */
  private Step withMode(Step step, Optional<Table> table) {
    SqlMode mode =
        step.statement() instanceof DropObjects ? server.mode() : server.mode().withStockSyntax();
    if (!mode.isStrict() && touchesValues(step)) {
      mode = mode.with("STRICT_ALL_TABLES");
    }
    String stated = step.settings().get(MODE);
    boolean hasZeroDate =
        table.stream().flatMap(each -> each.columns().stream()).anyMatch(DefaultRules::hasZeroDate);
    if (hasZeroDate && !server.flavor().has(REFUSES_ZERO_DATES_BY_DEFAULT)) {
      mode = mode.without(SqlMode.AGAINST_ZERO_DATES);
    }
    return mode.equals(server.mode())
        ? step
        : step.setting(
            MODE,
            requireNonNullElse(stated, "@@" + MODE)
                .replace("@@" + MODE, Quoting.string(mode.toString())));
  }

  private boolean touchesValues(Step step) {
    return (step.diff() != null || step.statement() instanceof Statement.FillColumn)
        && Risks.of(step, server.flavor()).stream()
            .anyMatch(risk -> risk.kind() != Risk.Kind.BREAKING);
  }

  /** With the variable off, a {@code TIMESTAMP NOT NULL} would be given a default. */
  private Step forTimestamps(Step step, Table table) {
    boolean affected =
        table.columns().stream()
            .anyMatch(
                column ->
                    column.type().kind() == TypeKind.TIMESTAMP
                        && !column.nullable()
                        && column.defaultValue().equals(DefaultValue.NONE));
    return affected && server.flavor().has(EXPLICIT_TIMESTAMP_DEFAULTS)
        ? withStock(step, ServerVariable.EXPLICIT_DEFAULTS_FOR_TIMESTAMP)
        : step;
  }

  /**
   * A table may be without a primary key between two statements. Both {@code
   * sql_require_primary_key} (error 3750) and {@code sql_generate_invisible_primary_key} (1235)
   * forbid that. The second also refuses to drop a generated invisible primary key while its column
   * {@code my_row_id} stays (4111).
   */
  private Step forPrimaryKey(Step step, Table table) {
    TableDiff diff = step.diff();
    boolean lacksPrimaryKey = table.primaryKey().isEmpty();
    boolean isNewOrHadOne = diff == null || diff.before().primaryKey().isPresent();
    boolean wouldGetGeneratedOne =
        lacksPrimaryKey && isNewOrHadOne && table.engine().equals(Engine.INNODB);
    boolean againstGeneration =
        wouldGetGeneratedOne || (diff != null && keepsOnlyRowIdColumn(diff));
    Step fitted =
        againstGeneration
            ? withStock(step, ServerVariable.SQL_GENERATE_INVISIBLE_PRIMARY_KEY)
            : step;
    return lacksPrimaryKey ? withStock(fitted, ServerVariable.SQL_REQUIRE_PRIMARY_KEY) : fitted;
  }

  private static boolean keepsOnlyRowIdColumn(TableDiff diff) {
    return GeneratedPrimaryKey.isIn(diff.before())
        && !GeneratedPrimaryKey.isIn(diff.after())
        && diff.dropped().stream().noneMatch(GeneratedPrimaryKey.COLUMN::equals);
  }

  /**
   * A plan turns {@code sql_require_primary_key} off only for a table that is on its way from one
   * primary key to another. A table that ends without one is an error, as the server's owner wants.
   */
  static void requirePrimaryKeys(List<Step> steps, Schema target) {
    for (Step step : steps) {
      if (step.settings().containsKey(ServerVariable.SQL_REQUIRE_PRIMARY_KEY.id())) {
        ObjectName name =
            step.statement() instanceof CreateTable create
                ? create.name()
                : ((AlterTable) step.statement()).name();
        requireKeyInTheEnd(target.table(name).orElse(null));
      }
    }
  }

  private static void requireKeyInTheEnd(@Nullable Table table) {
    if (table != null && table.primaryKey().isEmpty()) {
      throw table
          .origin()
          .location()
          .error(
              Code.CANNOT_PLAN,
              "table "
                  + quote(table.name())
                  + " has no primary key, and the server neither creates nor alters such a table"
                  + " while sql_require_primary_key is ON; give it one, or pass ",
              SettingName.SERVER_VARIABLE.with("sql_require_primary_key", "OFF"),
              " and run the plan with that setting");
    }
  }

  /**
   * A variable such as {@code innodb_compression_default} would give a table an option that the new
   * schema does not have.
   */
  private Step forEngineOptions(Step step, Table table) {
    List<ServerVariable> unwanted = new ArrayList<>();
    if (step.statement() instanceof CreateTable && table.engine().equals(Engine.INNODB)) {
      DefaultEngineOptions.OF_TABLES.forEach(
          (variable, option) -> {
            if (!table.engineOptions().containsKey(option)) {
              unwanted.add(variable);
            }
          });
    } else if (step.has(
        SetOptions.class,
        set -> set.settings().engineOptions().stream().anyMatch(EngineOption::isReset))) {
      unwanted.addAll(DefaultEngineOptions.OF_TABLES.keySet());
    }
    if (table.indexes().values().stream()
        .anyMatch(index -> index.shape().kind() == IndexKind.VECTOR)) {
      unwanted.addAll(DefaultEngineOptions.OF_VECTOR_INDEXES.keySet());
    }
    Step fitted = step;
    for (ServerVariable variable : unwanted) {
      fitted = withStock(fitted, variable);
    }
    return fitted;
  }

  private Step withStock(Step step, ServerVariable variable) {
    if (server.isStock(variable)) {
      return step;
    }
    return step.setting(variable.id(), ServerVariable.sql(variable.stock(server.flavor())));
  }

  /** Some variables take a privilege to set, so one that has its value already is left alone. */
  private Step withoutIdleSwitches(Step step) {
    Step fitted = step;
    for (ServerVariable variable : ServerVariable.values()) {
      if (variable.isSwitch() && server.get(variable).equals(step.settings().get(variable.id()))) {
        fitted = fitted.setting(variable.id(), null);
      }
    }
    return fitted;
  }
}
