package dev.schemadiff.internal.plan;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.session.CascadeIntoNotNullColumn;
import dev.schemadiff.internal.workaround.session.ForeignKeyWithoutParent;
import dev.schemadiff.internal.workaround.session.ParentWithoutUniqueIndex;
import dev.schemadiff.internal.workaround.session.SessionVariable;
import dev.schemadiff.internal.workaround.session.TableVariable;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a step the session variables without which a stock server would refuse it, or do harm. */
public final class SessionNeeds {
  private SessionNeeds() {}

  /** For a statement that turns {@code before}, or nothing, into {@code after}. */
  public static Step forTable(Step step, @Nullable Table before, Table after, Flavor flavor) {
    requireKnownEngine(before, after);
    Step result = step;
    for (TableVariable workaround : Workarounds.of(flavor, TableVariable.class)) {
      if (workaround.isNeeded(step.statement(), before, after, flavor)) {
        result = set(result, workaround);
      }
    }
    return result;
  }

  /** A table that already has an unknown engine may keep it, but no table is given one. */
  private static void requireKnownEngine(@Nullable Table before, Table after) {
    boolean getsEngine = before == null || !before.engine().equals(after.engine());
    if (getsEngine && Engine.named(after.engine().name()).isEmpty()) {
      throw after
          .origin()
          .location()
          .error(
              Code.NOT_SUPPORTED,
              "schemadiff does not know engine "
                  + quote(after.engine().name())
                  + ", and so cannot tell what it would make of this table");
    }
  }

  /** For a statement that adds foreign keys to a table of {@code schema}. */
  public static Step forForeignKeys(
      Step step,
      ObjectName child,
      Collection<ForeignKey> foreignKeys,
      Schema schema,
      Flavor flavor) {
    Step result = step;
    for (ForeignKey foreignKey : foreignKeys) {
      ObjectName name = foreignKey.reference().parent().in(child.database());
      Optional<Table> parent = schema.table(name);
      if (parent.isPresent()) {
        result = forParent(result, parent.get(), List.of(foreignKey.reference()), flavor);
        if (foreignKey.reference().onUpdate() == Reference.Action.CASCADE) {
          result =
              forCascade(
                  result, foreignKey, schema.table(child).orElseThrow(), parent.get(), flavor);
        }
      } else if (schema.databases().containsKey(Schema.databaseOf(name))) {
        result = forMissingParent(result, flavor);
      }
    }
    return result;
  }

  private static Step forCascade(
      Step step, ForeignKey foreignKey, Table child, Table parent, Flavor flavor) {
    return Workarounds.find(flavor, CascadeIntoNotNullColumn.class)
        .filter(workaround -> !step.workarounds().contains(workaround))
        .filter(workaround -> workaround.isNeeded(step.statement(), foreignKey, child, parent))
        .map(workaround -> set(step, workaround))
        .orElse(step);
  }

  /** For a statement that leaves a foreign key without its parent. */
  public static Step forMissingParent(Step step, Flavor flavor) {
    return Workarounds.find(flavor, ForeignKeyWithoutParent.class)
        .map(workaround -> set(step, workaround))
        .orElse(step);
  }

  /** For a statement that adds {@code references}, or creates, alters or renames their parent. */
  static Step forParent(Step step, Table parent, List<Reference> references, Flavor flavor) {
    return Workarounds.find(flavor, ParentWithoutUniqueIndex.class)
        .filter(workaround -> workaround.isNeeded(parent, references))
        .map(workaround -> set(step, workaround))
        .orElse(step);
  }

  /**
   * A stored program keeps the sql_mode in which it is created, so it is created in that of its
   * source. A view keeps none, but a mode such as ANSI_QUOTES changes how its text is read.
   */
  public static Step forProgram(Step step, Program program, Flavor flavor) {
    SqlMode mode = program.text().dialect().mode();
    boolean needed =
        program instanceof View ? mode.changesSyntax() : !mode.equals(SqlMode.stock(flavor));
    return needed ? step.setting("sql_mode", Quoting.string(mode.toString())) : step;
  }

  private static Step set(Step step, SessionVariable workaround) {
    String variable = workaround.variable();
    String otherwise = step.settings().getOrDefault(variable, "@@" + variable);
    return step.setting(variable, workaround.value(otherwise)).withWorkarounds(List.of(workaround));
  }
}
