package dev.schemadiff.internal.window;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.read.WindowUse;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.PartitionWindow;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/**
 * Gives each table with a {@code @partitions} hint the partitions that it should have today. The
 * last source of a reading says what is wanted. A hint in a migration has no effect, as a migration
 * says what has run, and cannot be edited.
 */
public final class PartitionWindows {
  private final Reading reading;
  private final Options options;
  private final BiPredicate<ObjectName, SchemaObject> selected;
  private final Consumer<Diagnostic> warnings;

  public PartitionWindows(
      Reading reading,
      Options options,
      BiPredicate<ObjectName, SchemaObject> selected,
      Consumer<Diagnostic> warnings) {
    this.reading = reading;
    this.options = options;
    this.selected = selected;
    this.warnings = warnings;
  }

  /** The options with the date fixed if a table rolls, so that a run over midnight has just one. */
  public static Options withDate(Options options, Reading reading) {
    return options.today() == null && hasAny(wanted(reading).schema())
        ? options.with(changed -> changed.today = options.todayIn(reading.server().zone()))
        : options;
  }

  /** The comment that tells the date for which a schema's tables were rolled, if any was. */
  public static Optional<String> dateNote(Schema rolled, Options options) {
    return options.today() != null && hasAny(rolled)
        ? Optional.of("Rolling partitions are as of " + options.today())
        : Optional.empty();
  }

  private static boolean hasAny(Schema schema) {
    for (Database database : schema.databases().values()) {
      for (SchemaObject object : database.objects().values()) {
        if (object instanceof Table table && table.origin().window() != null) {
          return true;
        }
      }
    }
    return false;
  }

  private static Side wanted(Reading reading) {
    return reading.sides().get(reading.sides().size() - 1);
  }

  /** The old schema, which is as its source has it but in a review. */
  public Schema ofOld(Schema old) {
    if (options.windows() != WindowUse.ROLL_BOTH || !isOldDeclared()) {
      return old;
    }
    return old.mapObjects(
        (name, object) ->
            object instanceof Table table
                    && table.origin().window() != null
                    && selected.test(name, table)
                ? table.with(copy -> copy.partitioning = rolling(table).created())
                : object);
  }

  /** A schema that is shown or created. */
  public Schema ofOnly(Schema schema) {
    return ofNew(new Schema(Map.of()), schema);
  }

  /** The new schema. The tables and columns of {@code old} have their new names. */
  public Schema ofNew(Schema old, Schema fresh) {
    if (!hasAny(fresh) && options.windows() != WindowUse.IGNORE) {
      return fresh;
    }
    return fresh.mapObjects(
        (name, object) ->
            object instanceof Table table && selected.test(name, table)
                ? ofNew(old.table(name), table)
                : object);
  }

  private Table ofNew(Optional<Table> old, Table fresh) {
    Optional<Partitioning> present =
        old.filter(table -> partitionsAlike(table, fresh)).map(Table::partitioning);
    PartitionWindow window = fresh.origin().window();
    boolean oldHasHint = old.filter(table -> table.origin().window() != null).isPresent();
    if (options.windows() == WindowUse.IGNORE) {
      return present
          .filter(same -> window != null || oldHasHint)
          .map(same -> fresh.with(copy -> copy.partitioning = same))
          .orElse(fresh);
    }
    if (window == null) {
      return fresh;
    }
    if (wanted(reading).source().isHistory()) {
      warnings.accept(
          window
              .location()
              .warning(
                  Code.PARTITION_HINT,
                  "a partition hint has no effect in a migration; it belongs in the schema that"
                      + " migrations are made from"));
      return fresh.with(copy -> copy.origin = copy.origin.withWindow(null));
    }
    RollingTable rolling = rolling(fresh);
    Partitioning wanted = present.map(same -> rolled(rolling, same)).orElseGet(rolling::created);
    if (oldHasHint && isOldDeclared() && options.windows() == WindowUse.ROLL) {
      present.filter(same -> !same.equals(wanted)).ifPresent(same -> warnOfOldHint(window, fresh));
    }
    return fresh.with(copy -> copy.partitioning = wanted);
  }

  private Partitioning rolled(RollingTable rolling, Partitioning present) {
    if (options.partitions() == PartitionMode.IGNORE
        || options.partitions() == PartitionMode.IGNORE_LIST) {
      return present;
    }
    return options.windows() == WindowUse.TOLERATE_DELAY
        ? rolling.toleratedFrom(present)
        : rolling.rolledFrom(present);
  }

  /** Whether the bounds of the one mean the same in the other. */
  private static boolean partitionsAlike(Table old, Table fresh) {
    Partitioning before = old.partitioning();
    Partitioning after = fresh.partitioning();
    if (before == null || after == null || !before.hasSchemeOf(after)) {
      return false;
    }
    return after.scheme().columns().stream()
        .allMatch(
            name -> old.column(name).orElseThrow().hasTypeOf(fresh.column(name).orElseThrow()));
  }

  private boolean isOldDeclared() {
    return !reading.sides().get(0).source().isHistory();
  }

  private void warnOfOldHint(PartitionWindow window, Table table) {
    warnings.accept(
        window
            .location()
            .warning(
                Code.PARTITION_HINT,
                "table "
                    + quote(table.name())
                    + " is rolled from the partitions that the old source lists. If its database"
                    + " has been rolled since, compare with that database, or use ",
                SettingName.PARTITIONS.with("ignore-list")));
  }

  private RollingTable rolling(Table table) {
    return new RollingTable(
        table, reading.server(), options.todayIn(reading.server().zone()), warnings);
  }

  /** Whether a table's partitioning could follow this hint. */
  public static boolean fits(
      PartitionWindow window, Table table, ServerSettings server, Options options) {
    Table hinted = table.with(copy -> copy.origin = copy.origin.withWindow(window));
    try {
      new RollingTable(hinted, server, options.todayIn(server.zone()), warning -> {}).created();
      return true;
    } catch (SchemaException doesNotFit) {
      return false;
    }
  }
}
