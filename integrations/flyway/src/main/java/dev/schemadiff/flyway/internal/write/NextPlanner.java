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
import dev.schemadiff.model.internal.catalog.ServerSettings;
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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.flywaydb.core.api.MigrationVersion;

/**
 * Plans the next migration of a history.
 *
 * <p>Flyway runs repeatable migrations and late callbacks after the new migration. So the plan
 * starts from the versioned migrations alone, and leaves out the objects that those later scripts
 * create. It is then tried with them, to find the tables ({@link RepeatableTables}) and views
 * ({@link RepeatableViews}) that need more.
 */
final class NextPlanner {
  private final History history;
  private final SchemaSource schema;
  private final Replay versioned;

  /** The versioned migrations and the schema. */
  private final Reading firstReading;

  private final Options options;
  private final List<MigrationScript> repeatables;
  private final List<MigrationScript> lateCallbacks;

  /** What the callbacks that run before the migrations create. */
  private final List<NamePattern> ofEarlyCallbacks;

  /** What the repeatable migrations and the late callbacks create. */
  private final List<NamePattern> owned;

  /** The options, with the objects excluded that only a callback has. */
  private final Options compared;

  NextPlanner(History history, SchemaSource schema, Options given) {
    this.history = history;
    this.schema = schema;
    versioned = history.replay(MigrationVersion.LATEST, history.name(), false);
    firstReading = Reading.of(List.of(versioned, schema), given, false);
    options = withGuesses(given, firstReading.server());
    repeatables = history.all(MigrationName.Type.REPEATABLE);
    lateCallbacks = history.callbacks().runningAfterVersions(true);
    List<NamePattern> ofLateCallbacks = createdBy(lateCallbacks);
    ofEarlyCallbacks = createdBy(history.callbacks().runningAfterVersions(false));
    owned = Stream.concat(createdBy(repeatables).stream(), ofLateCallbacks.stream()).toList();
    compared = withoutHelpers(Stream.concat(ofEarlyCallbacks.stream(), ofLateCallbacks.stream()));
  }

  /**
   * Fixes the flavor and the character set that were guessed, so that each later reading has the
   * same.
   */
  private static Options withGuesses(Options given, ServerSettings server) {
    return given.with(
        changed -> {
          changed.flavor = server.flavor();
          changed.defaultCharset = CharsetSpec.of(server.collation(), server.flavor());
        });
  }

  /** A callback may create objects for its own use, which the schema need not have. */
  private Options withoutHelpers(Stream<NamePattern> ofCallbacks) {
    Schema wanted = firstReading.sides().get(1).schema();
    List<NamePattern> helpers =
        ofCallbacks.filter(pattern -> !matchesAnything(pattern, wanted)).toList();
    return options.with(changed -> changed.excluded.addAll(helpers));
  }

  NextPlan plan() {
    Migration first = plan(firstReading, compared, owned);
    if (repeatables.isEmpty() && lateCallbacks.isEmpty()) {
      return new NextPlan(first, Set.of(), List.of(), List.of());
    }
    Map<ObjectName, Table> altered = tablesInTheWay(oldOf(firstReading), first);
    if (altered.isEmpty()) {
      return withRepeatedViews(firstReading, first);
    }
    // Plan from the tables as a database in use has them. That must suit a new database too.
    Reading inUse = withOld(firstReading, RepeatableTables.with(oldOf(firstReading), altered));
    Migration second = plan(inUse, compared, owned);
    try {
      read(after(second, List.of(), false));
    } catch (SchemaException failure) {
      throw RepeatableTables.runsOnOneOnly(history.name(), altered.keySet(), failure);
    }
    return withRepeatedViews(inUse, second);
  }

  /**
   * Plans again if the new migration must also create views that belong to repeatable migrations.
   */
  private NextPlan withRepeatedViews(Reading reading, Migration planned) {
    Comparison left = leftAfter(planned);
    Schema before = planned.comparison().old();
    RepeatableTables.requireParents(
        left,
        table ->
            before.table(table).isEmpty()
                && owned.stream().anyMatch(each -> each.matches(ObjectKind.TABLE.noun(), table)));
    Set<Diagnostic> warnings = new LinkedHashSet<>();
    Selection selection = new Selection(compared, reading.server().flavor(), warning -> {});
    Set<ObjectName> repeated =
        RepeatableViews.neededBy(planned.comparison(), left.old(), owned, selection, warnings::add);
    Migration migration = planned;
    if (!repeated.isEmpty()) {
      List<NamePattern> rest =
          owned.stream()
              .filter(
                  pattern ->
                      repeated.stream()
                          .noneMatch(view -> pattern.matches(ObjectKind.VIEW.noun(), view)))
              .toList();
      migration = plan(withoutViews(reading, repeated), compared, rest).replacing(repeated);
      try {
        left = leftAfter(migration);
      } catch (SchemaException failure) {
        throw RepeatableViews.cannotBeRepeated(repeated, failure);
      }
    }
    return new NextPlan(
        migration,
        repeated,
        List.copyOf(warnings),
        Differences.of(left).stream().map(NextPlanner::describe).toList());
  }

  /** Compares the schema with what the whole history gives once it has the new migration. */
  private Comparison leftAfter(Migration next) {
    Comparison left =
        Comparison.of(
            after(next, repeatables, true),
            schema,
            compared.with(changed -> changed.align.renames.clear()));
    return compared.skipsDestructive() ? Migration.of(left, false).comparison() : left;
  }

  /**
   * Takes views out of the old side, so that they are created again even if a versioned migration
   * has created them before.
   */
  private static Reading withoutViews(Reading reading, Set<ObjectName> views) {
    return withOld(
        reading,
        oldOf(reading)
            .mapDatabases(
                (name, database) -> {
                  String qualifier = reading.isQualified() ? name : null;
                  List<SchemaObject> kept = new ArrayList<>(database.objects().values());
                  kept.removeIf(
                      object ->
                          object instanceof View
                              && views.contains(new ObjectName(qualifier, object.name())));
                  return database.withObjects(kept);
                }));
  }

  /**
   * If the {@code plan} would fail on a database where the repeatable migrations and callbacks have
   * run, the tables that they have altered there. Otherwise none.
   */
  private Map<ObjectName, Table> tablesInTheWay(Schema old, Migration plan) {
    if (plan.steps().isEmpty()) {
      return Map.of();
    }
    List<MigrationScript> run = new ArrayList<>(versioned.scripts());
    run.addAll(repeatables);
    run.addAll(lateCallbacks);
    List<MigrationScript> andNext = new ArrayList<>(run);
    andNext.add(scriptOf(plan));
    if (resultOf(andNext).isPresent()) {
      return Map.of();
    }
    // A script that fails without the new migration has not run yet in its present form.
    return resultOf(run).map(inUse -> RepeatableTables.altered(old, inUse)).orElse(Map.of());
  }

  /** What the scripts leave, or nothing if the server would refuse one of them. */
  private Optional<Schema> resultOf(List<MigrationScript> scripts) {
    try {
      return Optional.of(read(replay(scripts, false)));
    } catch (SchemaException refused) {
      return Optional.empty();
    }
  }

  private Schema read(Replay replay) {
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
        List.of(old.withSchema(schema), reading.sides().get(1)));
  }

  private List<NamePattern> createdBy(List<MigrationScript> scripts) {
    Flavor flavor = firstReading.server().flavor();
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

  /** The whole schema after the new migration, as a baseline migration creates it. */
  String baseline(Migration migration) {
    Options whole =
        options.with(
            changed -> {
              changed.included.clear();
              changed.excluded.clear();
              // They are there before the baseline runs.
              changed.excluded.addAll(ofEarlyCallbacks);
            });
    return new Listing(after(migration, List.of(), false), whole).creationWithRows();
  }
}
