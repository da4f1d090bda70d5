package dev.schemadiff.internal.lint.all;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Identity;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Tells the findings that a change brings in from those that were there before it. A finding on a
 * table, column or index that has only been renamed is an old one.
 */
final class NewFindings {
  private final Side oldSide;
  private final Side newSide;
  private final List<Finding> old;
  private final List<Finding> fresh;

  private NewFindings(Side oldSide, List<Finding> old, Side newSide, List<Finding> fresh) {
    this.oldSide = oldSide;
    this.newSide = newSide;
    this.old = new ArrayList<>(old);
    this.fresh = new ArrayList<>(fresh);
  }

  /**
   * Each old finding accounts for one new one. Renames are tried before names, as a new table may
   * have taken the name of a renamed one.
   */
  static List<Finding> of(Side oldSide, List<Finding> old, Side newSide, List<Finding> fresh) {
    NewFindings pairs = new NewFindings(oldSide, old, newSide, fresh);
    if (oldSide.source().isHistory() && newSide.source().isHistory()) {
      pairs.cancel(byCreation(oldSide), byCreation(newSide));
    }
    // A hint may have been applied long ago, so each is also tried without.
    for (boolean followsTable : List.of(true, false)) {
      for (boolean followsParts : List.of(true, false)) {
        pairs.cancel(
            finding -> Optional.of(Identity.of(finding, pairs.oldSide.schema())),
            finding -> Optional.of(pairs.beforeHints(finding, followsTable, followsParts)));
      }
    }
    pairs.cancel(NewFindings::inAnyFile, NewFindings::inAnyFile);
    return pairs.fresh;
  }

  /** Takes out each pair of an old and a new finding that have the same key. */
  private void cancel(
      Function<Finding, Optional<?>> oldKey, Function<Finding, Optional<?>> newKey) {
    if (fresh.isEmpty()) {
      return;
    }
    Map<Optional<?>, Deque<Finding>> waiting = new LinkedHashMap<>();
    for (Finding finding : old) {
      waiting.computeIfAbsent(oldKey.apply(finding), key -> new ArrayDeque<>()).add(finding);
    }
    List<Finding> unmatched = new ArrayList<>();
    for (Finding finding : fresh) {
      Optional<?> key = newKey.apply(finding);
      Deque<Finding> same = key.isEmpty() ? null : waiting.get(key);
      if (same == null || same.poll() == null) {
        unmatched.add(finding);
      }
    }
    fresh.clear();
    fresh.addAll(unmatched);
    old.clear();
    waiting.values().forEach(old::addAll);
  }

  /** A wrong comment is an old one even if its file has another name now. */
  private static Optional<?> inAnyFile(Finding finding) {
    return Optional.of(finding)
        .filter(found -> found.subject().kind().equals(Subject.FILE))
        .map(found -> List.of(found.rule().name(), found.detail()));
  }

  /** Two histories share their start, so a subject is known by the statement that created it. */
  private static Function<Finding, Optional<?>> byCreation(Side side) {
    Places places = new Places(side);
    return finding ->
        places
            .creationOf(finding.subject())
            .map(creation -> List.of(finding.rule().name(), creation, finding.detail()));
  }

  /** The identity of a new finding under the names that rename hints give as the earlier ones. */
  private Identity beforeHints(Finding finding, boolean followsTable, boolean followsParts) {
    Subject subject = finding.subject();
    Table table = subject.tableIn(newSide.schema()).orElse(null);
    if (table == null) {
      return Identity.of(finding, newSide.schema());
    }
    Function<String, String> column =
        name -> followsParts ? earlier(table.column(name).map(Column::origin), name) : name;
    Subject.Part part = subject.part();
    if (part != null && part.kind() == Subject.PartKind.COLUMN) {
      subject = subject.column(column.apply(part.name()));
    } else if (part != null && part.kind() == Subject.PartKind.INDEX && followsParts) {
      Optional<Index> index = Optional.ofNullable(table.indexes().get(fold(part.name())));
      subject = subject.index(earlier(index.map(Index::origin), part.name()));
    }
    String name = followsTable ? earlier(Optional.of(table.origin()), table.name()) : table.name();
    return Identity.of(
        finding,
        new Subject(
            subject.kind(), new ObjectName(subject.name().database(), name), subject.part()),
        newSide.schema(),
        column);
  }

  private static String earlier(Optional<Origin> origin, String name) {
    return origin.map(Origin::renamedFrom).orElse(name);
  }
}
