package dev.schemadiff.flyway.internal.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.keep.EntityFacts;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The file among the migrations that lists what JPA entities have stated. By it, what a developer
 * has removed from an entity is told from what was only ever written by hand.
 */
public record EntityRecord(List<ScriptFile> files) {
  public static final String FILE = "schemadiff-entities.txt";

  private static final String HEADER =
      """
      # What the JPA entities stated when schemadiff last wrote a migration. Commit it with the migrations.
      # What is listed here is dropped once the entities no longer state it. All else was made by hand, and stays.
      # To keep something that you remove from an entity, delete its line.
      """;

  static EntityRecord in(List<Folder> folders) {
    return new EntityRecord(
        folders.stream()
            .flatMap(folder -> folder.files().entrySet().stream())
            .filter(
                file ->
                    ("/" + file.getKey()).endsWith("/" + FILE) && !Folder.isHidden(file.getKey()))
            .map(Map.Entry::getValue)
            .toList());
  }

  EntityRecord snapshot() {
    return new EntityRecord(files.stream().map(ScriptFile::snapshot).toList());
  }

  /** The facts, unless there is no such file. */
  public Optional<Set<String>> facts() {
    Set<String> facts = new HashSet<>();
    for (ScriptFile file : files) {
      List<String> lines =
          new String(file.bytesInFull(), UTF_8).replaceFirst("^\\x{FEFF}", "").lines().toList();
      for (int i = 0; i < lines.size(); i++) {
        String line = lines.get(i).strip();
        if (line.startsWith("`")) {
          facts.add(line);
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          throw new Location(file.name(), i + 1)
              .error(
                  Code.INVALID_HISTORY,
                  "this line is not one that schemadiff writes; after a merge, keep the lines of"
                      + " both sides and remove the markers");
        }
      }
    }
    return files.isEmpty() ? Optional.empty() : Optional.of(facts);
  }

  /**
   * The file's text after a comparison with entities, if it must change. A fact that they no longer
   * state stays for as long as the migrations have it. So a migration that is deleted before it has
   * run is written again as it was.
   */
  public Optional<String> textAfter(Comparison comparison, boolean writesMigration) {
    if (!comparison.options().align().isForEntities()) {
      return Optional.empty();
    }
    Set<String> before = facts().orElse(Set.of());
    Set<String> after = new TreeSet<>(EntityFacts.of(comparison.fresh()));
    if (!writesMigration && before.containsAll(after)) {
      return Optional.empty();
    }
    EntityFacts.of(comparison.old()).stream().filter(before::contains).forEach(after::add);
    return Optional.of(after.stream().map(fact -> fact + "\n").collect(joining("", HEADER, "")));
  }
}
