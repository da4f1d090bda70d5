package dev.schemadiff.internal.plan.schema;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.align.DependencyOrder;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.compare.SchemaChanges;
import dev.schemadiff.internal.plan.Rehearsal;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.foreignkey.TableDrops;
import dev.schemadiff.internal.plan.foreignkey.TableScheduler;
import dev.schemadiff.internal.plan.program.ProgramPlanner;
import dev.schemadiff.internal.plan.program.SequenceSteps;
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
import java.util.stream.Stream;

/**
 * Plans a whole schema, for a server whose variables have their stock values. What frees a name
 * comes first, and what discards data comes last.
 */
public final class Planner {
  private final Rehearsal rehearsal;
  private final Schema old;
  private final Schema target;
  private final Renames renames;
  private final Options options;
  private final boolean spellOutDefaults;

  /**
   * {@code spellOutDefaults}: whether new tables state their collations even where the source does
   * not.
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
    this.old = old;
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

  public List<Step> plan() {
    TableDrops drops = new TableDrops(rehearsal, target);
    ProgramPlanner programs = new ProgramPlanner(rehearsal, old, target, drops);
    target.databases().forEach(this::prepareDatabase);
    programs.dropViews();
    dropSequences(true);
    renameTables();
    programs.dropTriggers();
    target
        .all(Sequence.class)
        .forEach(sequence -> planSequence(sequence.name(), sequence.object(), drops));
    new TableScheduler(
            rehearsal,
            SchemaChanges.of(old, target, renames, options.partitions()),
            target,
            options,
            spellOutDefaults)
        .plan();
    programs.createAndReplace();
    programs.dropRoutinesAndEvents();
    drops.dropRemaining();
    dropSequences(false);
    old.databases().keySet().stream()
        .filter(name -> !target.databases().containsKey(name))
        .forEach(name -> rehearsal.add(Step.of(new DropDatabase(name, false))));
    return NeedlessIndexClauses.removeFrom(rehearsal.steps(), target, rehearsal.catalog().server());
  }

  private void prepareDatabase(String name, Database database) {
    Database before = old.databases().get(name);
    if (before == null) {
      rehearsal.add(
          new CreateDatabase(
              name, IfPresent.FAIL, Definitions.database(database, rehearsal.flavor())));
      return;
    }
    DatabaseSettings changes =
        new DatabaseSettings(
            before.collation().equals(database.collation())
                ? CharsetSpec.NONE
                : CharsetSpec.of(database.collation(), rehearsal.flavor()),
            before.encrypted() == database.encrypted() ? null : database.encrypted(),
            Objects.equals(before.comment(), database.comment())
                ? null
                : requireNonNullElse(database.comment(), ""));
    if (!changes.equals(new DatabaseSettings(CharsetSpec.NONE, null, null))) {
      rehearsal.add(new AlterDatabase(name.equals(Schema.UNNAMED) ? null : name, changes));
    }
  }

  /**
   * One statement, so that all the names change at once. Names in a ring pass through a spare one.
   */
  private void renameTables() {
    Map<ObjectName, ObjectName> pending = renames.tables();
    List<Renaming> renamings = new ArrayList<>();
    Set<ObjectName> moved = new HashSet<>();
    Map<ObjectName, Renaming> parked = new HashMap<>();
    for (ObjectName from :
        DependencyOrder.sort(
            pending.keySet(),
            name -> Stream.ofNullable(pending.get(name)).filter(pending::containsKey).toList())) {
      ObjectName to = requireNonNull(pending.get(from));
      if (pending.containsKey(to) && !moved.contains(to)) {
        ObjectName spare = new ObjectName(from.database(), "_schemadiff_swap_" + parked.size());
        parked.put(to, new Renaming(spare, to));
        to = spare;
      }
      renamings.add(new Renaming(from, to));
      moved.add(from);
      Optional.ofNullable(parked.get(from)).ifPresent(renamings::add);
    }
    if (!renamings.isEmpty()) {
      rehearsal.add(new RenameTables(renamings, false));
    }
  }

  private void planSequence(ObjectName name, Sequence sequence, TableDrops drops) {
    Sequence before = (Sequence) old.find(ObjectKind.SEQUENCE, name).orElse(null);
    if (before == null) {
      drops.makeWayFor(name);
      rehearsal.add(Definitions.create(name, sequence, IfPresent.FAIL, rehearsal.flavor()));
      return;
    }
    new SequenceSteps(name, rehearsal.flavor()).between(before, sequence).forEach(rehearsal::add);
  }

  /** A sequence goes after the tables that draw on it, unless its name is needed. */
  private void dropSequences(boolean inTheWay) {
    for (Named<Sequence> sequence : old.all(Sequence.class)) {
      ObjectName name = sequence.name();
      boolean needed =
          target.table(name).isPresent() || target.find(ObjectKind.VIEW, name).isPresent();
      if (needed == inTheWay && TableDrops.isRemoved(sequence, target)) {
        rehearsal.add(Step.of(new DropObjects(ObjectKind.SEQUENCE, name)));
      }
    }
  }
}
