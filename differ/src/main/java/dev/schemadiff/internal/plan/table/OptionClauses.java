package dev.schemadiff.internal.plan.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.internal.workaround.clause.StatesOption;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns the changes to a table's versioning, engine, collation and options into clauses. */
final class OptionClauses {
  private OptionClauses() {}

  static Clauses choose(PlannedAlter alter) {
    TableDiff diff = alter.diff();
    Clauses clauses = new Clauses();
    diff.changes(Change.VersioningChanged.class)
        .forEach(change -> clauses.others().add(new SetVersioning(change.versioned())));
    TableSettings settings =
        new TableSettings(
            diff.has(Change.EngineChanged.class) ? alter.after().engine().name() : null,
            diff.has(Change.CollationChanged.class)
                ? CharsetSpec.of(alter.after().collation(), alter.flavor())
                : CharsetSpec.NONE,
            options(alter, clauses),
            engineOptions(diff),
            false);
    if (!settings.equals(TableSettings.NONE)) {
      clauses.others().add(new SetOptions(settings));
    }
    return clauses;
  }

  private static Map<TableOption, String> options(PlannedAlter alter, Clauses clauses) {
    Map<TableOption, String> stated = new EnumMap<>(TableOption.class);
    Map<TableOption, String> unchanged = new EnumMap<>(TableOption.class);
    unchanged.putAll(alter.after().options());
    for (Change.OptionChanged change : alter.diff().changes(Change.OptionChanged.class)) {
      TableOption option = change.option();
      if (option.form() == TableOption.Form.PATH) {
        throw cannotMove(option, alter);
      }
      unchanged.remove(option);
      if (!followsFromEngine(change, alter)) {
        stated.put(option, requireNonNullElse(change.after(), option.reset()));
      }
    }
    for (StatesOption workaround : Workarounds.of(alter.flavor(), StatesOption.class)) {
      unchanged.forEach(
          (option, value) -> {
            if (workaround.states(option, alter)) {
              stated.put(option, value);
              clauses.workarounds().add(workaround);
            }
          });
    }
    return stated;
  }

  /** Whether the table's engine makes the change by itself. */
  private static boolean followsFromEngine(Change.OptionChanged change, PlannedAlter alter) {
    Engine engine = alter.after().engine();
    return switch (change.option()) {
      case UNION, INSERT_METHOD -> !engine.equals(Engine.MERGE);
      case PAGE_CHECKSUM -> engine.equals(Engine.ARIA) && isAriaDefault(change, alter);
      default -> false;
    };
  }

  /**
   * Aria has page checksums unless it is told otherwise. A partitioned table shows them only if
   * told to have them.
   */
  private static boolean isAriaDefault(Change.OptionChanged checksum, PlannedAlter alter) {
    boolean wasOff = alter.before().engine().equals(Engine.ARIA) && "0".equals(checksum.before());
    boolean mustShow = alter.after().partitioning() != null && checksum.after() != null;
    return !"0".equals(checksum.after()) && !wasOff && !mustShow;
  }

  private static SchemaException cannotMove(TableOption option, PlannedAlter alter) {
    return alter
        .after()
        .origin()
        .location()
        .error(
            Code.CANNOT_PLAN,
            "ALTER TABLE cannot change the "
                + option.keyword()
                + " of table "
                + alter.diff().name()
                + "; move the table by hand, or leave it out with ",
            SettingName.EXCLUDE);
  }

  /**
   * First those that go, which are set to DEFAULT. Then the others, in the order of the new table.
   */
  private static List<EngineOption> engineOptions(TableDiff diff) {
    List<EngineOption> stated = new ArrayList<>();
    Set<String> changed = new HashSet<>();
    for (Change.EngineOptionChanged change : diff.changes(Change.EngineOptionChanged.class)) {
      changed.add(change.option());
      if (change.after() == null) {
        stated.add(
            EngineOption.of(requireNonNull(change.before()).name().value(), "DEFAULT", "DEFAULT"));
      }
    }
    diff.after()
        .engineOptions()
        .forEach(
            (name, option) -> {
              if (changed.contains(name)) {
                stated.add(option);
              }
            });
    return stated;
  }
}
