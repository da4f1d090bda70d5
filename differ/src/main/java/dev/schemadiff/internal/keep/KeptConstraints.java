package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Keep;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.expr.Operator;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** The foreign keys and checks of a table that both schemas have. */
final class KeptConstraints {
  private final TablePair pair;
  private final KeepRules rules;
  private final Table target;

  /**
   * How to handle foreign keys or checks.
   *
   * @param prefix of the names that the server gives them
   * @param merged what becomes of an old and a new one, if they are the same one
   * @param isReplaced whether an old one gives way to a new one of another name
   */
  private record Kind<T>(
      Keep keep,
      String noun,
      String prefix,
      Function<T, String> name,
      BiFunction<T, String, T> withName,
      Function<T, List<String>> columns,
      Function<T, String> fact,
      BiFunction<T, T, Optional<T>> merged,
      BiPredicate<T, T> isReplaced) {}

  /** {@code target} has its final columns. */
  KeptConstraints(TablePair pair, Table target) {
    this.pair = pair;
    this.rules = pair.rules();
    this.target = target;
  }

  List<ForeignKey> foreignKeys() {
    Kind<ForeignKey> kind =
        new Kind<>(
            Keep.FOREIGN_KEYS,
            "foreign key",
            GeneratedNames.foreignKeyPrefix(target.name(), rules.server().flavor()),
            ForeignKey::name,
            (foreignKey, name) -> new ForeignKey(name, foreignKey.reference()),
            foreignKey -> foreignKey.reference().columns(),
            foreignKey -> EntityFacts.foreignKey(pair.name(), foreignKey),
            this::merged,
            (old, fresh) ->
                TablePair.areSameColumns(old.reference().columns(), fresh.reference().columns()));
    return merge(kind, pair.old().foreignKeys().values(), pair.fresh().foreignKeys().values());
  }

  List<Check> checks() {
    Kind<Check> kind =
        new Kind<>(
            Keep.CHECKS,
            "check",
            GeneratedNames.checkPrefix(target.name(), rules.server().flavor()),
            Check::name,
            Check::withName,
            check -> check.condition().columns(),
            check -> EntityFacts.check(pair.name(), check.condition()),
            this::merged,
            (old, fresh) -> rules.entities() && listValuesOfOneColumn(old, fresh));
    List<Check> wanted =
        pair.fresh().checks().values().stream()
            .filter(check -> !pair.isNeedlessRange(check.condition(), kind.fact().apply(check)))
            .toList();
    return merge(kind, pair.old().checks().values(), wanted);
  }

  /** An entity seldom states ON DELETE and never ON UPDATE, and Hibernate sorts the columns. */
  private Optional<ForeignKey> merged(ForeignKey old, ForeignKey fresh) {
    Reference before = old.reference();
    Reference after = fresh.reference();
    if (!before.parent().equals(after.parent()) || !links(before).equals(links(after))) {
      return Optional.empty();
    }
    if (before.equals(after) || !rules.isHandMade(EntityFacts.foreignKey(pair.name(), old))) {
      return Optional.of(fresh);
    }
    Reference kept =
        new Reference(
            before.columns(),
            before.parent(),
            before.parentColumns(),
            after.onDelete() == Reference.Action.RESTRICT ? before.onDelete() : after.onDelete(),
            after.onUpdate() == Reference.Action.RESTRICT ? before.onUpdate() : after.onUpdate());
    if (kept.onDelete() != after.onDelete() || kept.onUpdate() != after.onUpdate()) {
      rules.kept(pair.old().origin(), "the actions of " + pair.title("foreign key", old.name()));
    }
    return Optional.of(fresh.withReference(kept));
  }

  private Optional<Check> merged(Check old, Check fresh) {
    if (old.condition().equals(fresh.condition())) {
      return Optional.of(fresh);
    }
    return rules.entities() && areAlike(old.condition(), fresh.condition())
        ? Optional.of(fresh.withCondition(old.condition()))
        : Optional.empty();
  }

  /** Hibernate writes the conditions of {@code @Min} and {@code @Max} in either order. */
  static boolean areAlike(Expression left, Expression right) {
    return conditions(left).equals(conditions(right));
  }

  private static Set<Expr> conditions(Expression condition) {
    Expr whole = condition.meaning();
    return whole instanceof Expr.Operation all && all.operator() == Operator.AND
        ? Set.copyOf(all.operands())
        : Set.of(whole);
  }

  private static Map<String, String> links(Reference reference) {
    Map<String, String> links = new HashMap<>();
    for (int i = 0; i < reference.columns().size(); i++) {
      links.put(fold(reference.columns().get(i)), fold(reference.parentColumns().get(i)));
    }
    return links;
  }

  /**
   * Hibernate limits an enum's column by {@code status BETWEEN 0 AND 2} or {@code status IN (…)}.
   * The old check would refuse a constant that has been added.
   */
  private static boolean listValuesOfOneColumn(Check old, Check fresh) {
    return TablePair.areSameColumns(old.condition().columns(), fresh.condition().columns())
        && listsValues(old)
        && listsValues(fresh);
  }

  private static boolean listsValues(Check check) {
    return check.condition().columns().size() == 1
        && check.condition().written().all(Expr.Operation.class).stream()
            .map(Expr.Operation::operator)
            .anyMatch(operator -> operator == Operator.BETWEEN || operator == Operator.IN);
  }

  private <T> List<T> merge(Kind<T> kind, Collection<T> old, Collection<T> fresh) {
    List<T> unpaired = new ArrayList<>(old);
    List<T> named = new ArrayList<>();
    List<T> added = new ArrayList<>();
    for (T part : fresh) {
      if (!pair.isLeftOut(title(kind, part), kind.columns().apply(part))) {
        takePartner(kind, part, unpaired).ifPresentOrElse(named::add, () -> added.add(part));
      }
    }
    for (T part : unpaired) {
      boolean isMentioned = added.stream().anyMatch(other -> replaces(kind, other, part));
      if (!isMentioned && stays(kind, part)) {
        named.add(part);
        rules.kept(pair.old().origin(), title(kind, part));
      }
    }
    Set<String> taken = new HashSet<>();
    return Stream.concat(named.stream(), added.stream())
        .map(
            part ->
                kind.withName()
                    .apply(part, TablePair.freeName(kind.name().apply(part), kind.prefix(), taken)))
        .toList();
  }

  private <T> Optional<T> takePartner(Kind<T> kind, T fresh, List<T> unpaired) {
    String name = kind.name().apply(fresh);
    unpaired.sort(Comparator.comparing(old -> !kind.name().apply(old).equals(name)));
    for (T old : unpaired) {
      Optional<T> merged = kind.merged().apply(old, fresh);
      if (merged.isPresent()) {
        unpaired.remove(old);
        String before = kind.name().apply(old);
        boolean keepsName =
            pair.keepsName(before, name)
                || (rules.keepsSome(kind.keep()) && isNumbered(kind, name));
        return Optional.of(kind.withName().apply(merged.get(), keepsName ? before : name));
      }
    }
    return Optional.empty();
  }

  private static <T> boolean replaces(Kind<T> kind, T fresh, T old) {
    String name = kind.name().apply(fresh);
    return kind.isReplaced().test(old, fresh)
        || (name.equalsIgnoreCase(kind.name().apply(old)) && !isNumbered(kind, name));
  }

  /** A name such as {@code t_ibfk_1} says only that the constraint came first. */
  private static boolean isNumbered(Kind<?> kind, String name) {
    return GeneratedNames.number(name, kind.prefix()) > 0;
  }

  private <T> boolean stays(Kind<T> kind, T old) {
    List<String> columns = kind.columns().apply(old);
    return (rules.keeps(kind.keep(), kind.fact().apply(old)) || pair.readsIgnoredColumn(columns))
        && pair.hasColumns(title(kind, old), columns, target);
  }

  private <T> String title(Kind<T> kind, T part) {
    return pair.title(kind.noun(), kind.name().apply(part));
  }
}
