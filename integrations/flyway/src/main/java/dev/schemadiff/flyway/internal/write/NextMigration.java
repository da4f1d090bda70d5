package dev.schemadiff.flyway.internal.write;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.flyway.internal.config.Versions;
import dev.schemadiff.flyway.internal.history.History;
import dev.schemadiff.internal.lint.gate.CheckedMigration;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.script.Undo;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.Numbering;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The files that bring a history to a schema. Nothing is written here. */
public final class NextMigration {
  private static final int MAX_DESCRIPTION_LENGTH = 80;

  /**
   * What to write.
   *
   * @param version the first version to use, if not the next in the folder's numbering
   */
  public record Request(
      String description,
      Optional<String> version,
      boolean undo,
      boolean split,
      boolean baseline,
      LocalDateTime now) {}

  private final History history;
  private final NextPlanner planner;
  private final NextPlan plan;
  private final Migration migration;

  public NextMigration(History history, SchemaSource schema, Options options) {
    this.history = history;
    planner = new NextPlanner(history, schema, options);
    NextPlan planned = planner.plan();
    plan = planned.with(CheckedMigration.of(planned.migration(), options).orThrow());
    migration = plan.migration();
  }

  public Migration migration() {
    return migration;
  }

  public List<Diagnostic> warnings() {
    return plan.warnings();
  }

  /** Whether the history, with its repeatable migrations, already gives the schema. */
  public boolean isUpToDate() {
    return plan.isUpToDate();
  }

  /** The contents by file name, with each script after the files that must be there before it. */
  public Map<String, String> files(Request request) {
    Map<String, String> files = new LinkedHashMap<>();
    Optional<String> latest = history.latest().map(script -> script.name().version());
    request.version().ifPresent(wanted -> requireAbove(wanted, latest));
    Optional<String> version = latest;
    Schema state = plan.beforeUndo();
    for (List<Step> steps : stepsByFile(request.split())) {
      String next =
          files.isEmpty() && request.version().isPresent()
              ? Versions.parse(request.version().get()).getRawVersion()
              : version.map(earlier -> Numbering.next(earlier, request.now())).orElse("1");
      String remarks = Migration.remarks(migration.comparison());
      String script =
          header() + (remarks.isEmpty() ? "" : remarks + "\n") + migration.writer().script(steps);
      if (request.undo()) {
        Undo undo = Undo.of(migration.comparison(), state, steps);
        add(files, MigrationName.Type.UNDO, next, request.description(), header() + undo.script());
        state = undo.after();
      }
      add(files, MigrationName.Type.VERSIONED, next, request.description(), script);
      version = Optional.of(next);
    }
    if (request.baseline()) {
      addBaseline(
          files,
          version.orElseThrow(
              () ->
                  Messages.error(
                      Code.INVALID_SETTING, history.name(), "there is no migration to squash")));
    }
    return files;
  }

  private void requireAbove(String version, Optional<String> latest) {
    if (latest.isPresent()
        && Versions.parse(version).compareTo(Versions.parse(latest.get())) <= 0) {
      throw Messages.error(
          Code.INVALID_SETTING,
          history.name(),
          "version " + version + " is not above the latest, " + latest.get());
    }
  }

  private List<List<Step>> stepsByFile(boolean split) {
    if (migration.steps().isEmpty()) {
      return List.of();
    }
    return split ? migration.steps().stream().map(List::of).toList() : List.of(migration.steps());
  }

  private void addBaseline(Map<String, String> files, String version) {
    if (history.all(MigrationName.Type.BASELINE).stream()
        .noneMatch(script -> script.version().equals(Versions.parse(version)))) {
      add(
          files,
          MigrationName.Type.BASELINE,
          version,
          "baseline",
          header()
              + Quoting.comment(
                  "The schema as of version "
                      + version
                      + (migration.comparison().options().rows().seedRows()
                          ? "."
                          : ". Rows that the migrations insert are not here, but for those of id"
                              + " generators."))
              + "\n\n"
              + planner.baseline(migration));
    }
  }

  /** No path is named, so that the file is the same on every machine. */
  private String header() {
    return Quoting.comment("Written by schemadiff, for " + migration.comparison().flavor())
        + "\n\n";
  }

  private void add(
      Map<String, String> files,
      MigrationName.Type type,
      String version,
      String description,
      String script) {
    FlywaySettings settings = history.settings();
    String name =
        type.prefix(settings)
            + version
            + settings.separator()
            + forFileName(description)
            + settings.suffixes().get(0);
    String own = ownSettings(script, settings);
    if (!own.isEmpty()) {
      files.put(name + ".conf", own);
    }
    files.put(name, FlywaySyntax.forFlyway(script, migration.comparison().reading().server()));
  }

  private static String forFileName(String description) {
    String words = description.replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", "");
    int length = Math.min(words.codePointCount(0, words.length()), MAX_DESCRIPTION_LENGTH);
    return words.isEmpty() ? "change" : words.substring(0, words.offsetByCodePoints(0, length));
  }

  /**
   * The text of a script's {@code .conf} file, if Flyway would otherwise misread the script. Flyway
   * replaces placeholders even inside strings and comments.
   */
  private static String ownSettings(String script, FlywaySettings settings) {
    boolean looksLikePlaceholder = script.contains(settings.get("placeholderPrefix", "${"));
    boolean readsUtf8 = settings.get("encoding", "UTF-8").equalsIgnoreCase("UTF-8");
    return (looksLikePlaceholder ? "placeholderReplacement=false\n" : "")
        + (readsUtf8 ? "" : "encoding=UTF-8\n");
  }
}
