package dev.schemadiff.internal.plan.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.plan.ChangedObjects;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.foreignkey.TableDrops;
import dev.schemadiff.internal.plan.foreignkey.TableScheduler;
import dev.schemadiff.internal.plan.program.RoutinePlanner;
import dev.schemadiff.internal.plan.program.SequenceSteps;
import dev.schemadiff.internal.plan.program.TriggerPlanner;
import dev.schemadiff.internal.plan.program.ViewPlanner;
import dev.schemadiff.internal.plan.rows.RowPlanner;
import dev.schemadiff.internal.plan.rows.RowWork;
import dev.schemadiff.internal.plan.table.NeedlessIndexClauses;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the changes between two schemas into steps, for a server whose variables have their stock
 * values. What frees a name comes first, and what discards data comes last.
 */
public final class Planner {
  private final Rehearsal rehearsal;
  private final SchemaChanges changes;
  private final ChangedObjects objects;
  private final Schema target;
  private final Renames renames;
  private final Options options;
  private final boolean spellOutDefaults;
  private @Nullable RowWork rows;

  /**
   * Prepares to plan.
   *
   * @param spellOutDefaults whether new tables state their collations even where the source does
   *     not
   */
  public Planner(
      Schema old,
      Schema target,
      Renames renames,
      ServerSettings server,
      Options options,
      boolean spellOutDefaults) {
    ServerVariables stock = ServerVariables.stock(server.flavor());
    this.rehearsal = new Rehearsal(old, server.withVariables(stock));
    changes = SchemaChanges.of(old, target, renames, options.partitions());
    objects = new ChangedObjects(changes, target);
    this.target = target;
    this.renames = renames;
    this.options = options;
    this.spellOutDefaults =
        spellOutDefaults || !server.variables().charsets().equals(stock.charsets());
  }

  /** The steps that create a schema's objects, in databases that exist. */
  public static List<Step> creation(
      Schema schema, ServerSettings server, Options options, boolean spellOutDefaults) {
    return new Planner(
            schema.withoutObjects(),
            schema,
            new Renames(server.flavor(), Map.of(), Map.of()),
            server,
            options,
            spellOutDefaults)
        .plan();
  }

  /** Has the plan write these rows too. */
  public Planner withRows(@Nullable RowWork work) {
    rows = work;
    return this;
  }

  public List<Step> plan() {
    TableDrops tableDrops = new TableDrops(rehearsal, objects, target);
    ViewPlanner views = new ViewPlanner(rehearsal, objects, target, tableDrops);
    RoutinePlanner routines = new RoutinePlanner(rehearsal, objects, target);
    TriggerPlanner triggers = new TriggerPlanner(rehearsal, objects, target);

    changes.all().forEach(this::createOrAlterDatabase);
    views.drop();
    dropSequences(this::isNameTaken);
    renameTables();
    // A trigger may read a column that is about to go.
    triggers.drop();
    // A column's default may draw on a sequence.
    objects
        .createdOrRedefined(Sequence.class)
        .forEach(sequence -> planSequence(sequence, tableDrops));

    new TableScheduler(rehearsal, changes, target, options, spellOutDefaults).plan(rows);

    // A view may call a function, which must then exist.
    routines.createAndAlterRoutines();
    views.createAndReplace();
    triggers.createAndReplace();
    routines.createAndAlterEvents();

    routines.dropEventsAndRoutines();
    tableDrops.dropRemaining();
    dropSequences(name -> !isNameTaken(name));
    for (Change change : changes.all()) {
      if (change instanceof Change.DatabaseDropped dropped) {
        rehearsal.add(new DropDatabase(dropped.name(), false));
      }
    }
    List<Step> steps = rows == null ? rehearsal.steps() : RowPlanner.committed(rehearsal.steps());
    return NeedlessIndexClauses.removeFrom(steps, target, rehearsal.catalog().server());
  }

  private void createOrAlterDatabase(Change change) {
    if (change instanceof Change.DatabaseCreated created) {
      rehearsal.add(
          new CreateDatabase(
              created.name(),
              IfPresent.FAIL,
              Definitions.database(created.after(), rehearsal.flavor())));
    } else if (change instanceof Change.DatabaseAltered altered) {
      String name = altered.name().equals(Schema.UNNAMED) ? null : altered.name();
      rehearsal.add(new AlterDatabase(name, changedSettings(altered.before(), altered.after())));
    }
  }

  private DatabaseSettings changedSettings(Database before, Database after) {
    return new DatabaseSettings(
        before.collation().equals(after.collation())
            ? CharsetSpec.NONE
            : CharsetSpec.of(after.collation(), rehearsal.flavor()),
        before.encrypted() == after.encrypted() ? null : after.encrypted(),
        Objects.equals(before.comment(), after.comment())
            ? null
            : requireNonNullElse(after.comment(), ""));
  }

  /**
   * Renames all tables in one statement, so that running code sees the names change at once. Where
   * tables swap names, one has a temporary name meanwhile: {@code RENAME TABLE a TO tmp, b TO a,
   * tmp TO b}.
   */
  private void renameTables() {
    Map<ObjectName, ObjectName> pending = renames.tables();
    List<Renaming> renamings = new ArrayList<>();
    Set<ObjectName> moved = new HashSet<>();
    Map<ObjectName, Renaming> temporary = new HashMap<>();
    for (ObjectName from :
        DependencyOrder.sort(
            pending.keySet(),
            name -> Stream.ofNullable(pending.get(name)).filter(pending::containsKey).toList())) {
      ObjectName to = requireNonNull(pending.get(from));
      if (pending.containsKey(to) && !moved.contains(to)) {
        ObjectName meanwhile =
            new ObjectName(from.database(), "_schemadiff_swap_" + temporary.size());
        temporary.put(to, new Renaming(meanwhile, to));
        to = meanwhile;
      }
      renamings.add(new Renaming(from, to));
      moved.add(from);
      Optional.ofNullable(temporary.get(from)).ifPresent(renamings::add);
    }
    if (!renamings.isEmpty()) {
      rehearsal.add(new RenameTables(renamings, false));
    }
  }

  private void planSequence(Named<Sequence> sequence, TableDrops tableDrops) {
    ObjectName name = sequence.name();
    if (rehearsal.catalog().find(ObjectKind.SEQUENCE, name).orElse(null)
        instanceof Sequence before) {
      new SequenceSteps(name, rehearsal.flavor())
          .between(before, sequence.object())
          .forEach(rehearsal::add);
    } else {
      tableDrops.makeWayFor(name);
      rehearsal.add(
          Definitions.create(name, sequence.object(), IfPresent.FAIL, rehearsal.flavor()));
    }
  }

  private void dropSequences(Predicate<ObjectName> now) {
    objects.dropped(Sequence.class).stream()
        .map(Named::name)
        .filter(now)
        .forEach(name -> rehearsal.add(new DropObjects(ObjectKind.SEQUENCE, name)));
  }

  /** Sequences, tables and views share their names. */
  private boolean isNameTaken(ObjectName name) {
    return target.table(name).isPresent() || target.find(ObjectKind.VIEW, name).isPresent();
  }
}
