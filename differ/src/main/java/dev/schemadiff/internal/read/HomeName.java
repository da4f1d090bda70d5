package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file without USE may still call its own database by name:
 *
 * <pre>
 * ALTER DATABASE shop CHARACTER SET utf8mb4;
 * CREATE TABLE sale (item INT, FOREIGN KEY (item) REFERENCES shop.item (id));
 * </pre>
 *
 * This finds that name, so that the file can be read again with it.
 */
final class HomeName {
  private HomeName() {}

  /** {@code known} has the names that the user and the other source give to the database. */
  static Optional<String> of(SourceRun run, List<String> known) {
    Database home = run.databases().get(Schema.UNNAMED);
    if (run.source().isHistory() && run.homeName().isPresent()) {
      return Optional.empty();
    }
    // A history that says USE shop beside a database shop runs in it, though it may have nothing
    // elsewhere.
    Optional<String> used =
        known.stream()
            .filter(name -> run.source().isHistory() && run.named().contains(name))
            .findFirst();
    if (used.isPresent()) {
      return used;
    }
    if (home == null || home.objects().isEmpty()) {
      return Optional.empty();
    }
    List<String> altered = onlyAltered(run);
    return known.stream()
        .filter(
            name ->
                altered.contains(name)
                    || (!run.databases().containsKey(name) && isMentioned(name, home)))
        .findFirst()
        .or(() -> altered.size() == 1 ? Optional.of(altered.get(0)) : Optional.empty());
  }

  /** The databases of which the source has nothing but an ALTER DATABASE. */
  static List<String> onlyAltered(SourceRun run) {
    return run.databases().entrySet().stream()
        .filter(
            database ->
                !database.getKey().equals(Schema.UNNAMED)
                    && database.getValue().objects().isEmpty()
                    && !run.created().contains(database.getKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isMentioned(String name, Database home) {
    return parents(home).anyMatch(parent -> name.equals(parent.database()))
        || home.all(View.class).stream()
            .anyMatch(view -> view.text().text().toLowerCase(Locale.ROOT).contains(fold(name)));
  }

  private static Stream<ObjectName> parents(Database database) {
    return database.all(Table.class).stream()
        .flatMap(table -> table.foreignKeys().values().stream())
        .map(key -> key.reference().parent());
  }

  /**
   * Says so where a foreign key may mean a table of the source itself, and nothing says whether.
   */
  static Optional<Message> doubt(SourceRun run) {
    Database home = run.databases().get(Schema.UNNAMED);
    if (home == null) {
      return Optional.empty();
    }
    return parents(home)
        .filter(parent -> parent.database() != null && home.table(parent.name()).isPresent())
        .findFirst()
        .map(
            parent ->
                Message.of(
                    "a foreign key's parent "
                        + parent
                        + " is taken to be in another database, though this one has a table of that"
                        + " name; if they are one, pass ",
                    SettingName.DATABASE.with(requireNonNull(parent.database()))));
  }
}
