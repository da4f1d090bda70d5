package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Ignore;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives an index or constraint of the new schema the name that it has in the old one, where its
 * name makes no difference. That is so if the user ignores such names. It is also so for a name
 * that the server has made up, such as {@code t_ibfk_2}, if the old side knows the server's true
 * names.
 */
final class InterchangeableNames {
  private final Options options;
  private final Flavor flavor;
  private final boolean oldHasTrueNames;

  // Constraint names must be unique in a whole database. These are in lower case.
  private final Set<String> oldConstraints = new HashSet<>();
  private final Set<String> allConstraints = new HashSet<>();

  /**
   * How to handle indexes, foreign keys or checks.
   *
   * @param definition what must be equal for two to be the same one
   * @param isInterchangeable whether its name makes no difference
   * @param prefix of the names that the server gives constraints, or null for indexes
   */
  private record Parts<T>(
      Function<T, String> name,
      BiFunction<T, String, T> withName,
      Function<T, Object> definition,
      Predicate<T> isInterchangeable,
      @Nullable String prefix) {
    Set<String> foldedNames(Stream<T> parts) {
      return parts.map(name).map(Names::fold).collect(Collectors.toSet());
    }
  }

  InterchangeableNames(
      Options options, Flavor flavor, boolean oldHasTrueNames, Schema old, Schema fresh) {
    this.options = options;
    this.flavor = flavor;
    this.oldHasTrueNames = oldHasTrueNames;
    if (options.ignores(Ignore.CONSTRAINT_NAMES)) {
      addConstraintNames(old, oldConstraints);
      addConstraintNames(fresh, allConstraints);
      allConstraints.addAll(oldConstraints);
    }
  }

  private static void addConstraintNames(Schema schema, Set<String> names) {
    for (Named<Table> table : schema.all(Table.class)) {
      names.addAll(table.object().foreignKeys().keySet());
      names.addAll(table.object().checks().keySet());
    }
  }

  Table withOldNames(Table old, Table fresh) {
    if (!options.ignores(Ignore.CONSTRAINT_NAMES)
        && !options.ignores(Ignore.INDEX_NAMES)
        && !oldHasTrueNames) {
      return fresh;
    }
    String foreignKeyPrefix = GeneratedNames.foreignKeyPrefix(fresh.name(), flavor);
    String checkPrefix = GeneratedNames.checkPrefix(fresh.name(), flavor);
    Parts<ForeignKey> foreignKeys =
        new Parts<>(
            ForeignKey::name,
            (foreignKey, name) -> new ForeignKey(name, foreignKey.reference()),
            ForeignKey::reference,
            foreignKey -> isInterchangeable(foreignKey.name(), foreignKeyPrefix),
            foreignKeyPrefix);
    Parts<Check> checks =
        new Parts<>(
            Check::name,
            Check::withName,
            Check::condition,
            check -> isInterchangeable(check.name(), checkPrefix),
            checkPrefix);
    Parts<Index> indexes =
        new Parts<>(
            Index::name,
            Index::withName,
            this::definition,
            index -> isIgnored(index, old, fresh) || hasServersName(index, foreignKeyPrefix),
            null);
    return fresh.with(
        target -> {
          rename(foreignKeys, old.foreignKeys().values(), target.foreignKeys);
          rename(checks, old.checks().values(), target.checks);
          rename(indexes, old.indexes().values(), target.indexes);
        });
  }

  private boolean isInterchangeable(String constraint, String prefix) {
    return options.ignores(Ignore.CONSTRAINT_NAMES)
        || (oldHasTrueNames && GeneratedNames.number(constraint, prefix) > 0);
  }

  /** An implicit index is named after its foreign key, so its name is a constraint's name too. */
  private boolean isIgnored(Index index, Table old, Table fresh) {
    if (options.ignores(Ignore.INDEX_NAMES)) {
      return true;
    }
    return options.ignores(Ignore.CONSTRAINT_NAMES)
        && (ShowCreateGaps.looksImplicit(index, old) || ShowCreateGaps.looksImplicit(index, fresh));
  }

  /**
   * An unnamed foreign key on {@code a} gets an index called {@code a}. If a plan adds that foreign
   * key again as {@code t_ibfk_1}, the server replaces the index by one called {@code t_ibfk_1}.
   */
  private boolean hasServersName(Index index, String foreignKeyPrefix) {
    if (!oldHasTrueNames) {
      return false;
    }
    return GeneratedNames.number(index.name(), foreignKeyPrefix) > 0
        || (index.isImplicit() && isNamedAfterItsColumn(index));
  }

  private static boolean isNamedAfterItsColumn(Index index) {
    return index.name().matches(Pattern.quote(index.shape().columns().get(0)) + "(_\\d+)?");
  }

  private IndexShape definition(Index index) {
    IndexShape shape = index.shape().withHidden(false);
    return options.ignores(Ignore.COMMENTS) ? shape.withComment(null) : shape;
  }

  /** A new part whose own name is then taken gets the next one that is free. */
  private <T> void rename(Parts<T> parts, Collection<T> old, List<T> target) {
    Map<Integer, String> oldNames = oldNames(parts, old, target);
    Set<String> inOldTable = parts.foldedNames(old.stream());
    Set<String> taken = new HashSet<>(inOldTable);
    taken.addAll(parts.foldedNames(target.stream()));
    String prefix = parts.prefix();
    for (int i = 0; i < target.size(); i++) {
      String name = oldNames.get(i);
      if (name == null) {
        name = parts.name().apply(target.get(i));
        boolean inAnotherTable =
            prefix != null
                && oldConstraints.contains(fold(name))
                && !inOldTable.contains(fold(name));
        if (inAnotherTable || Names.contains(oldNames.values(), name)) {
          name = freeName(prefix == null ? name + "_" : prefix, taken);
        }
      }
      target.set(i, parts.withName().apply(target.get(i), name));
    }
  }

  /**
   * The old name of each new part that has one, by its position. Parts are paired by definition,
   * first those that also have the same name.
   */
  private static <T> Map<Integer, String> oldNames(
      Parts<T> parts, Collection<T> old, List<T> target) {
    Set<String> fixedNames =
        parts.foldedNames(target.stream().filter(parts.isInterchangeable().negate()));
    List<T> unpaired =
        new ArrayList<>(
            old.stream()
                .filter(parts.isInterchangeable())
                .filter(part -> !fixedNames.contains(fold(parts.name().apply(part))))
                .toList());
    Map<Integer, String> oldNames = new HashMap<>();
    for (boolean sameName : List.of(true, false)) {
      for (int i = 0; i < target.size(); i++) {
        T part = target.get(i);
        if (oldNames.containsKey(i) || !parts.isInterchangeable().test(part)) {
          continue;
        }
        Optional<T> partner =
            unpaired.stream()
                .filter(
                    other -> parts.definition().apply(other).equals(parts.definition().apply(part)))
                .filter(
                    other ->
                        !sameName || parts.name().apply(other).equals(parts.name().apply(part)))
                .findFirst();
        if (partner.isPresent()) {
          unpaired.remove(partner.get());
          oldNames.put(i, parts.name().apply(partner.get()));
        }
      }
    }
    return oldNames;
  }

  private String freeName(String prefix, Set<String> taken) {
    int number = 2;
    while (allConstraints.contains(fold(prefix + number)) || !taken.add(fold(prefix + number))) {
      number++;
    }
    return prefix + number;
  }
}
