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
import org.jspecify.annotations.Nullable;

/**
 * Lets an index or constraint keep its old name, where names are ignored or are both the server's
 * own.
 */
final class KeptNames {
  private final Options options;
  private final Flavor flavor;
  private final boolean trueNames;
  private final Set<String> oldConstraints = new HashSet<>();
  private final Set<String> allConstraints = new HashSet<>();

  KeptNames(Options options, Flavor flavor, boolean trueNames, Schema old, Schema fresh) {
    this.options = options;
    this.flavor = flavor;
    this.trueNames = trueNames;
    if (options.ignores(Ignore.CONSTRAINT_NAMES)) {
      old.all(Table.class)
          .forEach(
              table -> {
                oldConstraints.addAll(table.object().foreignKeys().keySet());
                oldConstraints.addAll(table.object().checks().keySet());
              });
      fresh
          .all(Table.class)
          .forEach(
              table -> {
                allConstraints.addAll(table.object().foreignKeys().keySet());
                allConstraints.addAll(table.object().checks().keySet());
              });
      allConstraints.addAll(oldConstraints);
    }
  }

  Table keep(Table old, Table fresh) {
    boolean anyConstraint = options.ignores(Ignore.CONSTRAINT_NAMES);
    boolean anyIndex = options.ignores(Ignore.INDEX_NAMES);
    if (!anyConstraint && !anyIndex && !trueNames) {
      return fresh;
    }
    return fresh.with(
        target -> {
          String keyPrefix = GeneratedNames.foreignKeyPrefix(fresh.name(), flavor);
          match(
              old.foreignKeys().values(),
              target.foreignKeys,
              ForeignKey::name,
              (key, name) -> new ForeignKey(name, key.reference()),
              ForeignKey::reference,
              key -> isLoose(key.name(), keyPrefix),
              keyPrefix);
          String checkPrefix = GeneratedNames.checkPrefix(fresh.name(), flavor);
          match(
              old.checks().values(),
              target.checks,
              Check::name,
              Check::withName,
              Check::condition,
              check -> isLoose(check.name(), checkPrefix),
              checkPrefix);
          match(
              old.indexes().values(),
              target.indexes,
              Index::name,
              Index::withName,
              this::indexDefinition,
              index ->
                  anyIndex
                      || (anyConstraint
                          && (Unshown.looksImplicit(index, old)
                              || Unshown.looksImplicit(index, fresh)))
                      || (trueNames && GeneratedNames.number(index.name(), keyPrefix) > 0)
                      || (trueNames && index.isImplicit() && isNamedByItsColumn(index)),
              null);
        });
  }

  /**
   * A key that is added again under its generated name brings an index of that name, in the place
   * of one named after its column.
   */
  private static boolean isNamedByItsColumn(Index index) {
    return index.name().matches(Pattern.quote(index.shape().columns().get(0)) + "(_\\d+)?");
  }

  private IndexShape indexDefinition(Index index) {
    IndexShape shape = index.shape().withHidden(false);
    return options.ignores(Ignore.COMMENTS) ? shape.withComment(null) : shape;
  }

  private boolean isLoose(String name, String prefix) {
    return options.ignores(Ignore.CONSTRAINT_NAMES)
        || (trueNames && GeneratedNames.number(name, prefix) > 0);
  }

  /**
   * Pairs items by definition, those of one name first. An item whose name is then taken gets the
   * next that is free.
   */
  private <T> void match(
      Collection<T> old,
      List<T> target,
      Function<T, String> nameOf,
      BiFunction<T, String, T> rename,
      Function<T, Object> definition,
      Predicate<T> loose,
      @Nullable String prefix) {
    List<T> unpaired = new ArrayList<>(old.stream().filter(loose).toList());
    Map<Integer, String> kept = new HashMap<>();
    Set<String> fixed =
        target.stream()
            .filter(loose.negate())
            .map(nameOf)
            .map(Names::fold)
            .collect(Collectors.toSet());
    for (boolean sameName : List.of(true, false)) {
      for (int i = 0; i < target.size(); i++) {
        T item = target.get(i);
        Optional<T> partner =
            kept.containsKey(i) || !loose.test(item)
                ? Optional.empty()
                : unpaired.stream()
                    .filter(
                        earlier ->
                            definition.apply(earlier).equals(definition.apply(item))
                                && !fixed.contains(fold(nameOf.apply(earlier)))
                                && (!sameName || nameOf.apply(earlier).equals(nameOf.apply(item))))
                    .findFirst();
        if (partner.isPresent()) {
          unpaired.remove(partner.get());
          kept.put(i, nameOf.apply(partner.get()));
        }
      }
    }
    Set<String> own = old.stream().map(nameOf).map(Names::fold).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>(own);
    target.forEach(item -> taken.add(fold(nameOf.apply(item))));
    for (int i = 0; i < target.size(); i++) {
      String name = nameOf.apply(target.get(i));
      boolean elsewhere =
          prefix != null && oldConstraints.contains(fold(name)) && !own.contains(fold(name));
      if (!kept.containsKey(i) && (elsewhere || Names.contains(kept.values(), name))) {
        name = freeName(prefix == null ? name + "_" : prefix, taken);
      }
      target.set(i, rename.apply(target.get(i), kept.getOrDefault(i, name)));
    }
  }

  private String freeName(String prefix, Set<String> taken) {
    int number = 2;
    while (allConstraints.contains(fold(prefix + number)) || !taken.add(fold(prefix + number))) {
      number++;
    }
    return prefix + number;
  }
}
