package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The scripts that Flyway runs around the migrations, such as {@code afterMigrate__views.sql}. */
public final class Callbacks {
  private static final Pattern NAME =
      Pattern.compile("(?s)((?:before|after)[A-Z][A-Za-z]*|createSchema)(.*)");
  private static final Pattern DDL =
      Pattern.compile("(?im)^\\s*(CREATE|ALTER|DROP|RENAME)\\s+(?!USER|ROLE|TEMPORARY)");

  /** The events of a successful {@code migrate}, in order. */
  enum Event {
    AFTER_CONNECT,
    BEFORE_VALIDATE,
    AFTER_VALIDATE,
    BEFORE_MIGRATE,
    BEFORE_EACH_MIGRATE,
    AFTER_EACH_MIGRATE,
    AFTER_VERSIONED,
    BEFORE_REPEATABLES,
    AFTER_MIGRATE_APPLIED,
    AFTER_MIGRATE;

    boolean isNamed(String id) {
      return name().replace("_", "").equalsIgnoreCase(id);
    }
  }

  private final Map<Event, List<MigrationScript>> scripts = new EnumMap<>(Event.class);

  /** Takes a file that is no migration, and returns false if it is no callback either. */
  boolean add(
      String path, ScriptFile file, FlywaySettings settings, Consumer<Diagnostic> warnings) {
    String fileName = path.substring(path.lastIndexOf('/') + 1);
    Optional<String> suffix =
        settings.suffixes().stream()
            .filter(ending -> fold(fileName).endsWith(fold(ending)))
            .findFirst();
    String stem = fileName.substring(0, fileName.length() - suffix.orElse("").length());
    Matcher name = NAME.matcher(stem);
    if (suffix.isEmpty() || !name.matches()) {
      return false;
    }
    String afterEvent = name.group(2);
    if (!afterEvent.isEmpty() && !afterEvent.startsWith(settings.separator())) {
      return false;
    }
    if (settings.get("skipDefaultCallbacks", "false").equalsIgnoreCase("true")) {
      return true;
    }
    Optional<Event> event =
        Stream.of(Event.values()).filter(each -> each.isNamed(name.group(1))).findFirst();
    if (event.isPresent()) {
      List<MigrationScript> peers =
          scripts.computeIfAbsent(event.get(), unused -> new ArrayList<>());
      peers.add(
          new MigrationScript(
              new MigrationName(MigrationName.Type.REPEATABLE, null, stem.replace('_', ' '), true),
              file,
              settings));
      peers.sort(Comparator.comparing(script -> script.name().description()));
    } else if (mayRunInMigrate(name.group(1))
        && DDL.matcher(new String(file.bytesInFull(), UTF_8)).find()) {
      warnings.accept(
          new Location(file.name(), 1)
              .warning(Code.NOT_REPLAYED, "the DDL in this callback is not replayed"));
    }
    return true;
  }

  /**
   * Whether {@code migrate} may fire an event that is not replayed. These fire for each statement,
   * or only when Flyway itself creates the database.
   */
  private static boolean mayRunInMigrate(String event) {
    return event.endsWith("MigrateStatement") || event.endsWith("reateSchema");
  }

  List<MigrationScript> on(Event event) {
    return scripts.getOrDefault(event, List.of());
  }

  /** Those that run after the versioned migrations, or else the others. */
  public List<MigrationScript> runningAfterVersions(boolean after) {
    return Stream.of(Event.values())
        .filter(event -> after == (event.compareTo(Event.AFTER_VERSIONED) >= 0))
        .flatMap(event -> on(event).stream())
        .toList();
  }

  List<MigrationScript> all() {
    return scripts.values().stream().flatMap(List::stream).toList();
  }

  /** These callbacks with a copy of their files. */
  Callbacks snapshot() {
    Callbacks copy = new Callbacks();
    scripts.forEach(
        (event, each) ->
            copy.scripts.put(event, each.stream().map(MigrationScript::snapshot).toList()));
    return copy;
  }
}
