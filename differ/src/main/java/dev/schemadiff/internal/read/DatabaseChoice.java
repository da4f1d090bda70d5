package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which of a source's databases are compared.
 *
 * @param wanted the database that the user has named, if any
 */
record DatabaseChoice(
    @Nullable String wanted, ServerSettings server, Consumer<Diagnostic> warnings) {
  /**
   * The source with only the databases that count.
   *
   * @param isCompared false if it is the only source
   */
  SourceRun apply(SourceRun run, boolean isCompared) {
    boolean hasWanted = wanted != null && run.databases().containsKey(wanted);
    if (run.source().isHistory() && run.fillsSeveralDatabases() && !hasWanted) {
      return isCompared ? onlyDefaultDatabase(run) : withoutOtherViews(run);
    }
    return choose(run, wanted == null ? null : server.stored(wanted));
  }

  private static SourceRun choose(SourceRun run, @Nullable String name) {
    Map<String, Database> databases = new LinkedHashMap<>(run.databases());
    if (name != null && databases.containsKey(name)) {
      databases.keySet().retainAll(Set.of(name));
    }
    Database unnamed = databases.get(Schema.UNNAMED);
    if (unnamed != null && databases.size() > 1) {
      separateUnnamed(databases, unnamed);
    }
    if (name != null && databases.size() > 1) {
      throw Messages.error(
          Code.MISSING_OBJECT,
          run.source().name(),
          "there is no database " + quote(name) + " among " + Quoting.quoteAll(databases.keySet()));
    }
    return run.withDatabases(Collections.unmodifiableMap(databases));
  }

  /**
   * Keeps either the unnamed database or the named ones, whichever have the objects. A script that
   * has CREATE DATABASE without USE is run inside that database, or inside one that the user has
   * selected, so the empty database is left out.
   */
  private static void separateUnnamed(Map<String, Database> databases, Database unnamed) {
    if (unnamed.objects().isEmpty()) {
      databases.remove(Schema.UNNAMED);
      return;
    }
    databases.values().removeIf(database -> database.objects().isEmpty());
    if (databases.size() > 1) {
      SchemaObject first = unnamed.objects().values().iterator().next();
      throw first
          .origin()
          .location()
          .error(
              Code.AMBIGUOUS_DATABASE,
              "this is in no named database, though others in the source are; put USE before it");
    }
  }

  /** For a history that fills several databases, beside a source that has one. */
  private SourceRun onlyDefaultDatabase(SourceRun history) {
    warnOfOthers(history, "only the default database is compared, and not ");
    Map<String, Database> databases = new LinkedHashMap<>(history.databases());
    databases.keySet().retainAll(Set.of(Schema.UNNAMED));
    return history.withDatabases(databases);
  }

  /**
   * For such a history on its own. A view in another database needs USE, after which the script
   * could not return to a database that has no name.
   */
  private SourceRun withoutOtherViews(SourceRun history) {
    warnOfOthers(history, "besides the default database there is ");
    Map<String, Database> databases = new LinkedHashMap<>(history.databases());
    databases.keySet().removeIf(name -> history.objectsIn(name).isEmpty());
    databases.replaceAll(
        (name, database) ->
            name.equals(Schema.UNNAMED) ? database : withoutViews(history, name, database));
    return history.withDatabases(databases);
  }

  private Database withoutViews(SourceRun history, String name, Database database) {
    if (!database.all(View.class).isEmpty()) {
      warn(
          history,
          "the views of " + quote(name) + " are left out; set flyway.defaultSchema to have them");
    }
    return database.withObjects(
        database.objects().values().stream().filter(object -> !(object instanceof View)).toList());
  }

  private void warnOfOthers(SourceRun history, String start) {
    Message cure =
        history.defaultName().isPresent()
            ? Message.of()
            : Message.of(
                "; if one of them is the default database, name it with ", SettingName.DATABASE);
    warn(history, start + Quoting.quoteAll(history.otherDatabases()), cure);
  }

  private void warn(SourceRun run, Object... message) {
    warnings.accept(Messages.warning(Code.ASSUMED_DATABASE, run.source().name(), message));
  }
}
