package dev.schemadiff.internal.plan.table;

import static dev.schemadiff.model.internal.flavor.Capability.RENAME_INDEX;

import dev.schemadiff.internal.compare.IndexPairs;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.internal.workaround.clause.AddsIndexAgain;
import dev.schemadiff.internal.workaround.clause.ExpressionOwner;
import dev.schemadiff.internal.workaround.clause.PlannedAlter;
import dev.schemadiff.internal.workaround.clause.PostponesVisibility;
import dev.schemadiff.internal.workaround.clause.ReviewsKeptIndexes;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Chooses the clauses for a table's indexes. An index that the server can carry through the
 * statement is kept or renamed, and any other is dropped and added.
 *
 * <p>The diff's own pairs of old and new indexes will not do here: the other clauses change some
 * indexes ({@link CarriedIndexes}), and workarounds rule some pairs out. So {@link IndexPairs} is
 * asked again with that knowledge.
 */
final class IndexClauses {
  private final PlannedAlter alter;
  private final Table after;
  private final Flavor flavor;
  private final Predicate<Index> isNeeded;
  private final CarriedIndexes carried;
  private final Clauses clauses = new Clauses();

  /** The old index that each new one is, by the new one's name. */
  private final Map<String, Index> kept = new HashMap<>();

  /** The names of the goal's indexes that are dropped, and that nothing needs again. */
  private final Set<String> givenUp = new HashSet<>();

  /**
   * {@code isNeeded} says whether the end of the plan, or a foreign key until then, needs an index.
   */
  IndexClauses(PlannedAlter alter, Predicate<Index> isNeeded) {
    this.alter = alter;
    this.isNeeded = isNeeded;
    after = alter.after();
    flavor = alter.flavor();
    carried = new CarriedIndexes(alter);
  }

  /**
   * If the plan is to drop the table, its indexes are left to the server unless a workaround
   * objects.
   */
  Clauses choose(boolean tableStays) {
    List<ReviewsKeptIndexes> reviewers = Workarounds.of(flavor, ReviewsKeptIndexes.class);
    if (!tableStays
        && reviewers.stream()
            .noneMatch(workaround -> workaround.protectsTableToBeDropped(alter, isNeeded))) {
      return clauses;
    }
    pair();
    reviewers.forEach(this::review);
    for (Index old : alter.before().indexes().values()) {
      if (!kept.containsValue(old) && !carried.isDroppedWithItsColumns(old)) {
        clauses.drop(Part.INDEX, old.name());
      }
    }
    after.indexes().values().stream()
        .sorted(Comparator.comparing(index -> index.shape().kind()))
        .forEach(this::reach);
    return clauses;
  }

  private void pair() {
    Map<String, List<Workaround>> objections = new HashMap<>();
    BiPredicate<Index, Index> canBeKept =
        (old, goal) -> {
          if (!carried.becomes(old, goal)) {
            return false;
          }
          List<Workaround> against = addingAgain(old, goal);
          if (!against.isEmpty()) {
            objections.putIfAbsent(goal.name(), against);
          }
          return against.isEmpty();
        };
    kept.putAll(
        IndexPairs.match(
            alter.before().indexes().values(),
            after.indexes().values(),
            canBeKept,
            flavor.has(RENAME_INDEX)));
    for (Index goal : after.indexes().values()) {
      if (!kept.containsKey(goal.name())) {
        clauses.workarounds().addAll(objections.getOrDefault(goal.name(), List.of()));
      }
    }
  }

  private List<Workaround> addingAgain(Index old, Index goal) {
    List<Workaround> found = new ArrayList<>();
    for (KeyPart part : old.shape().parts()) {
      if (part.expression() != null) {
        found.addAll(
            new ExpressionWorkarounds(alter, ExpressionOwner.INDEX).redefining(part.expression()));
      }
    }
    Workarounds.of(flavor, AddsIndexAgain.class).stream()
        .filter(workaround -> workaround.addsAgain(old, goal, alter))
        .forEach(found::add);
    return found;
  }

  private void review(ReviewsKeptIndexes workaround) {
    for (Index goal : workaround.notKept(Collections.unmodifiableMap(kept), alter)) {
      kept.remove(goal.name());
      clauses.workarounds().add(workaround);
      if (workaround.addsOnlyIfNeeded() && !isNeeded.test(goal)) {
        givenUp.add(goal.name());
      }
    }
  }

  /** Adds the clause, if any, that gives the table an index of the goal. */
  private void reach(Index goal) {
    Index old = kept.get(goal.name());
    if (old == null) {
      if (!givenUp.contains(goal.name()) && !isCreatedByNewForeignKey(goal)) {
        clauses.add(Definitions.index(goal));
      }
      return;
    }
    if (!old.name().equals(goal.name())) {
      clauses.others().add(new RenamePart(Part.INDEX, old.name(), goal.name(), false));
    }
    if (old.shape().hidden() != goal.shape().hidden()) {
      List<PostponesVisibility> postponing =
          Workarounds.of(flavor, PostponesVisibility.class).stream()
              .filter(workaround -> workaround.postponesVisibility(old, goal, alter))
              .toList();
      clauses.postponing().addAll(postponing);
      if (postponing.isEmpty()) {
        clauses.others().add(new SetActive(Part.INDEX, goal.name(), !goal.shape().hidden(), false));
      }
    }
  }

  /**
   * Whether the server is sure to create just this index for a foreign key that the statement adds.
   * It is if no other index or new foreign key starts with the same column. {@link
   * NeedlessIndexClauses} finds the other cases.
   */
  private boolean isCreatedByNewForeignKey(Index index) {
    KeyPart first = index.shape().parts().get(0);
    List<ForeignKey> related =
        alter.addedForeignKeys().stream()
            .filter(added -> added.reference().columns().get(0).equals(first.column()))
            .toList();
    if (!index.isImplicit() || related.size() != 1) {
      return false;
    }
    ForeignKey foreignKey = related.get(0);
    long startingAlike =
        after.indexes().values().stream()
            .filter(other -> after.asBuilt(other).asPlain().startsWith(List.of(first), true))
            .count();
    return startingAlike == 1
        && foreignKey.name().equals(index.name())
        && index.shape().equals(IndexShape.on(IndexKind.PLAIN, foreignKey.reference().columns()));
  }
}
