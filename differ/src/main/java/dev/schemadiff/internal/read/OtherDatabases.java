package dev.schemadiff.internal.read;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A history runs in its default database, but may also fill others:
 *
 * <pre>CREATE TABLE item (id INT); USE audit; CREATE TABLE trail (id INT);</pre>
 *
 * Beside a source with one database only the default one is compared. Beside a source with several
 * it needs its name.
 */
record OtherDatabases(SourceRun history, Optional<SourceRun> other) {
  /** The databases besides the default one that the history has objects in. */
  List<String> names() {
    return history.databases().entrySet().stream()
        .filter(
            database ->
                !database.getKey().equals(Schema.UNNAMED)
                    && !database.getValue().objects().isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The name that the default database must go by, if it must and that is known. */
  Optional<String> neededHomeName() {
    if (!history.databases().containsKey(Schema.UNNAMED)) {
      return Optional.empty();
    }
    if (other.isEmpty()) {
      return history.homeName().filter(unused -> !names().isEmpty());
    }
    Set<String> theirs = other.get().databases().keySet();
    if (theirs.size() < 2 || theirs.contains(Schema.UNNAMED)) {
      return Optional.empty();
    }
    List<String> unmatched =
        theirs.stream().filter(name -> !history.databases().containsKey(name)).toList();
    return history
        .homeName()
        .or(() -> unmatched.size() == 1 ? Optional.of(unmatched.get(0)) : Optional.empty());
  }

  /**
   * The named databases that look like the default one: the other source, which has one database,
   * has an object that the history has only there. Leaving such a database out would have the
   * object created a second time.
   */
  List<String> likelyHomes() {
    if (history.homeName().isPresent() || !isSpread() || other.flatMap(SourceRun::only).isEmpty()) {
      return List.of();
    }
    Set<ObjectKey> theirs = other.get().databases().values().iterator().next().objects().keySet();
    return names().stream()
        .filter(name -> !Collections.disjoint(keysIn(name), theirs))
        .filter(name -> Collections.disjoint(keysIn(name), keysIn(Schema.UNNAMED)))
        .toList();
  }

  private Set<ObjectKey> keysIn(String database) {
    return requireNonNull(history.databases().get(database)).objects().keySet();
  }

  /** Whether the history has objects both in its default database and in others. */
  boolean isSpread() {
    Database home = history.databases().get(Schema.UNNAMED);
    return home != null && !home.objects().isEmpty() && !names().isEmpty();
  }

  /** The history with only what can be compared or shown. */
  SourceRun narrowed(Consumer<Object> warnings) {
    Map<String, Database> databases = new LinkedHashMap<>(history.databases());
    Message doubt =
        history.homeName().isPresent()
            ? Message.of()
            : Message.of(
                "; if one of them is the default database, name it with ", SettingName.DATABASE);
    if (other.isPresent()) {
      databases.keySet().retainAll(Set.of(Schema.UNNAMED));
      warnings.accept(
          Message.of(
              "only the default database is compared, and not " + Quoting.quoteAll(names()),
              doubt));
    } else {
      warnings.accept(
          Message.of("besides the default database there is " + Quoting.quoteAll(names()), doubt));
      databases.keySet().removeIf(name -> !name.equals(Schema.UNNAMED) && !names().contains(name));
      databases.replaceAll(
          (name, database) ->
              name.equals(Schema.UNNAMED) ? database : withoutViews(name, database, warnings));
    }
    return history.with(history.side().withSchema(new Schema(databases)));
  }

  /** A view needs USE, after which a script could not return to a database that has no name. */
  private static Database withoutViews(String name, Database database, Consumer<Object> warnings) {
    if (!database.all(View.class).isEmpty()) {
      warnings.accept(
          "the views of " + quote(name) + " are left out; set flyway.defaultSchema to have them");
    }
    return database.withObjects(
        database.objects().values().stream().filter(object -> !(object instanceof View)).toList());
  }
}
