package dev.schemadiff.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Definer;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.align.RoutineCollations;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.align.ShowCreateGaps;
import dev.schemadiff.internal.align.StaleStarViews;
import dev.schemadiff.internal.align.UncomparedObjects;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.program.ObjectSteps;
import dev.schemadiff.internal.plan.rows.RowWork;
import dev.schemadiff.internal.plan.schema.Planner;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.RowOptions;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.window.PartitionWindows;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One schema as SQL: the plan that builds it from nothing. */
public final class Listing {
  private final Reading reading;

  /** A listing shows a table without a primary key even where the server requires one. */
  private final ServerSettings server;

  private final Schema schema;
  private final Options options;
  private final ScriptWriter writer;
  private final List<Diagnostic> warnings;

  /** The name of a lone database that the source declares. */
  private final @Nullable String loneName;

  public Listing(SchemaSource source, Options given) {
    reading = Reading.of(List.of(source), given, true);
    options = PartitionWindows.withDate(given, reading);
    server = reading.server().withoutRequiredPrimaryKeys();
    writer = new ScriptWriter(reading.server(), Demands.NONE, Map.of());
    Side side = reading.sides().get(0);
    warnings = new ArrayList<>(side.warnings());
    Schema read =
        StaleStarViews.refresh(side.schema(), warnings::add)
            .mapObjects((name, object) -> shown(object));
    loneName =
        reading.isQualified()
            ? null
            : read.databases().keySet().stream()
                .filter(name -> !name.equals(Schema.UNNAMED))
                .findFirst()
                .orElse(null);
    Schema whole =
        loneName == null
            ? read
            : new Schema(Map.of(Schema.UNNAMED, requireNonNull(read.databases().get(loneName))));
    Selection selection = new Selection(options, reading.server().flavor(), warnings::add);
    selection.checkIncludes(List.of(whole));
    Schema selected =
        new PartitionWindows(reading, options, selection::selects, warnings::add)
            .ofOnly(
                selection.part(
                    new UncomparedObjects(reading.sides(), List.of(whole), options, warnings::add)
                        .removeFrom(whole)));
    schema = RoutineCollations.predict(whole.withoutObjects(), whole, selected, selection, options);
    for (Named<Routine> routine : selected.all(Routine.class)) {
      if (!schema
          .find(routine.object().kind(), routine.name())
          .equals(Optional.of(routine.object()))) {
        warnings.add(
            routine
                .object()
                .origin()
                .location()
                .warning(
                    Code.ASSUMED_COLLATION,
                    routine.object().key()
                        + " has an earlier default of its database for its parameters and"
                        + " variables, and is shown with the present one"));
      }
    }
  }

  private SchemaObject shown(SchemaObject object) {
    if (object instanceof Table table) {
      return ShowCreateGaps.fillIn(table, null);
    }
    return object instanceof Program program && options.definer() == Definer.CURRENT
        ? program.withDefiner(null)
        : object;
  }

  public Flavor flavor() {
    return server.flavor();
  }

  /** The objects that are listed. A lone database has its name here, if the source gives one. */
  public Schema schema() {
    return loneName == null
        ? schema
        : new Schema(Map.of(loneName, requireNonNull(schema.databases().get(Schema.UNNAMED))));
  }

  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * The statements alone, which leave a default that the source does not state to the database that
   * they are run in.
   */
  public String creation() {
    return afterDeclarations(body(false));
  }

  /** The same with the rows of id generators, and seed rows if the options ask for them. */
  public String creationWithRows() {
    Side side = reading.sides().get(0);
    Renames none = new Renames(server.flavor(), Map.of(), Map.of());
    Options noBackfills =
        options.with(
            changed -> changed.rows = new RowOptions(options.rows().seedRows(), List.of()));
    Reading pair = new Reading(reading.server(), reading.flavorOrigin(), List.of(side, side));
    Schema empty = schema.withoutObjects();
    RowWork rows =
        RowWork.of(new Comparison(pair, noBackfills, empty, schema, schema, none, List.of()))
            .orElse(null);
    return afterDeclarations(
        checked(
            new Planner(empty, schema, none, reading.server(), options, false)
                .withRows(rows)
                .plan()));
  }

  private String afterDeclarations(List<Step> body) {
    List<Step> steps = new ArrayList<>();
    schema.databases().forEach((name, database) -> steps.addAll(declaration(name, database)));
    steps.addAll(body);
    return writer.script(steps);
  }

  private List<Step> body(boolean spellOutDefaults) {
    return checked(Planner.creation(schema, reading.server(), options, spellOutDefaults));
  }

  private List<Step> checked(List<Step> planned) {
    List<Step> body = fit(planned);
    body.forEach(StoredPasswords::requireNoneIn);
    if (options.selfCheck()) {
      SelfCheck.verify(writer.script(body), schema.withoutObjects(), schema, server);
    }
    return body;
  }

  public String script(boolean explained) {
    List<Step> steps = new ArrayList<>();
    schema.databases().forEach((name, database) -> steps.addAll(declaration(name, database)));
    if (loneName != null) {
      steps.add(Step.of(new UseDatabase(loneName)));
    }
    steps.addAll(body(true));
    Side side = reading.sides().get(0);
    String explanations =
        side.explanations().stream()
            .distinct()
            .map(line -> Quoting.comment(line) + "\n")
            .collect(joining());
    return Migration.header(side.source().name(), reading)
        + PartitionWindows.dateNote(schema, options)
            .map(note -> Quoting.comment(note) + "\n")
            .orElse("")
        + (explained && !explanations.isEmpty() ? "\n" + explanations : "")
        + (steps.isEmpty() ? "" : "\n" + writer.script(steps));
  }

  /**
   * A file an object. A table's triggers name their predecessors, as files are read in any order.
   */
  public Map<String, String> files() {
    Flavor flavor = reading.server().flavor();
    FileNames names = new FileNames();
    Map<String, String> files = new TreeMap<>();

    schema
        .databases()
        .forEach(
            (database, content) -> {
              String folder = database.equals(Schema.UNNAMED) ? "" : names.claim("", database, "/");
              List<Step> declaration = declaration(database, content);
              if (!declaration.isEmpty()) {
                files.put(folder + "database.sql", writer.script(declaration));
              }
              for (SchemaObject object : content.objects().values()) {
                List<Step> steps =
                    fit(
                        new ObjectSteps(schema, flavor)
                            .of(Schema.nameIn(database, object.name()), object));
                steps.forEach(StoredPasswords::requireNoneIn);
                files.put(
                    names.claim(
                        folder + object.kind().plural().replace(' ', '-') + "/",
                        object.name(),
                        ".sql"),
                    writer.script(steps));
              }
            });
    return Collections.unmodifiableMap(files);
  }

  private List<Step> fit(List<Step> steps) {
    return VariableOverrides.fit(steps, schema, server.variables()).stream()
        .map(Listing::withHint)
        .toList();
  }

  /**
   * A table keeps its hint, so that its partitions go on rolling if the listing replaces its
   * source.
   */
  private static Step withHint(Step step) {
    return step.statement() instanceof CreateTable create && create.origin().window() != null
        ? step.noting(List.of(create.origin().window().text()))
        : step;
  }

  private List<Step> declaration(String key, Database database) {
    String name = key.equals(Schema.UNNAMED) ? loneName : key;
    DatabaseSettings settings = Definitions.database(database, reading.server().flavor());
    if (name != null) {
      return database.declared().value()
          ? List.of(Step.of(new CreateDatabase(name, IfPresent.SKIP, settings)))
          : List.of();
    }
    return database.declared().value()
        ? List.of(Step.of(new AlterDatabase(null, settings)))
        : List.of();
  }
}
