package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.replay.Interpreter;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import dev.schemadiff.model.internal.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** One replay of a tool's migrations. All of them run in one session, as they do in each tool. */
final class ToolRun {
  private final Catalog catalog;
  private final Session session;
  private final Consumer<Diagnostic> warnings;
  private final ToolHistory.Settings settings;
  private final Map<String, String> properties = new HashMap<>();
  private final Set<String> warned = new TreeSet<>();

  /** What the user would call the migration or changeset that is running. */
  private String running = "";

  private final Predicate<Location> pending;

  /** {@code pending} tells by its first line whether a changeset is to be run. */
  ToolRun(
      Catalog catalog,
      ToolHistory.Settings settings,
      Predicate<Location> pending,
      Consumer<Diagnostic> warnings) {
    this.pending = pending;
    this.catalog = catalog;
    this.session = new Session(catalog.server(), catalog.defaultDatabase(), false);
    this.settings = settings;
    this.warnings = warnings;
  }

  /** Runs a migration, unless the user has said to skip it or has given a stand-in. */
  void unlessSubstituted(String version, Runnable migration) {
    try {
      runOrSubstitute(version, migration);
    } catch (SchemaException e) {
      catalog.supervisor().orElseThrow(() -> e).cannotRun(e);
    }
  }

  boolean isPending(Location changeset) {
    return pending.test(changeset);
  }

  /** Runs scripts up to the first refusal, which is thrown even under a supervisor. */
  void passingOnRefusals(List<ScriptFile> scripts) {
    Runnable all = () -> scripts.forEach(this::script);
    catalog.supervisor().ifPresentOrElse(supervisor -> supervisor.passingOnRefusals(all), all);
  }

  private void runOrSubstitute(String version, Runnable migration) {
    running = version;
    Optional<ScriptFile> standIn =
        settings.standIns().entrySet().stream()
            .filter(entry -> names(entry.getKey(), version))
            .map(Map.Entry::getValue)
            .reduce((earlier, later) -> later);
    if (standIn.isPresent()) {
      script(standIn.get());
    } else if (settings.skipped().stream().noneMatch(word -> names(word, version))) {
      try {
        migration.run();
      } catch (Refusal refusal) {
        throw refusal.isUnknowable() ? withCures(refusal) : refusal;
      }
    }
  }

  /** A number may be written without its leading zeros. */
  private static boolean names(String word, String version) {
    return word.replaceFirst("^0+(?=\\d+$)", "").equals(version.replaceFirst("^0+(?=\\d+$)", ""));
  }

  /** Runs a script as a server does that is sent it whole. */
  void script(ScriptFile script) {
    ScriptRun.run(
        script.encodedIn(settings.encoding()).cutBy(Cutting.SERVER), catalog, session, warnings);
  }

  /** Lets {@code lint} find the ignore comments of a script that is run without its comments. */
  void keepCommentsOf(Supplier<ScriptFile> script) {
    catalog
        .journal()
        .ifPresent(
            journal -> {
              ScriptFile file = script.get().encodedIn(settings.encoding());
              journal.started(new Journal.Script(file.name(), file::open));
            });
  }

  /** The one value of a query; empty if it is NULL or there is no row. */
  Optional<String> valueOf(String query, Location at) {
    Span span = new Span(new Batch(at.file(), at.line(), 1, query), 0, query.length());
    return Interpreter.valueOf(
        new Located<>(span, new SqlText(query, session.dialect())), catalog, session);
  }

  /** Says by which name the statements refer to the database in which they run. */
  void callDatabase(String name) {
    catalog.nameDefaultDatabase(name, false);
  }

  /** The server's vendor, as Liquibase's {@code dbms} calls it. */
  String vendor() {
    return fold(catalog.server().flavor().vendor().name());
  }

  /** The values of Liquibase's {@code --property} lines so far. */
  Map<String, String> properties() {
    return properties;
  }

  void warn(Code code, Location at, Object... message) {
    warnings.accept(at.warning(code, message));
  }

  /** For a warning that would otherwise be repeated for most of a file. */
  void warnOnce(Code code, Location at, String message) {
    if (warned.add(message)) {
      warn(code, at, message);
    }
  }

  /** An error about the running migration that only the user can settle. */
  SchemaException cannotKnow(Location at, Object... why) {
    return withCures(at.error(Code.CANNOT_BE_KNOWN, why));
  }

  private SchemaException withCures(SchemaException error) {
    return Messages.withAdvice(
        error,
        "Pass ",
        SettingName.STAND_IN.with(running, "FILE"),
        " with the DDL that it comes to, or ",
        SettingName.SKIP_MIGRATION.with(running),
        " if it comes to none.");
  }
}
