package dev.schemadiff.internal.read;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Provenance;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The character set, collation and other defaults with which a database starts, in a source that
 * uses it without creating it.
 *
 * <p>They are taken from the other side if that shows what the database has: by CREATE DATABASE, or
 * by being a dump or a migration history. An ALTER DATABASE in a schema file is different, as it
 * affects only what follows. Here {@code a} is in the server's character set, and only {@code b} in
 * latin1:
 *
 * <pre>CREATE TABLE a (s TEXT); ALTER DATABASE CHARACTER SET latin1; CREATE TABLE b (s TEXT);</pre>
 *
 * @param isNew whether {@code run} is the new side
 */
record InheritedDefaults(SourceRun run, SourceRun other, boolean isNew, Collation serverCollation) {
  Database of(String name) {
    Database start =
        nameInOther(name)
            .filter(this::showsDefaults)
            .map(this::settingsOf)
            .orElse(Database.empty(serverCollation));
    if (!run.recollated().contains(name)) {
      return start;
    }
    Collation last = run.databases().getOrDefault(name, start).collation();
    // A dump alters its database for an older routine, and then puts the default back.
    if (run.source().isDescription()) {
      return start.withCollation(last);
    }
    return start.collation().equals(last) ? start.withCollation(beforeTheAlter(name)) : start;
  }

  /**
   * The default that a database had before this source's ALTER DATABASE. The other side already has
   * the altered default, so only its tables show the earlier one. This takes the first table that
   * names no character set here, and returns its collation there.
   */
  private Collation beforeTheAlter(String name) {
    Optional<Database> theirs =
        nameInOther(name).filter(this::showsDefaults).map(other.databases()::get);
    return Stream.ofNullable(run.databases().get(name))
        .flatMap(database -> database.all(Table.class).stream())
        .filter(
            table ->
                table.statedCharset().value().equals(CharsetSpec.NONE)
                    && table.collation().equals(serverCollation))
        .flatMap(table -> theirs.flatMap(database -> database.table(table.name())).stream())
        .map(Table::collation)
        .findFirst()
        .orElse(serverCollation);
  }

  /** Whether the source was run with other defaults than these. */
  boolean differFromAssumed() {
    return run.databases().keySet().stream()
        .anyMatch(
            name ->
                !run.created().contains(name) && !of(name).equals(Database.empty(serverCollation)));
  }

  /** A warning if the plan would give a database a default that no source states. */
  Optional<Message> warning() {
    return run.databases().keySet().stream()
        .filter(name -> isNew && !run.created().contains(name) && !run.recollated().contains(name))
        .filter(
            name ->
                nameInOther(name)
                    .filter(theirs -> !settingsOf(theirs).collation().equals(of(name).collation()))
                    .isPresent())
        .findFirst()
        .map(
            name ->
                Message.of(
                    "it lacks the ALTER DATABASE of "
                        + other.source().name()
                        + ", so its database is taken to have "
                        + serverCollation.name()
                        + "; ",
                    SettingName.DEFAULT_COLLATION,
                    " sets that"));
  }

  /**
   * The other side's name for a database. If each side has just one, they match whatever they are
   * called.
   */
  private Optional<String> nameInOther(String name) {
    return run.databases().size() <= 1 && other.onlyDatabase().isPresent()
        ? other.onlyDatabase()
        : Optional.of(name).filter(other.databases()::containsKey);
  }

  /** Whether the other side's defaults for a database hold for this side too. */
  private boolean showsDefaults(String othersName) {
    if (other.created().contains(othersName)) {
      return true;
    }
    boolean continuesHistory = other.source().isHistory() && !run.source().isHistory();
    // A dump without CREATE DATABASE does not show the default, and must not change it.
    boolean cannotTell = isNew && run.source().isDescription();
    boolean declared = requireNonNull(other.databases().get(othersName)).declared().value();
    boolean isBinding = other.source().isDescription() || continuesHistory || cannotTell;
    return declared && isBinding;
  }

  private Database settingsOf(String othersName) {
    Database theirs = requireNonNull(other.databases().get(othersName));
    return new Database(
        theirs.collation(),
        theirs.encrypted(),
        theirs.comment(),
        new Provenance<>(false),
        Map.of());
  }
}
