package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the name of a source's default database: the one in which it runs until it says USE. Most
 * sources never state that name, yet some use it. Whenever a name is found, the source is run again
 * with it.
 *
 * <p>There are three kinds of evidence, which are tried in this order:
 *
 * <ol>
 *   <li>{@link #afterFailure}: the source runs only if a name that it uses is its own;
 *   <li>{@link #fromOwnStatements}: it runs, but seems to refer to its own database by name;
 *   <li>{@link #fromOtherSource}: it is a history, and the other source shows which database is
 *       meant.
 * </ol>
 */
final class DefaultDatabaseGuess {
  private static final int MOST_NAMES_TRIED = 3;

  private final BiFunction<SchemaSource, Assumptions, SourceAttempt> runner;
  private final Consumer<Diagnostic> warnings;
  private final boolean isNamedByUser;

  /** The names that the user and the sources give to the database, the user's first. */
  private final List<String> known;

  DefaultDatabaseGuess(
      List<SourceAttempt> attempts,
      @Nullable String usersName,
      ServerSettings server,
      BiFunction<SchemaSource, Assumptions, SourceAttempt> runner,
      Consumer<Diagnostic> warnings) {
    this.runner = runner;
    this.warnings = warnings;
    isNamedByUser = usersName != null;
    Stream<String> stated =
        attempts.stream()
            .flatMap(attempt -> attempt.run().flatMap(DefaultDatabaseGuess::statedName).stream());
    known = Stream.concat(Stream.ofNullable(usersName), stated).map(server::stored).toList();
  }

  private static Optional<String> statedName(SourceRun run) {
    // The only database that a history names need not be the one that it runs in.
    return run.defaultName()
        .or(
            () ->
                run.onlyDatabase()
                    .filter(name -> !name.equals(Schema.UNNAMED) && !run.source().isHistory()));
  }

  /**
   * A source may fail only because its database has no name yet:
   *
   * <pre>CREATE TABLE shop.item (id INT); ALTER TABLE item ADD price INT;</pre>
   *
   * <p>So each known name that it has used is tried. A history has certainly run somewhere, so
   * there any name that it has used is tried. If all fail, the attempt that got furthest is
   * returned.
   */
  SourceAttempt afterFailure(SourceAttempt first) {
    if (!first.failed() || first.catalog().knownDefaultName().isPresent()) {
      return first;
    }
    Set<String> used = first.catalog().namedDatabases();
    List<String> names =
        Stream.concat(
                known.stream().filter(used::contains),
                used.stream().filter(name -> first.source().isHistory()))
            .filter(name -> !name.equals(Schema.UNNAMED))
            .distinct()
            .limit(MOST_NAMES_TRIED)
            .toList();
    SourceAttempt furthest = first;
    for (String name : names) {
      SourceAttempt next =
          runner.apply(first.source(), first.assumptions().withDefaultDatabase(name, false));
      if (!next.failed()) {
        return next;
      }
      if (next.catalog().progress() > furthest.catalog().progress()) {
        furthest = next;
      }
    }
    return furthest;
  }

  /**
   * A file without USE may still call its own database by name:
   *
   * <pre>
   * ALTER DATABASE shop CHARACTER SET utf8mb4;
   * CREATE TABLE sale (item INT, FOREIGN KEY (item) REFERENCES shop.item (id));
   * </pre>
   */
  SourceRun fromOwnStatements(SourceRun run) {
    String afterFailure = run.assumptions().defaultDatabase();
    if (afterFailure != null) {
      if (!known.contains(afterFailure)) {
        warnOfAssumedName(run, afterFailure);
      }
      return run;
    }
    Optional<String> found = nameUsedBy(run);
    SourceRun named = found.map(name -> again(run, name, false)).orElse(run);
    List<String> passedOver =
        named.databases().containsKey(Schema.UNNAMED) ? named.onlyAltered() : List.of();
    if (found.isPresent() && !known.contains(found.get())) {
      warn(
          run,
          "ALTER DATABASE "
              + quote(found.get())
              + " is taken to mean the database that the tables are in; ",
          SettingName.DATABASE,
          " gives that one's name");
    } else if (!passedOver.isEmpty()) {
      warn(
          run,
          "ALTER DATABASE is passed over for "
              + Quoting.quoteAll(passedOver)
              + "; if the tables are in one of these, name it with ",
          SettingName.DATABASE);
    } else {
      warnOfAmbiguousParent(named);
    }
    return named;
  }

  private Optional<String> nameUsedBy(SourceRun run) {
    if (run.source().isHistory()) {
      if (run.defaultName().isPresent()) {
        return Optional.empty();
      }
      // A history that says USE shop, and is compared with a database shop, runs in that one.
      Optional<String> used = known.stream().filter(run.named()::contains).findFirst();
      if (used.isPresent()) {
        return used;
      }
    }
    Database unnamed = run.databases().get(Schema.UNNAMED);
    if (unnamed == null || unnamed.objects().isEmpty()) {
      return Optional.empty();
    }
    List<String> altered = run.onlyAltered();
    return known.stream()
        .filter(
            name ->
                altered.contains(name)
                    || (!run.databases().containsKey(name) && isMentioned(name, unnamed)))
        .findFirst()
        .or(() -> onlyOf(altered));
  }

  /** Whether a foreign key or a view in the database has this name in it. */
  private static boolean isMentioned(String name, Database database) {
    return parents(database).anyMatch(parent -> name.equals(parent.database()))
        || database.all(View.class).stream()
            .anyMatch(view -> view.text().text().toLowerCase(Locale.ROOT).contains(fold(name)));
  }

  private static Stream<ObjectName> parents(Database database) {
    return database.all(Table.class).stream()
        .flatMap(table -> table.foreignKeys().values().stream())
        .map(foreignKey -> foreignKey.reference().parent());
  }

  /**
   * Warns of {@code REFERENCES shop.item} where the unnamed database has a table {@code item} too.
   */
  private void warnOfAmbiguousParent(SourceRun run) {
    Database unnamed = run.databases().get(Schema.UNNAMED);
    if (unnamed == null) {
      return;
    }
    parents(unnamed)
        .filter(parent -> parent.database() != null && unnamed.table(parent.name()).isPresent())
        .findFirst()
        .ifPresent(
            parent ->
                warn(
                    run,
                    "a foreign key's parent "
                        + parent
                        + " is taken to be in another database, though this one has a table of that"
                        + " name; if they are one, pass ",
                    SettingName.DATABASE.with(requireNonNull(parent.database()))));
  }

  /**
   * A history may fill other databases besides its default one:
   *
   * <pre>CREATE TABLE item (id INT); USE audit; CREATE TABLE trail (id INT);</pre>
   *
   * <p>If the other source has several databases, the default one must go by its name to be matched
   * with one of them. If the other source has just one, {@code audit} may itself be the default
   * database.
   */
  SourceRun fromOtherSource(SourceRun run, Optional<SourceRun> other) {
    if (!run.source().isHistory() || isNamedByUser) {
      return run;
    }
    Optional<String> needed = nameAmongSeveral(run, other);
    if (needed.isPresent()) {
      return again(run, needed.get(), true);
    }
    List<String> likely = other.map(theirs -> likelyNames(run, theirs)).orElse(List.of());
    if (likely.isEmpty()) {
      return run;
    }
    if (likely.size() > 1) {
      throw Messages.error(
          Code.AMBIGUOUS_DATABASE,
          run.source().name(),
          "the migrations may run in any of "
              + Quoting.quoteAll(likely)
              + "; name their default database with ",
          SettingName.DATABASE);
    }
    warnOfAssumedName(run, likely.get(0));
    return again(run, likely.get(0), false);
  }

  /** The name that the default database must go by, if it needs one and one can be found. */
  private static Optional<String> nameAmongSeveral(SourceRun history, Optional<SourceRun> other) {
    if (!history.databases().containsKey(Schema.UNNAMED)) {
      return Optional.empty();
    }
    if (other.isEmpty()) {
      return history.defaultName().filter(unused -> !history.otherDatabases().isEmpty());
    }
    Set<String> theirs = other.get().databases().keySet();
    if (theirs.size() < 2 || theirs.contains(Schema.UNNAMED)) {
      return Optional.empty();
    }
    List<String> unmatched =
        theirs.stream().filter(name -> !history.databases().containsKey(name)).toList();
    return history.defaultName().or(() -> onlyOf(unmatched));
  }

  /**
   * The history's named databases that look like its default one, because each has an object that
   * the other source's only database has too. If such a database were left out, the plan would
   * create that object a second time.
   */
  private static List<String> likelyNames(SourceRun history, SourceRun other) {
    boolean hasName =
        history.defaultName().isPresent() || history.assumptions().defaultDatabase() != null;
    if (hasName || !history.fillsSeveralDatabases() || other.onlyDatabase().isEmpty()) {
      return List.of();
    }
    Set<ObjectKey> theirs = other.objectsIn(other.onlyDatabase().get());
    return history.otherDatabases().stream()
        .filter(name -> !Collections.disjoint(history.objectsIn(name), theirs))
        .filter(
            name ->
                Collections.disjoint(history.objectsIn(name), history.objectsIn(Schema.UNNAMED)))
        .toList();
  }

  private static Optional<String> onlyOf(List<String> names) {
    return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
  }

  private SourceRun again(SourceRun run, String name, boolean keepsName) {
    return runner
        .apply(run.source(), run.assumptions().withDefaultDatabase(name, keepsName))
        .orThrow();
  }

  private void warnOfAssumedName(SourceRun run, String name) {
    warn(
        run,
        "the migrations are taken to run in database " + quote(name) + "; ",
        SettingName.DATABASE,
        " sets that");
  }

  private void warn(SourceRun run, Object... message) {
    warnings.accept(Messages.warning(Code.ASSUMED_DATABASE, run.source().name(), message));
  }
}
