package dev.schemadiff.internal.report;

import dev.schemadiff.Cost;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.ReviewedStatement.Outcome;
import dev.schemadiff.Risk;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;

/**
 * A statement of a review, in the words that all the formats use.
 *
 * @param place is empty for a step of a plan that has no definition, such as a DROP TABLE
 */
record StatementEntry(ReviewedStatement statement, Optional<Place> place) {
  /** How much of the SQL the text quotes. */
  private static final int QUOTED_LINES = 6;

  private static final int QUOTED_WIDTH = 120;

  static StatementEntry of(ReviewedStatement statement, RepositoryPaths paths) {
    return new StatementEntry(statement, statement.location().map(paths::place));
  }

  /** Such as {@code 3 statements: 1 destructive, 2 blocking}. */
  static String summary(List<StatementEntry> all) {
    StringJoiner counts = new StringJoiner(", ", ": ", "").setEmptyValue("");
    addCount(counts, all, "refused", each -> each.statement.outcome() == Outcome.REFUSED);
    addCount(counts, all, "unknown", each -> each.statement.outcome() == Outcome.UNKNOWN);
    for (Risk.Kind kind : Risk.Kind.values()) {
      addCount(counts, all, words(kind), each -> each.has(kind));
    }
    addCount(counts, all, "blocking", StatementEntry::blocksWrites);
    return Words.count(all.size(), "statement") + counts;
  }

  private static void addCount(
      StringJoiner counts, List<StatementEntry> all, String label, Predicate<StatementEntry> test) {
    long count = all.stream().filter(test).count();
    if (count > 0) {
      counts.add(count + " " + label);
    }
  }

  private boolean has(Risk.Kind kind) {
    return statement.risks().stream().anyMatch(risk -> risk.kind() == kind);
  }

  private boolean blocksWrites() {
    return statement.cost().filter(cost -> cost.lock() != Cost.Lock.NONE).isPresent();
  }

  /** Whether it runs, has no risk and lets writes go on. */
  boolean isHarmless() {
    return statement.outcome() == Outcome.RUNS && statement.risks().isEmpty() && !blocksWrites();
  }

  /** Such as {@code may fail}. */
  static String words(Risk.Kind kind) {
    return Names.word(kind).replace('-', ' ');
  }

  /** A reason may quote a default or a comment. */
  static String reason(Risk risk) {
    return Passwords.mask(risk.reason());
  }

  /** Why the statement has no cost, if it does not run. */
  Optional<String> obstacle() {
    return switch (statement.outcome()) {
      case RUNS -> Optional.empty();
      case REFUSED -> Optional.of("the server refuses it");
      case UNKNOWN -> Optional.of("cannot be worked out");
    };
  }

  /** Such as {@code ALGORITHM=COPY, LOCK=SHARED: rebuilds the table, blocks writes}. */
  private String headline() {
    String runs = statement.risks().isEmpty() ? "no risk" : "runs";
    return obstacle().or(() -> statement.cost().map(StatementEntry::describe)).orElse(runs);
  }

  private static String describe(Cost cost) {
    return "ALGORITHM="
        + cost.algorithm()
        + ", LOCK="
        + cost.lock()
        + ": "
        + (cost.rebuilds() ? "rebuilds the table, " : "no rebuild, ")
        + effect(cost.lock());
  }

  static String effect(Cost.Lock lock) {
    return switch (lock) {
      case NONE -> "writes go on";
      case SHARED -> "blocks writes";
      case EXCLUSIVE -> "blocks reads and writes";
    };
  }

  /** Such as {@code about 1,200 rows, 3.5 MB}, if a server has been asked. */
  Optional<String> size() {
    if (statement.tableRows().isEmpty()) {
      return Optional.empty();
    }
    String rows = Words.count(statement.tableRows().getAsLong(), "row");
    double megabytes = statement.tableBytes().orElse(0) / 1e6;
    return Optional.of(String.format(Locale.ROOT, "about %s, %,.1f MB", rows, megabytes));
  }

  /** A line for each risk, for what may make it cost more, and for the size of its table. */
  private List<String> details() {
    List<String> lines = new ArrayList<>();
    statement.risks().forEach(risk -> lines.add(words(risk.kind()) + ": " + reason(risk)));
    statement.cost().flatMap(Cost::caveat).ifPresent(caveat -> lines.add("cost: " + caveat));
    size().ifPresent(size -> lines.add("size: " + size));
    return lines.stream().map(Quoting::oneLine).toList();
  }

  /** The statement in the style of an error. One without a place is put down to {@code source}. */
  String text(String source) {
    StringJoiner text = new StringJoiner("\n");
    text.add(
        Quoting.oneLine(place.map(Place::asGiven).orElse(source) + ": statement: " + headline()));
    List<String> sql = statement.sql().lines().toList();
    sql.stream()
        .limit(QUOTED_LINES)
        .map(line -> Words.shortened(Quoting.oneLine(line), QUOTED_WIDTH))
        .forEach(line -> text.add(("      | " + line).stripTrailing()));
    if (sql.size() > QUOTED_LINES) {
      text.add("      | … and " + Words.count(sql.size() - QUOTED_LINES, "more line"));
    }
    details().forEach(line -> text.add("      = " + line));
    return text.toString();
  }
}
