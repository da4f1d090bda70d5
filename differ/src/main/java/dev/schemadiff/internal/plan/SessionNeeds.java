package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ZERO_DATES_BY_DEFAULT;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.rules.column.DefaultRules;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The session variables without which a stock server would refuse a step, or do harm. */
public final class SessionNeeds {
  private SessionNeeds() {}

  /** For a statement that turns {@code before}, or nothing, into {@code after}. */
  public static Step forTable(Step step, @Nullable Table before, Table after, Flavor flavor) {
    String mode = "@@sql_mode";
    // Every ALTER checks every default, and strict mode stays on for the rows.
    if (flavor.has(REFUSES_ZERO_DATES_BY_DEFAULT)
        && after.columns().stream()
            .anyMatch(
                column ->
                    DefaultRules.hasZeroDate(column) || hasHiddenZeroDefault(column, flavor))) {
      mode =
          "REPLACE(REPLACE(REPLACE(@@sql_mode, 'NO_ZERO_DATE', ''), 'NO_ZERO_IN_DATE', ''),"
              + " 'TRADITIONAL', '')";
    }
    if (after.columns().stream().anyMatch(DefaultRules::hasInvalidDate)) {
      mode = "CONCAT(" + mode + ", ',ALLOW_INVALID_DATES')";
    }
    // A column that becomes AUTO_INCREMENT would have its zeros replaced.
    if (before != null
        && after.columns().stream()
            .anyMatch(
                column ->
                    column.autoIncrement()
                        && before
                            .column(column.name())
                            .filter(old -> !old.autoIncrement())
                            .isPresent())) {
      mode = "CONCAT(" + mode + ", ',NO_AUTO_VALUE_ON_ZERO')";
    }
    boolean bareTimestamp =
        !flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS)
            && after.columns().stream()
                .anyMatch(
                    column ->
                        column.type().kind() == TypeKind.TIMESTAMP
                            && !column.nullable()
                            && column.generation() == null
                            && column.defaultValue().equals(DefaultValue.NONE));
    boolean altersHistory =
        before != null && before.versioned() && step.statement() instanceof AlterTable;
    boolean unknownEngine =
        Engine.named(after.engine().name()).isEmpty()
            && (before == null || !before.engine().equals(after.engine()));
    if (unknownEngine) {
      throw after
          .origin()
          .location()
          .error(
              Code.NOT_SUPPORTED,
              "schemadiff does not know engine "
                  + quote(after.engine().name())
                  + ", and so cannot tell what it would make of this table");
    }
    return step.setting("sql_mode", mode.equals("@@sql_mode") ? null : mode)
        .setting("explicit_defaults_for_timestamp", bareTimestamp ? "ON" : null)
        .setting("system_versioning_alter_history", altersHistory ? "KEEP" : null);
  }

  /**
   * MySQL 5.7 gives a generated TIMESTAMP that is NOT NULL a zero default, which it does not show.
   */
  private static boolean hasHiddenZeroDefault(Column column, Flavor flavor) {
    return !flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS)
        && column.generatedAs() != null
        && !column.nullable()
        && column.type().kind() == TypeKind.TIMESTAMP;
  }

  /** For a statement that adds foreign keys to a table of {@code schema}. */
  public static Step forForeignKeys(
      Step step, ObjectName child, Collection<ForeignKey> keys, Schema schema, Flavor flavor) {
    Step result = step;
    for (ForeignKey key : keys) {
      ObjectName name = key.reference().parent().in(child.database());
      Optional<Table> parent = schema.table(name);
      if (parent.isEmpty() && schema.databases().containsKey(Schema.databaseOf(name))) {
        result = result.setting("foreign_key_checks", "0");
      } else if (parent.isPresent()) {
        result = forParent(result, parent.get(), List.of(key.reference()), flavor);
      }
    }
    return result;
  }

  /**
   * For a statement that adds {@code references}, or creates, alters or renames their parent. MySQL
   * 8.4 looks for their unique keys each time, whatever the change.
   */
  static Step forParent(Step step, Table parent, List<Reference> references, Flavor flavor) {
    return flavor.has(FOREIGN_KEYS_NEED_UNIQUE_PARENT)
            && references.stream()
                .anyMatch(
                    reference -> !ForeignKeyRules.hasUniqueKey(parent, reference.parentColumns()))
        ? step.setting("restrict_fk_on_non_standard_key", "OFF")
        : step;
  }

  /**
   * A stored program keeps the mode in which it is created. A view keeps none, but its text is read
   * in one.
   */
  public static Step forProgram(Step step, Program program, Flavor flavor) {
    SqlMode mode = program.text().dialect().mode();
    boolean needed =
        program instanceof View ? mode.changesSyntax() : !mode.equals(SqlMode.stock(flavor));
    return needed ? step.setting("sql_mode", Quoting.string(mode.toString())) : step;
  }
}
