package dev.schemadiff.internal.review;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.online.Shell;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.MigrationOrder;
import dev.schemadiff.model.internal.source.Numbering;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The {@code git mv} commands that give new migrations free versions, in the folder's numbering.
 * The migrations keep their order. So if the old side ends with V6 and the new ones are V5 and V7,
 * V5 becomes V7, and V7 becomes V8.
 */
final class GitMoves {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./@%+][\\w./@%+,:=-]*");
  private static final Pattern REVISION = Pattern.compile("^git:[^:]*:");

  /** For each faulty migration, its own moves and those of the ones that make room for it. */
  private final Map<HistoryEntry, Deque<String>> commands = new HashMap<>();

  GitMoves(
      Collection<HistoryEntry> added,
      Set<HistoryEntry> faulty,
      Optional<HistoryEntry> highest,
      LocalDateTime now) {
    String floor = highest.map(HistoryEntry::version).orElse("");
    Deque<String> current = null;
    for (HistoryEntry entry : added) {
      if (entry.kind() != HistoryEntry.Kind.VERSIONED || entry.version().isEmpty()) {
        continue;
      }
      if (faulty.contains(entry)) {
        current = new ArrayDeque<>();
        commands.put(entry, current);
      }
      if (floor.isEmpty() || entry.order().compareTo(MigrationOrder.ofNumbers(floor)) > 0) {
        floor = entry.version();
      } else if (current != null) {
        floor = Numbering.next(floor, now);
        // The later file goes first, as the earlier one may need its name.
        current.addFirst(renumbering(entry, floor));
      }
    }
  }

  Optional<String> forEntry(HistoryEntry entry) {
    return Optional.ofNullable(commands.get(entry))
        .filter(moves -> !moves.isEmpty())
        .map(moves -> String.join(" && ", moves));
  }

  /**
   * The command that gives a renamed file its old name, unless its folder is a part of the name.
   */
  static Optional<String> back(HistoryChanges.Pair pair) {
    String path = pair.fresh().file().name();
    String name = pair.fresh().name();
    return path.endsWith(name) && !name.contains("/")
        ? Optional.of(
            move(path, path.substring(0, path.length() - name.length()) + pair.old().name()))
        : Optional.empty();
  }

  private static String renumbering(HistoryEntry entry, String version) {
    return Stream.concat(Stream.of(entry.file().name()), entry.companions().stream())
        .map(
            path -> {
              int start =
                  path.indexOf(
                      entry.version(), Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
              return start < 0
                  ? ""
                  : move(
                      path,
                      path.substring(0, start)
                          + version
                          + path.substring(start + entry.version().length()));
            })
        .filter(command -> !command.isEmpty())
        .collect(joining(" && "));
  }

  private static String move(String from, String to) {
    return "git mv " + word(from) + " " + word(to);
  }

  /** A path as one word for the shell, which git does not take for an option. */
  private static String word(String file) {
    String path = REVISION.matcher(file).replaceFirst("").replaceFirst("^-", "./-");
    return PLAIN_WORD.matcher(path).matches() ? path : Shell.word(path);
  }
}
