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
  private final boolean trueNames;
  private final boolean newIsDescribed;

  Alignment(Options options, Flavor flavor, boolean trueNames, boolean newIsDescribed) {
    this.options = options;
    this.flavor = flavor;
    this.trueNames = trueNames;
    this.newIsDescribed = newIsDescribed;
  }

  Schema align(Schema old, Schema fresh) {
    IgnoredAttributes ignored = new IgnoredAttributes(options);
    KeptNames names = new KeptNames(options, flavor, trueNames, old, fresh);
    Schema aligned =
        fresh.mapObjects(
            (name, object) -> {
              SchemaObject before = old.find(object.kind(), name).orElse(null);
              if (object instanceof Table table) {
                Table settled = Unshown.settle(table, (Table) before, newIsDescribed);
                if (!(before instanceof Table oldTable)) {
                  return settled;
                }
                // The same instance makes each later comparison immediate.
                if (settled.equals(oldTable)) {
                  return oldTable;
                }
                return ignored.keepInIndexes(
                    oldTable,
                    names.keep(oldTable, ignored.keep(oldTable, table(oldTable, settled))));
              }
              if (before == null) {
                return object;
              }
              SchemaObject commented = ignored.keepInOther(before, object);
              return commented instanceof Program program
                  ? program((Program) before, RoutineCollations.neutral((Program) before, program))
                  : commented;
            });
    return ignored.keepInDatabases(old, aligned);
  }

  private Table table(Table old, Table fresh) {
    return fresh.with(
        target -> {
          for (TableOption option : old.options().keySet()) {
            if (option.isShownAfterReset(flavor) && !fresh.options().containsKey(option)) {
              // Only NDB heeds STORAGE. Elsewhere a reset would copy the table for nothing.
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
          if (target.partitioning != null && !target.partitioning.equals(fresh.partitioning())) {
            requireFit(target.build());
          }
        });
  }

  /** Aria remembers the format that it was asked for, but shows the one that it uses. */
  private static Optional<String> ariaRowFormat(Table table) {
    boolean paged = "1".equals(table.options().get(TableOption.TRANSACTIONAL));
    boolean large =
        table.columns().stream().anyMatch(column -> column.type().kind().isLargeObject());
    return Optional.ofNullable(table.options().get(TableOption.ROW_FORMAT))
        .filter(format -> table.engine().equals(Engine.ARIA) && table.partitioning() == null)
        .map(
            format ->
                !paged && (format.equals("DYNAMIC") || (format.equals("FIXED") && !large))
                    ? format
                    : "PAGE");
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
    PartitionScheme.Rotation before = old.scheme().rotation();
    PartitionScheme.Rotation after = fresh.scheme().rotation();
    Partitioning target = fresh;
    // The server supplies STARTS where it is not given, and adds partitions by itself under AUTO.
    if (before != null
        && after != null
        && Objects.equals(before.interval(), after.interval())
        && (before.starts() == null || after.starts() == null)) {
      target =
          new Partitioning(
              fresh
                  .scheme()
                  .withRotation(
                      new PartitionScheme.Rotation(
                          after.interval(), before.starts(), after.limit(), after.auto())),
              fresh.subScheme(),
              fresh.partitions());
    }
    boolean listIgnored =
        (after != null && after.auto())
            || (options.partitions() == PartitionMode.IGNORE_LIST && !old.scheme().isHashed());
    return listIgnored && old.hasSchemeOf(target) ? old : target;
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
   * A definer or a start counts only where both sides state it. An object that is replaced keeps
   * what the new side is silent on.
   */
  private Program program(Program old, Program fresh) {
    boolean definersCount =
        namesAccount(old)
            && namesAccount(fresh)
            && !options.ignores(Ignore.DEFINERS)
            && options.definer() == Definer.KEEP;
    boolean takesNews = definersCount || (!namesAccount(old) && namesAccount(fresh));
    Program target = takesNews ? fresh : fresh.withDefiner(old.definer());
    Program neutral = definersCount ? target : target.withDefiner(old.definer());
    if (old instanceof Event before
        && target instanceof Event after
        && before.schedule().every() != null
        && after.schedule().every() != null) {
      Event.Schedule kept =
          new Event.Schedule(
              after.schedule().every(), before.schedule().starts(), after.schedule().ends());
      if (!isConstant(before.schedule().starts()) || !isConstant(after.schedule().starts())) {
        boolean bothRelative =
            before.schedule().starts() != null
                && after.schedule().starts() != null
                && !isConstant(before.schedule().starts())
                && !isConstant(after.schedule().starts());
        neutral = bothRelative ? neutral : ((Event) neutral).withSchedule(kept);
      }
      target = after.schedule().starts() == null ? after.withSchedule(kept) : after;
    }
    return old.serves(neutral) ? old : target;
  }

  private static boolean namesAccount(Program program) {
    return program.definer() != null && !program.hasCurrentDefiner();
  }

  private static boolean isConstant(@Nullable Expression time) {
    return time != null && time.meaning() instanceof Literal;
  }
}
