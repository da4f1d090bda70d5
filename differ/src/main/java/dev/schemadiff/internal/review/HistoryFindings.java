package dev.schemadiff.internal.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.HistoryRules;
import dev.schemadiff.internal.review.HistoryChanges.Pair;
import dev.schemadiff.model.internal.source.HistoryEntry;
import dev.schemadiff.model.internal.source.HistoryEntry.Kind;
import dev.schemadiff.model.internal.source.MigrationHistory;
import dev.schemadiff.model.internal.source.MigrationHistory.Late;
import dev.schemadiff.model.internal.text.Location;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Puts into findings what a change does to a history that databases have already run. */
final class HistoryFindings {
  private static final String BEHIND =
      "If the branch is only behind the old side, merge that into it, or review against their merge"
          + " base.";

  private static final Pattern NO_SQL = Pattern.compile("\\s*((--|#).*|/\\*.*\\*/\\s*)?");

  private final HistoryComparison comparison;
  private final MigrationHistory fresh;
  private final MigrationHistory.Strictness strictness;
  private final Optional<HistoryEntry> lastKept;
  private final List<Finding> findings = new ArrayList<>();

  /** The removed migrations that no finding has named yet. */
  private final Set<HistoryEntry> removed;

  private HistoryFindings(HistoryComparison comparison, MigrationHistory fresh) {
    this.comparison = comparison;
    this.fresh = fresh;
    this.strictness = fresh.strictness();
    this.lastKept = lastKept(comparison);
    this.removed = new LinkedHashSet<>(comparison.changes().removed);
  }

  /** {@code now} goes into a version that is suggested, where versions are timestamps. */
  static List<Finding> of(HistoryComparison comparison, MigrationHistory fresh, LocalDateTime now) {
    HistoryFindings history = new HistoryFindings(comparison, fresh);
    comparison.changes().edited.forEach(history::edited);
    comparison.changes().renamed.forEach(history::renamed);
    history.versions(now);
    history.removed();
    return history.findings;
  }

  static Finding on(HistoryEntry entry, Rule rule, Object... message) {
    return rule.finding(Subject.file(entry.name()), message).at(entry.location());
  }

  private void edited(Pair pair) {
    Finding finding =
        on(
                pair.fresh(),
                HistoryRules.EDITED_MIGRATION,
                "migration " + pair.fresh().name() + " has been edited; ",
                strictness.checksText()
                    ? refusal()
                    : "a database that has run it will never get the edit")
            .at(firstEdit(pair))
            .withNote("Restore it, and make the change in a new migration.");
    // Two branches that each take the next number may well take the same description too.
    findings.add(
        isAmongLast(pair.old()) && !pair.fresh().version().isEmpty()
            ? finding.withNote(
                "If it is another migration than the old one of that name, give it a higher"
                    + " version.")
            : finding);
  }

  /**
   * The first line of SQL at or after the first difference, above which an ignore comment can
   * stand.
   */
  private static Location firstEdit(Pair pair) {
    List<String> old = linesOf(pair.old());
    List<String> lines = linesOf(pair.fresh());
    int same = 0;
    while (same < old.size() && same < lines.size() - 1 && old.get(same).equals(lines.get(same))) {
      same++;
    }
    int sql =
        IntStream.range(same, lines.size())
            .filter(i -> !NO_SQL.matcher(lines.get(i)).matches())
            .findFirst()
            .orElse(same);
    Location start = pair.fresh().location();
    return new Location(start.file(), start.line() + sql);
  }

  private static List<String> linesOf(HistoryEntry entry) {
    return new String(entry.file().bytesInFull(), UTF_8)
        .lines()
        .skip(entry.location().line() - 1L)
        .toList();
  }

  private String refusal() {
    return fresh.tool() + " will refuse to migrate a database that has run it";
  }

  private void renamed(Pair pair) {
    HistoryEntry old = pair.old();
    boolean keepsVersion = old.order().equals(pair.fresh().order());
    if (keepsVersion && !strictness.checksDescription()) {
      return;
    }
    boolean isRefused = keepsVersion || strictness.checksPresence();
    Finding finding =
        on(
            pair.fresh(),
            HistoryRules.RENUMBERED_MIGRATION,
            "migration " + old.name() + " has been renamed to " + pair.fresh().name() + "; ",
            isRefused ? refusal() : "a database that has run it knows it by the old name");
    findings.add(
        GitMoves.back(pair)
            .map(move -> finding.withNote("To restore its name:").withNote("$ " + move))
            .orElse(finding));
  }

  /**
   * Reports each new migration whose version is taken or too low, with the rename that mends it.
   */
  private void versions(LocalDateTime now) {
    Optional<HistoryEntry> highest = comparison.highest();
    Map<HistoryEntry, Finding> faulty = new LinkedHashMap<>();
    for (HistoryEntry entry : comparison.changes().added) {
      duplicate(entry)
          .or(() -> highest.flatMap(top -> tooLow(entry, top)))
          .ifPresent(finding -> faulty.put(entry, finding));
    }
    if (faulty.isEmpty()) {
      return;
    }
    GitMoves moves = new GitMoves(comparison.changes().added, faulty.keySet(), highest, now);
    faulty.forEach(
        (entry, finding) ->
            findings.add(
                moves
                    .forEntry(entry)
                    .map(command -> finding.withNote("To mend it:").withNote("$ " + command))
                    .orElse(finding)));
  }

  private Optional<Finding> duplicate(HistoryEntry entry) {
    String same = entry.version().isEmpty() ? "name" : "version, " + entry.version() + ",";
    List<HistoryEntry> group = comparison.freshLike(entry);
    // Of several new ones, the first keeps its version.
    Optional<HistoryEntry> other =
        group.stream()
            .filter(each -> !comparison.changes().added.contains(each))
            .findFirst()
            .or(() -> Optional.of(group.get(0)).filter(first -> !first.equals(entry)));
    if (other.isPresent()) {
      return Optional.of(
          on(
              entry,
              HistoryRules.DUPLICATE_VERSION,
              "migration " + entry.name() + " has the same " + same + " as " + other.get().name()));
    }
    Optional<HistoryEntry> old =
        removed.stream()
            .filter(each -> HistoryComparison.Key.of(each).equals(HistoryComparison.Key.of(entry)))
            .findFirst();
    old.ifPresent(removed::remove);
    return old.map(
        taken ->
            on(
                    entry,
                    HistoryRules.DUPLICATE_VERSION,
                    "migration "
                        + entry.name()
                        + " has the same "
                        + same
                        + " as "
                        + taken.name()
                        + ", which only the old side has")
                .withNote(
                    "If the branch is behind the old side, merge that into it. Otherwise restore "
                        + taken.name()
                        + "."));
  }

  private Optional<Finding> tooLow(HistoryEntry entry, HistoryEntry highest) {
    if (strictness.late() == Late.RUNS || !isLate(entry, highest)) {
      return Optional.empty();
    }
    return Optional.of(
        on(
            entry,
            HistoryRules.OUT_OF_ORDER_MIGRATION,
            "migration "
                + entry.name()
                + " has a lower version than "
                + highest.name()
                + "; on a database that has run that one, "
                + fresh.tool()
                + (strictness.late() == Late.REFUSED ? " will refuse it" : " will never run it")));
  }

  static boolean isLate(HistoryEntry entry, HistoryEntry highest) {
    return entry.kind() == Kind.VERSIONED && entry.order().compareTo(highest.order()) <= 0;
  }

  private void removed() {
    if (removed.isEmpty()) {
      return;
    }
    Optional<HistoryEntry> baseline =
        fresh.fromEmpty().stream().filter(entry -> entry.kind() == Kind.BASELINE).findFirst();
    baseline.ifPresent(this::squashed);
    List<HistoryEntry> last = take(this::isAmongLast);
    for (HistoryEntry entry : removed) {
      boolean isHarmless = entry.kind() == Kind.REPEATABLE && !strictness.checksPresence();
      Finding finding =
          on(
              entry,
              HistoryRules.REMOVED_MIGRATION,
              "migration " + entry.name() + " has been removed; ",
              strictness.checksPresence()
                  ? refusal()
                  : "new databases will differ from those that have run it");
      findings.add((isHarmless ? finding.unsure() : finding).withNote(BEHIND));
    }
    if (!last.isEmpty()) {
      findings.add(
          on(
                  last.get(0),
                  HistoryRules.REMOVED_MIGRATION,
                  "the new side lacks the last of the old migrations: " + names(last))
              .withNote(BEHIND));
    }
  }

  private void squashed(HistoryEntry baseline) {
    List<HistoryEntry> covered =
        take(
            entry ->
                HistoryComparison.isRunOnce(entry)
                    && entry.order().compareTo(baseline.order()) <= 0);
    if (!covered.isEmpty() && strictness.checksPresence()) {
      findings.add(
          on(
                  baseline,
                  HistoryRules.REMOVED_MIGRATION,
                  baseline.name()
                      + " takes the place of "
                      + names(covered)
                      + "; "
                      + fresh.tool()
                      + " will refuse to migrate a database that has run what is removed")
              .withNote(
                  "Set ignoreMigrationPatterns=*:missing, or run `flyway repair` on each such"
                      + " database.")
              .unsure());
    }
  }

  /**
   * Whether every old migration after this one is missing or differs, as on a branch that is
   * behind.
   */
  private boolean isAmongLast(HistoryEntry entry) {
    if (!HistoryComparison.isRunOnce(entry)) {
      return false;
    }
    return lastKept.filter(kept -> kept.order().compareTo(entry.order()) > 0).isEmpty();
  }

  private static Optional<HistoryEntry> lastKept(HistoryComparison comparison) {
    Set<HistoryEntry> lost = new HashSet<>(comparison.changes().removed);
    comparison.changes().edited.forEach(pair -> lost.add(pair.old()));
    return lost.isEmpty()
        ? Optional.empty()
        : comparison.applied.stream()
            .filter(entry -> HistoryComparison.isRunOnce(entry) && !lost.contains(entry))
            .max(Comparator.comparing(HistoryEntry::order));
  }

  private List<HistoryEntry> take(Predicate<HistoryEntry> test) {
    List<HistoryEntry> taken = removed.stream().filter(test).toList();
    taken.forEach(removed::remove);
    return taken;
  }

  private static String names(List<HistoryEntry> entries) {
    String first = entries.get(0).name();
    return switch (entries.size()) {
      case 1 -> first;
      case 2 -> first + " and " + entries.get(1).name();
      default ->
          first
              + " and "
              + (entries.size() - 1)
              + " more, up to "
              + entries.get(entries.size() - 1).name();
    };
  }
}
