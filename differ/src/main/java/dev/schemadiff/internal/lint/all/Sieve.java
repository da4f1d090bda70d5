package dev.schemadiff.internal.lint.all;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Identity;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.all.LintResult.Item;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.suppress.Baseline;
import dev.schemadiff.internal.lint.suppress.IgnoreComments;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Sorts the findings on one source into those that are reported, ignored and accepted. */
final class Sieve {
  private final Side side;
  private final ServerSettings server;
  private final Options options;
  private final Baseline baseline;
  private final Places places;
  private final IgnoreComments comments;
  private final List<Item> reported = new ArrayList<>();
  private final List<Item> ignored = new ArrayList<>();
  private final List<Item> accepted = new ArrayList<>();
  private final Set<Identity> nextBaseline = new HashSet<>();

  Sieve(Side side, ServerSettings server, Options options, Baseline baseline) {
    this.side = side;
    this.server = server;
    this.options = options;
    this.baseline = baseline;
    places = new Places(side);
    comments = new IgnoreComments(side.journal(), places, server.variables().mode(), Rules.names());
  }

  Places places() {
    return places;
  }

  IgnoreComments comments() {
    return comments;
  }

  void add(Finding finding) {
    Item item = item(comments.explained(finding));
    if (item.finding().level() == Level.OFF) {
      return;
    }
    boolean isIgnored = comments.silence(finding);
    boolean isAccepted = baseline.entries().contains(item.identity());
    // An entry for an ignored finding is kept: a dump of the same schema has no comments.
    if (isAccepted || !isIgnored) {
      nextBaseline.add(item.identity());
    }
    (isIgnored ? ignored : isAccepted ? accepted : reported).add(item);
  }

  /** Reports a finding that neither a comment nor the baseline can silence. */
  void report(Finding finding) {
    if (finding.rule().levelIn(options.lint()) != Level.OFF) {
      reported.add(item(finding));
    }
  }

  /** Reports each entry that has matched nothing. One that has not been looked for is kept. */
  void checkBaseline(Predicate<Identity> wasLookedFor) {
    for (Identity entry : baseline.entries()) {
      if (!wasLookedFor.test(entry)) {
        nextBaseline.add(entry);
      } else if (!nextBaseline.contains(entry)) {
        report(baseline.stale(entry));
      }
    }
  }

  /** A finding keeps a level of its own, unless the user has set one for its rule. */
  private Item item(Finding finding) {
    Rule rule = finding.rule();
    boolean isSet = options.lint().levels().containsKey(rule.name()) || rule.level() == Level.OFF;
    Level level = isSet ? rule.levelIn(options.lint()) : finding.level();
    return new Item(places.place(finding).withLevel(level), Identity.of(finding, side.schema()));
  }

  LintResult result(List<Diagnostic> warnings) {
    Map<String, Integer> ranks = new HashMap<>();
    if (reported.size() + ignored.size() + accepted.size() > 1) {
      places.files().forEach(file -> ranks.put(file, ranks.size()));
    }
    return new LintResult(
        side.source().name(),
        server.flavor(),
        sorted(reported, ranks),
        sorted(ignored, ranks),
        sorted(accepted, ranks),
        Set.copyOf(nextBaseline),
        List.copyOf(warnings));
  }

  /** An item with what it is sorted by. */
  private record Ranked(int rank, String file, int line, Item item) {}

  /** Files are in the order in which they run, in which V10 comes after V9. */
  private static List<Item> sorted(List<Item> items, Map<String, Integer> ranks) {
    return items.stream()
        .distinct()
        .map(
            item -> {
              Span span = item.finding().span();
              Location at = span != null ? span.location() : item.finding().location();
              return at == null
                  ? new Ranked(-1, "", 0, item)
                  : new Ranked(
                      ranks.getOrDefault(at.file(), ranks.size()), at.file(), at.line(), item);
            })
        .sorted(
            Comparator.comparingInt(Ranked::rank)
                .thenComparing(Ranked::file)
                .thenComparingInt(Ranked::line))
        .map(Ranked::item)
        .toList();
  }
}
