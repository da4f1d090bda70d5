package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Optional;

/**
 * One replay of two histories: first what has been applied, as any source is read, and then the new
 * migrations on the same catalog, under a {@link StatementWatcher}. So the old side alone decides
 * the flavor, and no other is tried to let a new statement pass.
 *
 * @param likelyNames the databases that the statements name, and that may be the default one
 */
record MigrationReplay(
    ServerSettings server,
    Side old,
    Schema after,
    Journal journal,
    StatementWatcher watcher,
    List<String> likelyNames) {
  private static final int MOST_NAMES_TRIED = 3;

  Verdicts verdicts() {
    return watcher.verdicts();
  }

  /** The replay is repeated only where a refusal may come from something that has been assumed. */
  static MigrationReplay of(PendingMigrations migrations, Options options) {
    Options settled = options;
    MigrationReplay best = run(migrations, options);
    if (best.verdicts().troubles() == 0) {
      return best;
    }
    if (migrations.isFirst() && options.flavor() == null) {
      Optional<Reading> guess = guessFlavor(migrations, options);
      if (guess.isPresent()) {
        ServerSettings server = guess.get().server();
        boolean keepsCharset = !options.defaultCharset().equals(CharsetSpec.NONE);
        settled =
            options.with(
                changed -> {
                  changed.flavor = server.flavor();
                  changed.defaultCharset =
                      keepsCharset
                          ? options.defaultCharset()
                          : CharsetSpec.NONE.withCollation(server.collation().name());
                });
        best = run(migrations, settled);
        notesOnFlavor(guess.get()).forEach(best.watcher::warn);
      }
    }
    return best.withBestName(migrations, settled);
  }

  /** A history that starts with this change has nothing else to show which server it is for. */
  private static Optional<Reading> guessFlavor(PendingMigrations migrations, Options options) {
    try {
      return Optional.of(Reading.of(List.of(migrations.nextRun()), options, false))
          .filter(reading -> !notesOnFlavor(reading).isEmpty());
    } catch (SchemaException refusedByAll) {
      return Optional.empty();
    }
  }

  private static List<Diagnostic> notesOnFlavor(Reading reading) {
    return reading.sides().get(0).warnings().stream()
        .filter(note -> Notice.from(note).kind() == Code.ASSUMED_FLAVOR)
        .toList();
  }

  /**
   * A new statement may be the first to show that {@code shop.item} and {@code item} are one table.
   */
  private MigrationReplay withBestName(PendingMigrations migrations, Options options) {
    for (String name : verdicts().troubles() == 0 ? List.<String>of() : likelyNames) {
      MigrationReplay named;
      try {
        named = run(migrations, options.with(changed -> changed.database = name));
      } catch (SchemaException refusedUnderThatName) {
        continue;
      }
      if (named.verdicts().troubles() < verdicts().troubles()) {
        watcher.warnings().stream()
            .filter(note -> Notice.from(note).kind() == Code.ASSUMED_FLAVOR)
            .forEach(named.watcher::warn);
        named.watcher.warn(
            Messages.warning(
                Code.ASSUMED_DATABASE,
                migrations.nextRun().name(),
                "the migrations are taken to run in database " + quote(name) + "; ",
                SettingName.DATABASE,
                " sets that"));
        return named;
      }
    }
    return this;
  }

  private static MigrationReplay run(PendingMigrations migrations, Options options) {
    Reading reading = Reading.of(List.of(migrations.applied()), options, false);
    Side read = reading.sides().get(0);
    Journal journal = read.journal();
    Catalog catalog = journal.catalog();
    Schema before = catalog.snapshot();
    Side old = new Side(read.source(), before, read.warnings(), List.of(), journal.copy());
    String name = options.database();
    if (name != null && !before.databases().containsKey(name)) {
      catalog.nameDefaultDatabase(name, true);
    }
    ErrorFindings errors = new ErrorFindings(reading.server().flavor(), options.flavor() == null);
    StatementWatcher watcher =
        new StatementWatcher(catalog, before, errors, options, migrations.isFirst());
    catalog.supervise(watcher);
    migrations.nextRun().runOn(catalog, watcher::warn);
    watcher.finish();
    boolean isNamed = name != null || catalog.knownDefaultName().isPresent();
    List<String> names =
        catalog.namedDatabases().stream()
            .filter(database -> !isNamed && !catalog.isDefaultAlias(database))
            .limit(MOST_NAMES_TRIED)
            .toList();
    return new MigrationReplay(reading.server(), old, catalog.snapshot(), journal, watcher, names);
  }
}
