package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ServerFacts;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Sources that have been read for one server.
 *
 * @param flavorOrigin where the flavor came from, in a few words
 */
public record Reading(ServerSettings server, String flavorOrigin, List<Side> sides) {

  /**
   * Reads the sources. A live one decides the flavor before a dump, and the first before the
   * second.
   */
  public static Reading of(List<SchemaSource> sources, Options options, boolean explain) {
    return DeepStack.call(() -> read(sources, options, explain));
  }

  private static Reading read(List<SchemaSource> sources, Options options, boolean explain) {
    if (options.flavor() != null) {
      return as(
          new SchemaSource.Evidence(options.flavor(), "as given"),
          sources,
          options,
          explain,
          catalog -> {});
    }
    Optional<SchemaSource.Evidence> evidence =
        sources.stream()
            .sorted(Comparator.comparing(source -> source.server().isEmpty()))
            .flatMap(source -> source.flavor().stream())
            .findFirst();
    if (evidence.isEmpty()) {
      return new FlavorGuess(
              (guessed, tried, watcher) -> as(guessed, sources, tried, explain, watcher), options)
          .read(sources.stream().anyMatch(SchemaSource::hintsAtMariaDb));
    }
    try {
      return as(evidence.get(), sources, options, explain, catalog -> {});
    } catch (Refusal refusal) {
      throw Messages.followedBy(
          refusal,
          List.of(
              Messages.note(
                  Code.ASSUMED_FLAVOR,
                  Messages.PROGRAM,
                  "the server is taken to be "
                      + evidence.get().flavor()
                      + " ("
                      + evidence.get().origin()
                      + "); ",
                  SettingName.FLAVOR,
                  " sets another")));
    }
  }

  /** The sources as they are read once more for the same server, with a journal of each. */
  public List<Side> sidesWithJournals(Options options) {
    Options keeping = options.with(changed -> changed.keepsJournal = true);
    return new SideReader(
            ServerConfiguration.forReading(server, options), keeping, false, catalog -> {})
        .read(sides.stream().map(Side::source).toList());
  }

  Reading withWarning(Diagnostic warning) {
    List<Side> warned = new ArrayList<>(sides);
    warned.set(0, sides.get(0).withWarnings(List.of(warning)));
    return new Reading(server, flavorOrigin, List.copyOf(warned));
  }

  private static Reading as(
      SchemaSource.Evidence evidence,
      List<SchemaSource> sources,
      Options options,
      boolean explain,
      Consumer<Catalog> watcher) {
    Flavor flavor = evidence.flavor();
    Optional<ServerFacts> live =
        sources.stream().flatMap(source -> source.server().stream()).findFirst();
    ServerSettings configured =
        withSpellingsOfOld(ServerConfiguration.of(flavor, live, options), sources, options);
    ServerSettings server = ServerConfiguration.forReading(configured, options);
    return new Reading(
        configured,
        evidence.origin(),
        new SideReader(server, options, explain, watcher).read(sources));
  }

  /**
   * A schema from a laptop that stores table names in lower case may be compared with a Linux
   * server that has {@code Song}. Letter case is then no difference, but the plan must spell each
   * name as the old side does. So that side is first read as written, to collect its spellings.
   */
  private static ServerSettings withSpellingsOfOld(
      ServerSettings server, List<SchemaSource> sources, Options options) {
    SchemaSource old = sources.get(0);
    boolean oldKeepsCase =
        old.isDescription() && old.server().filter(ServerFacts::lowerCaseNames).isEmpty();
    if (!server.names().ignoreCase() || sources.size() < 2 || !oldKeepsCase) {
      return server;
    }
    Schema schema =
        new SideReader(
                server.withNames(TableNames.AS_WRITTEN),
                options.with(all -> all.database = null),
                false,
                catalog -> {})
            .read(List.of(old))
            .get(0)
            .schema();
    Map<String, String> spellings = new HashMap<>();
    schema
        .databases()
        .forEach(
            (name, database) -> {
              spellings.put(fold(name), name);
              database.objects().keySet().stream()
                  .filter(key -> key.kind().isRelation())
                  .forEach(key -> spellings.put(fold(key.name()), key.name()));
            });
    spellings.entrySet().removeIf(name -> name.getKey().equals(name.getValue()));
    return server.withNames(new TableNames(true, spellings));
  }

  /** Whether statements name their databases: only where a side has several. */
  public boolean isQualified() {
    return sides.stream().anyMatch(side -> side.schema().databases().size() > 1);
  }
}
