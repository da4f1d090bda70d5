package dev.schemadiff.flyway.internal.write;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.flyway.internal.history.MigrationScript;
import dev.schemadiff.flyway.internal.history.Replay;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.drift.Difference;
import dev.schemadiff.internal.drift.Differences;
import dev.schemadiff.internal.drift.Status;
import dev.schemadiff.internal.read.NamePattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.script.Listing;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;

/**
 * The statements that bring a history to a schema, less what its repeatable migrations and
 * callbacks create.
 */
final class NextPlan {
  private final History history;
  private final Options options;
  private final Replay versioned;
  private final Migration migration;
  private final List<Diagnostic> leftToRepeatables;
  private final Set<Diagnostic> otherWarnings = new LinkedHashSet<>();

  /** What the callbacks that run before the migrations create. */
  private final List<NamePattern> ofEarlyCallbacks;

  /** The views of repeatable migrations that the new one creates too. */
  private final Set<ObjectName> repeated;

  /**
   * Plans from the versioned migrations alone, since Flyway runs the repeatable ones after the new
   * one.
   */
  NextPlan(History history, SchemaSource schema, Options options) {
    this.history = history;
    versioned = history.replay(MigrationVersion.LATEST, history.name(), false);
    Reading reading = Reading.of(List.of(versioned, schema), options, false);
    // What has been guessed must hold for each later reading too.
    Flavor flavor = reading.server().flavor();
    CharsetSpec charset = CharsetSpec.of(reading.server().collation(), flavor);
    this.options =
        options.with(
            changed -> {
              changed.flavor = flavor;
              changed.defaultCharset = charset;
            });
    List<MigrationScript> repeatables = history.all(MigrationName.Type.REPEATABLE);
    List<NamePattern> ofLateCallbacks =
        createdBy(history.callbacks().runningAfterVersions(true), flavor);
    ofEarlyCallbacks = createdBy(history.callbacks().runningAfterVersions(false), flavor);
    List<NamePattern> owned =
        Stream.concat(createdBy(repeatables, flavor).stream(), ofLateCallbacks.stream()).toList();
    // A callback's helpers need not be in the schema.
    Schema wanted = reading.sides().get(1).schema();
    List<NamePattern> helpers =
        Stream.concat(ofEarlyCallbacks.stream(), ofLateCallbacks.stream())
            .filter(pattern -> !matchesAnything(pattern, wanted))
            .toList();
    Options compared = this.options.with(changed -> changed.excluded.addAll(helpers));
    Migration first = plan(reading, compared, owned);
    if (repeatables.isEmpty() && history.callbacks().runningAfterVersions(true).isEmpty()) {
      migration = first;
      repeated = Set.of();
      leftToRepeatables = List.of();
      return;
    }
    Map<ObjectName, Table> altered = tablesInTheWay(oldOf(reading), first, schema);
    if (!altered.isEmpty()) {
      reading = withOld(reading, RepeatableTables.with(oldOf(reading), altered));
      first = plan(reading, compared, owned);
      try {
        read(after(first, List.of(), false), schema);
      } catch (SchemaException failure) {
        throw RepeatableTables.runsOnOneOnly(history.name(), altered.keySet(), failure);
      }
    }
    Comparison left = Comparison.of(after(first, repeatables, true), schema, compared);
    Schema before = first.comparison().old();
    RepeatableTables.requireParents(
        left,
        table ->
            before.table(table).isEmpty()
                && owned.stream().anyMatch(each -> each.matches(ObjectKind.TABLE.noun(), table)));
    repeated =
        RepeatableViews.neededBy(
            first.comparison(),
            left.old(),
            owned,
            new Selection(compared, flavor, warning -> {}),
            otherWarnings::add);
    if (repeated.isEmpty()) {
      migration = first;
    } else {
      List<NamePattern> rest =
          owned.stream()
              .filter(
                  pattern ->
                      repeated.stream()
                          .noneMatch(view -> pattern.matches(ObjectKind.VIEW.noun(), view)))
              .toList();
      migration = plan(withoutRepeated(reading), compared, rest).replacing(repeated);
      try {
        left = Comparison.of(after(migration, repeatables, true), schema, compared);
      } catch (SchemaException failure) {
        throw RepeatableViews.cannotBeRepeated(repeated, failure);
      }
    }
    leftToRepeatables = Differences.of(left).stream().map(NextPlan::describe).toList();
  }

  /**
   * If the {@code plan} would fail on a database where the repeatable migrations and callbacks have
   * run, the tables that they have altered there. Otherwise none.
   */
  private Map<ObjectName, Table> tablesInTheWay(Schema old, Migration plan, SchemaSource schema) {
    if (plan.steps().isEmpty()) {
      return Map.of();
    }
    List<MigrationScript> run = new ArrayList<>(versioned.scripts());
    run.addAll(history.all(MigrationName.Type.REPEATABLE));
    run.addAll(history.callbacks().runningAfterVersions(true));
    List<MigrationScript> andNext = new ArrayList<>(run);
    andNext.add(scriptOf(plan));
    if (resultOf(andNext, schema).isPresent()) {
      return Map.of();
    }
    // A script that fails without the new migration has not run yet in its present form.
    return resultOf(run, schema)
        .map(inUse -> RepeatableTables.altered(old, inUse))
        .orElse(Map.of());
  }

  /** What the scripts leave, or nothing if the server would refuse one of them. */
  private Optional<Schema> resultOf(List<MigrationScript> scripts, SchemaSource schema) {
    try {
      return Optional.of(read(replay(scripts, false), schema));
    } catch (SchemaException refused) {
      return Optional.empty();
    }
  }

  private Schema read(Replay replay, SchemaSource schema) {
    return oldOf(Reading.of(List.of(replay, schema), options, false));
  }

  private static Schema oldOf(Reading reading) {
    return reading.sides().get(0).schema();
  }

  private static Reading withOld(Reading reading, Schema schema) {
    Side old = reading.sides().get(0);
    return new Reading(
        reading.server(),
        reading.flavorOrigin(),
        List.of(
            new Side(old.source(), schema, old.warnings(), old.explanations()),
            reading.sides().get(1)));
  }

  private List<NamePattern> createdBy(List<MigrationScript> scripts, Flavor flavor) {
    return new Replay("", history, scripts, history.settings().database()).createdObjects(flavor);
  }

  private static boolean matchesAnything(NamePattern pattern, Schema schema) {
    return schema.all(SchemaObject.class).stream()
        .anyMatch(named -> pattern.matches(named.object().kind().noun(), named.name()));
  }

  private static Migration plan(Reading reading, Options options, List<NamePattern> leftOut) {
    // Tables that rely on a declared default must say so, or a later change of that default would
    // go unseen.
    boolean declared =
        reading.sides().get(1).schema().databases().values().stream()
            .anyMatch(database -> database.declared().value());
    return Migration.of(
        Comparison.of(reading, options.with(changed -> changed.excluded.addAll(leftOut))),
        declared);
  }

  /**
   * Where a versioned migration has created such a view already, it must still be created again.
   */
  private Reading withoutRepeated(Reading reading) {
    Schema without =
        oldOf(reading)
            .mapDatabases(
                (name, database) ->
                    database.withObjects(
                        database.objects().values().stream()
                            .filter(
                                object ->
                                    !(object instanceof View)
                                        || !repeated.contains(
                                            new ObjectName(
                                                reading.isQualified() ? name : null,
                                                object.name())))
                            .toList()));
    return withOld(reading, without);
  }

  private static Diagnostic describe(Difference difference) {
    return Messages.warning(
        Code.REPEATABLE_MIGRATION,
        Messages.PROGRAM,
        difference.kind()
            + " "
            + quote(difference.name())
            + " belongs to a repeatable migration or a callback, which "
            + (difference.status() == Status.UNEXPECTED
                ? "creates it though the schema lacks it"
                : "does not give it as the schema has it")
            + "; edit that file");
  }

  /** The history with the new migration in it, and then the given scripts. */
  private Replay after(Migration next, List<MigrationScript> more, boolean toTheEnd) {
    return replay(
        Stream.of(versioned.scripts(), List.of(scriptOf(next)), more)
            .flatMap(List::stream)
            .toList(),
        toTheEnd);
  }

  private Replay replay(List<MigrationScript> scripts, boolean toTheEnd) {
    return new Replay(history.name(), history, scripts, history.settings().database(), toTheEnd);
  }

  private MigrationScript scriptOf(Migration next) {
    return new MigrationScript(
        new MigrationName(MigrationName.Type.VERSIONED, null, "(new)", true),
        ScriptFile.ofText("(the new migration)", next.script()),
        history.settings().with(Map.of("placeholderReplacement", "false", "encoding", "UTF-8")));
  }

  Migration migration() {
    return migration;
  }

  List<Diagnostic> warnings() {
    return Stream.of(migration.comparison().warnings(), otherWarnings, leftToRepeatables)
        .flatMap(Collection::stream)
        .toList();
  }

  boolean isUpToDate() {
    return migration.steps().isEmpty() && leftToRepeatables.isEmpty();
  }

  /**
   * What an undo migration returns to. It leaves the repeated views, as their own migration will
   * not run again.
   */
  Schema beforeUndo() {
    Schema old = migration.comparison().old();
    return repeated.isEmpty()
        ? old
        : old.mapDatabases(
            (name, database) ->
                database.withObjects(
                    Stream.concat(
                            database.objects().values().stream(),
                            repeated.stream()
                                .filter(view -> Schema.databaseOf(view).equals(name))
                                .flatMap(
                                    view ->
                                        migration
                                            .comparison()
                                            .target()
                                            .find(ObjectKind.VIEW, view)
                                            .stream()))
                        .toList()));
  }

  /** The whole schema after the new migration, as a baseline migration creates it. */
  String baseline() {
    Options whole =
        options.with(
            changed -> {
              changed.included.clear();
              changed.excluded.clear();
              // They are there before the baseline runs.
              changed.excluded.addAll(ofEarlyCallbacks);
            });
    return new Listing(after(migration, List.of(), false), whole).creation();
  }
}
