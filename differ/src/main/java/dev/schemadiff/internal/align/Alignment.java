package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.flavor.Capability.GENERATED_PRIMARY_KEYS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Definer;
import dev.schemadiff.Ignore;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.index.GeneratedPrimaryKey;
import dev.schemadiff.model.internal.rules.partition.PartitionRules;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Code;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Builds the target: the new schema, with the old one's value wherever a difference does not count.
 */
final class Alignment {
  private final Options options;
  private final Flavor flavor;
  private final boolean oldHasTrueNames;
  private final boolean newIsFromShowCreate;

  Alignment(Options options, Flavor flavor, boolean oldHasTrueNames, boolean newIsFromShowCreate) {
    this.options = options;
    this.flavor = flavor;
    this.oldHasTrueNames = oldHasTrueNames;
    this.newIsFromShowCreate = newIsFromShowCreate;
  }

  Schema align(Schema old, Schema fresh) {
    IgnoredAttributes ignored = new IgnoredAttributes(options);
    InterchangeableNames names =
        new InterchangeableNames(options, flavor, oldHasTrueNames, old, fresh);
    Schema aligned =
        fresh.mapObjects(
            (name, object) -> {
              SchemaObject before = old.find(object.kind(), name).orElse(null);
              if (object instanceof Table table) {
                Table settled =
                    newIsFromShowCreate ? ShowCreateGaps.fillIn(table, (Table) before) : table;
                if (!(before instanceof Table oldTable)) {
                  return settled;
                }
                // The same instance makes each later comparison immediate.
                if (Equivalence.same(settled, oldTable)) {
                  return oldTable;
                }
                return ignored.keepInIndexes(
                    oldTable,
                    names.withOldNames(oldTable, ignored.keep(oldTable, table(oldTable, settled))));
              }
              if (before == null) {
                return object;
              }
              SchemaObject commented = ignored.keepInOther(before, object);
              return commented instanceof Program program
                  ? program(
                      (Program) before,
                      RoutineCollations.withOldCollation((Program) before, program))
                  : commented;
            });
    return ignored.keepInDatabases(old, aligned);
  }

  private Table table(Table old, Table fresh) {
    return fresh.with(
        target -> {
          for (TableOption option : old.options().keySet()) {
            if (option.isShownAfterReset(flavor) && !fresh.options().containsKey(option)) {
              // The server goes on showing such an option once it is reset. Only NDB heeds STORAGE,
              // so elsewhere a reset would copy the table for nothing.
              boolean idle = option == TableOption.STORAGE && !fresh.engine().equals(Engine.NDB);
              target.setOption(option, idle ? old.options().get(option) : option.reset());
            }
          }
          // ALTER TABLE can set PAGE_CHECKSUM but never take it off, and only Aria heeds it.
          if (!fresh.options().containsKey(TableOption.PAGE_CHECKSUM)
              || !fresh.engine().equals(Engine.ARIA)) {
            target.setOption(
                TableOption.PAGE_CHECKSUM, old.options().get(TableOption.PAGE_CHECKSUM));
          }
          if (ariaRowFormat(old).isPresent() && ariaRowFormat(old).equals(ariaRowFormat(fresh))) {
            target.setOption(TableOption.ROW_FORMAT, old.options().get(TableOption.ROW_FORMAT));
          }
          target.partitioning = partitioning(old.partitioning(), fresh.partitioning());
          alignGeneratedKey(old, fresh, target);
          if (target.partitioning != null
              && !Equivalence.same(target.partitioning, fresh.partitioning())) {
            requireFit(target.build());
          }
        });
  }

  /** Aria remembers the format that it was asked for, but shows the one that it uses. */
  private static Optional<String> ariaRowFormat(Table table) {
    String asked = table.options().get(TableOption.ROW_FORMAT);
    if (asked == null || !table.engine().equals(Engine.ARIA) || table.partitioning() != null) {
      return Optional.empty();
    }
    boolean hasLargeObject =
        table.columns().stream().anyMatch(column -> column.type().kind().isLargeObject());
    boolean possible = asked.equals("DYNAMIC") || (asked.equals("FIXED") && !hasLargeObject);
    boolean transactional = "1".equals(table.options().get(TableOption.TRANSACTIONAL));
    return Optional.of(possible && !transactional ? asked : "PAGE");
  }

  /**
   * While NEW has no primary key of its own, a generated one is no difference: a table keeps the
   * one that it has, and one from before sql_generate_invisible_primary_key was on is not rebuilt
   * for it.
   */
  private void alignGeneratedKey(Table old, Table fresh, Table.Builder target) {
    if (!flavor.has(GENERATED_PRIMARY_KEYS)) {
      return;
    }
    if (old.primaryKey().isEmpty() && GeneratedPrimaryKey.wasAddedTo(fresh)) {
      target.columns.remove(0);
      target.indexes.remove(fresh.primaryKey().orElseThrow());
    } else if (GeneratedPrimaryKey.isIn(old)
        && fresh.primaryKey().isEmpty()
        && GeneratedPrimaryKey.fits(fresh.columns(), target.partitioning != null)) {
      target.columns.add(0, GeneratedPrimaryKey.COLUMN);
      target.indexes.add(old.primaryKey().orElseThrow());
    }
  }

  private @Nullable Partitioning partitioning(
      @Nullable Partitioning old, @Nullable Partitioning fresh) {
    if (options.partitions() == PartitionMode.IGNORE) {
      return old;
    }
    if (old == null || fresh == null) {
      return fresh;
    }
    Partitioning target = withOldStart(old, fresh);
    // With PARTITION BY SYSTEM_TIME … AUTO, the server adds partitions by itself.
    PartitionScheme.Rotation rotation = fresh.scheme().rotation();
    boolean automatic = rotation != null && rotation.auto();
    boolean listIgnored =
        options.partitions() == PartitionMode.IGNORE_LIST && !old.scheme().isHashed();
    return (automatic || listIgnored) && old.hasSchemeOf(target) ? old : target;
  }

  /**
   * The server supplies the STARTS of SYSTEM_TIME partitioning, so it counts only if both state it.
   */
  private static Partitioning withOldStart(Partitioning old, Partitioning fresh) {
    PartitionScheme.Rotation before = old.scheme().rotation();
    PartitionScheme.Rotation after = fresh.scheme().rotation();
    if (before == null || after == null || !Objects.equals(before.interval(), after.interval())) {
      return fresh;
    }
    if (before.starts() != null && after.starts() != null) {
      return fresh;
    }
    PartitionScheme.Rotation rotation =
        new PartitionScheme.Rotation(
            after.interval(), before.starts(), after.limit(), after.auto());
    return new Partitioning(
        fresh.scheme().withRotation(rotation), fresh.subScheme(), fresh.partitions());
  }

  private void requireFit(Table table) {
    PartitionRules.problem(table, flavor)
        .ifPresent(
            problem -> {
              throw table
                  .origin()
                  .location()
                  .error(
                      Code.CANNOT_PLAN,
                      "table "
                          + quote(table.name())
                          + " cannot keep the partitioning that is being ignored: "
                          + problem);
            });
  }

  /**
   * A DEFINER or an event's STARTS counts only where both sides state it. A program that is
   * replaced for another reason keeps its old ones, unless the new side states its own.
   */
  private Program program(Program old, Program fresh) {
    boolean definerIsCompared =
        !options.ignores(Ignore.DEFINERS) && options.definer() == Definer.KEEP;
    boolean definerCounts = definerIsCompared && namesAccount(old) && namesAccount(fresh);
    boolean onlyNewHasDefiner = !namesAccount(old) && namesAccount(fresh);
    Program replacement =
        definerCounts || onlyNewHasDefiner ? fresh : fresh.withDefiner(old.definer());
    Program compared = definerCounts ? fresh : fresh.withDefiner(old.definer());
    if (old instanceof Event before && fresh instanceof Event after && bothRecur(before, after)) {
      Expression oldStart = before.schedule().starts();
      Expression newStart = after.schedule().starts();
      Event.Schedule withOldStart =
          new Event.Schedule(after.schedule().every(), oldStart, after.schedule().ends());
      if (!startsAreComparable(oldStart, newStart)) {
        compared = ((Event) compared).withSchedule(withOldStart);
      }
      if (newStart == null) {
        replacement = ((Event) replacement).withSchedule(withOldStart);
      }
    }
    return old.serves(compared) ? old : replacement;
  }

  private static boolean bothRecur(Event before, Event after) {
    return before.schedule().every() != null && after.schedule().every() != null;
  }

  /** A server shows STARTS NOW() + INTERVAL 1 HOUR as the time that it gave when it was run. */
  private static boolean startsAreComparable(@Nullable Expression old, @Nullable Expression fresh) {
    return old != null
        && fresh != null
        && (old.meaning() instanceof Literal) == (fresh.meaning() instanceof Literal);
  }

  private static boolean namesAccount(Program program) {
    return program.definer() != null && !program.hasCurrentDefiner();
  }
}
