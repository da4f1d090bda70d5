package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.flavor.Capability.USER_VARIABLES_TABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.MigrationName;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.lex.Cutting;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.text.Refusal;
import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One {@code flyway migrate} on a catalog.
 *
 * <p>All migrations share one connection, so sql_mode, temporary tables and prepared statements
 * carry over. Before each, Flyway returns to the default database and puts foreign_key_checks back.
 * It also clears the user variables where it can list them: always in MariaDB, but in MySQL only
 * with access to the Performance Schema, which an application's account seldom has. The callbacks
 * that come once around the migrations have a connection each. Every connection starts with {@code
 * initSql}.
 */
final class MigrateRun {
  private static final Pattern SESSION_VARIABLES = Pattern.compile("[?&]sessionVariables=([^&]+)");

  private final History history;
  private final Catalog catalog;
  private final Function<MigrationScript, Optional<ScriptFile>> texts;
  private final Consumer<Diagnostic> warnings;

  /** {@code texts} gives what is to be run for a script, or nothing if it is passed over. */
  MigrateRun(
      History history,
      Catalog catalog,
      Function<MigrationScript, Optional<ScriptFile>> texts,
      Consumer<Diagnostic> warnings) {
    this.history = history;
    this.catalog = catalog;
    this.texts = texts;
    this.warnings = warnings;
  }

  /** Without {@code toTheEnd}, it stops where the next versioned migration would run. */
  void run(List<MigrationScript> scripts, boolean toTheEnd) {
    Session session = connect();
    boolean checksForeignKeys = session.checksForeignKeys();
    Stream.of(
            Callbacks.Event.AFTER_CONNECT,
            Callbacks.Event.BEFORE_VALIDATE,
            Callbacks.Event.AFTER_VALIDATE)
        .forEach(event -> fire(event, session));
    HistoryTable table = new HistoryTable(history.settings());
    if (scripts.isEmpty() || !table.isCreatedBy(scripts.get(0).file())) {
      runOwn(table.creation());
    }
    fireOnNewConnection(Callbacks.Event.BEFORE_MIGRATE);
    boolean versionsAreDone = false;
    for (int i = 0; i < scripts.size(); i++) {
      if (toTheEnd
          && !versionsAreDone
          && scripts.subList(i, scripts.size()).stream()
              .allMatch(script -> script.is(MigrationName.Type.REPEATABLE))) {
        versionsAreDone = true;
        fireOnNewConnection(Callbacks.Event.AFTER_VERSIONED);
        fireOnNewConnection(Callbacks.Event.BEFORE_REPEATABLES);
      }
      session.beginScript(catalog.defaultDatabase(), checksForeignKeys);
      if (catalog.server().flavor().has(USER_VARIABLES_TABLE)) {
        session.forgetUserVariables();
      }
      fire(Callbacks.Event.BEFORE_EACH_MIGRATE, session);
      run(scripts.get(i), session);
      fire(Callbacks.Event.AFTER_EACH_MIGRATE, session);
    }
    if (toTheEnd) {
      if (!versionsAreDone) {
        fireOnNewConnection(Callbacks.Event.AFTER_VERSIONED);
      }
      fireOnNewConnection(Callbacks.Event.AFTER_MIGRATE_APPLIED);
      fireOnNewConnection(Callbacks.Event.AFTER_MIGRATE);
    }
    table.removal(catalog).ifPresent(this::runOwn);
    if (catalog.supervisor().isEmpty()) {
      requireKnownColumns(scripts);
    }
  }

  /**
   * A column of unknown type is an error only at the end, but the cure must name the script that
   * created it.
   */
  private void requireKnownColumns(List<MigrationScript> scripts) {
    catalog
        .unknownColumn()
        .ifPresent(
            refusal ->
                scripts.stream()
                    .filter(script -> script.file().name().equals(refusal.location().file()))
                    .findFirst()
                    .ifPresent(
                        script -> {
                          throw ReplayErrors.forRefusal(refusal, script);
                        }));
  }

  private Session connect() {
    Session session = new Session(catalog.server(), catalog.defaultDatabase(), false);
    Matcher variables = SESSION_VARIABLES.matcher(history.settings().get("url", ""));
    if (variables.find()) {
      String assignments =
          URLDecoder.decode(
              variables.group(1).replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
              UTF_8);
      run(
          ScriptFile.ofText("(the URL's sessionVariables)", "SET " + assignments.replace(';', ',')),
          session);
    }
    history
        .settings()
        .get("initSql")
        .ifPresent(sql -> run(ScriptFile.ofText("(initSql)", sql).cutBy(Cutting.FLYWAY), session));
    return session;
  }

  private void fire(Callbacks.Event event, Session session) {
    history.callbacks().on(event).forEach(script -> run(script, session));
  }

  private void fireOnNewConnection(Callbacks.Event event) {
    if (!history.callbacks().on(event).isEmpty()) {
      fire(event, connect());
    }
  }

  private void run(MigrationScript script, Session session) {
    try {
      texts.apply(script).ifPresent(text -> run(text, session));
    } catch (Refusal refusal) {
      throw ReplayErrors.forRefusal(refusal, script);
    } catch (SchemaException e) {
      catalog.supervisor().orElseThrow(() -> e).cannotRun(e);
    }
  }

  private void runOwn(ScriptFile text) {
    run(text, new Session(catalog.server(), catalog.defaultDatabase(), false));
  }

  private void run(ScriptFile text, Session session) {
    ScriptRun.run(text, catalog, session, warnings);
  }
}
