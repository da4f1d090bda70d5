package dev.schemadiff.internal.align;

import dev.schemadiff.Ignore;
import dev.schemadiff.internal.read.Backfill;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.window.PartitionWindows;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Two schemas that have been read and aligned, so that every difference left between {@code old}
 * and {@code target} counts. If each source has just one database, it is the unnamed one in both.
 *
 * @param fresh the new schema as its source has it, without the objects that are not compared
 * @param target the new schema, with what is no difference taken from the old
 */
public record Comparison(
    Reading reading,
    Options options,
    Schema old,
    Schema fresh,
    Schema target,
    Renames renames,
    List<Diagnostic> warnings) {
  public static Comparison of(SchemaSource from, SchemaSource to, Options options) {
    return of(Reading.of(List.of(from, to), options, false), options);
  }

  public static Comparison of(Reading reading, Options given) {
    Options options =
        withEntityDefaults(
            PartitionWindows.withDate(given, reading), reading.sides().get(1).source());
    Side oldSide = reading.sides().get(0);
    Side newSide = reading.sides().get(1);
    List<Diagnostic> warnings = new ArrayList<>(oldSide.warnings());
    warnings.addAll(newSide.warnings());
    Schema old = matchDatabases(oldSide, newSide, reading);
    Schema fresh = matchDatabases(newSide, oldSide, reading);
    UncomparedObjects uncompared =
        new UncomparedObjects(reading.sides(), List.of(old, fresh), options, warnings::add);
    old = uncompared.removeFrom(old);
    fresh = StaleStarViews.refresh(uncompared.removeFrom(fresh), warnings::add);
    if (!options.allowEmpty() && fresh.isEmpty() && !old.isEmpty()) {
      throw Messages.error(
          Code.EMPTY_SCHEMA,
          newSide.source().name(),
          "it defines nothing, so everything would be dropped; ",
          SettingName.ALLOW_EMPTY,
          " says that this is meant");
    }
    Selection selection = new Selection(options, reading.server().flavor(), warnings::add);
    selection.checkIncludes(List.of(old, fresh));
    PartitionWindows windows =
        new PartitionWindows(reading, options, selection::selects, warnings::add);
    old = windows.ofOld(old);
    if (!options.align().renames().isEmpty()) {
      fresh =
          GivenRenames.asHints(
              old, fresh, options.align(), reading.server(), selection, warnings::add);
    }
    if (oldSide.source().isDescription()) {
      old = ShowCreateGaps.fillInOld(old, fresh, reading.server().flavor());
    }
    Set<List<String>> noted = reading.isQualified() ? Set.of() : oldSide.source().notedSwaps();
    Resumption resumption =
        noted.isEmpty()
            ? options.resumption()
            : new NotedSwaps(noted).addTo(options.resumption(), old, fresh, reading.server());
    Renames renames =
        Renames.find(old, fresh, selection, reading.server(), resumption, warnings::add);
    Schema renamed = renames.applyToColumns(renames.applyToTables(old));
    fresh = windows.ofNew(renamed, fresh);
    Schema wanted =
        options.align().keepsAnything()
            ? new Keeping(options, reading.server(), selection, warnings::add)
                .merge(oldSide.source(), old, renames, renamed, fresh)
            : fresh;
    Schema target =
        new Alignment(
                options,
                reading.server().flavor(),
                oldSide.source().hasTrueNames(),
                newSide.source().isDescription())
            .align(renamed, wanted);
    target =
        RoutineCollations.predict(
            renamed, wanted, selection.restrict(renamed, target), selection, options);
    if (!options.rows().backfills().isEmpty()) {
      target = Backfill.withNonePending(target, fresh);
    }
    LetterCase.checkDrops(renamed, target, oldSide.source().server().isPresent(), warnings::add);
    LetterCase.checkPrograms(renamed, target, reading.server().names(), warnings::add);
    RoutineCollations.warnOfTriggersAndEvents(renamed, target, warnings::add);
    warnings.addAll(ComparedAsText.warnings(target, selection));
    return new Comparison(
        reading, options, old, fresh, target, renames, warnings.stream().distinct().toList());
  }

  /** Hibernate orders columns by their size and name, which is no reason to move one. */
  private static Options withEntityDefaults(Options given, SchemaSource fresh) {
    Boolean said = given.align().entities();
    if (!(said == null ? fresh.isFromEntities() : said)) {
      return given;
    }
    return given.with(
        changed -> {
          changed.align.entities = true;
          changed.ignored.add(Ignore.COLUMN_ORDER);
        });
  }

  public ServerSettings server() {
    return reading.server();
  }

  /** The name of the old side's database, where statements do not name it and the source does. */
  public Optional<String> loneDatabase() {
    return reading.isQualified()
        ? Optional.empty()
        : reading.sides().get(0).schema().databases().keySet().stream()
            .filter(name -> !name.equals(Schema.UNNAMED))
            .findFirst();
  }

  public Flavor flavor() {
    return reading.server().flavor();
  }

  private static Schema matchDatabases(Side side, Side other, Reading reading) {
    Map<String, Database> databases = side.schema().databases();
    if (reading.isQualified()) {
      if (databases.containsKey(Schema.UNNAMED)) {
        throw Messages.error(
            Code.AMBIGUOUS_DATABASE,
            side.source().name(),
            "it names no database, and " + other.source().name() + " has several; pick one with ",
            SettingName.DATABASE);
      }
      return side.schema();
    }
    Database own =
        databases.values().stream()
            .findFirst()
            .orElse(Database.empty(reading.server().collation()));
    return new Schema(Map.of(Schema.UNNAMED, own));
  }
}
