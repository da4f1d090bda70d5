package dev.schemadiff.model.internal.query.names;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.query.syntax.Tree.CommonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Derived;
import dev.schemadiff.model.internal.query.syntax.Tree.From;
import dev.schemadiff.model.internal.query.syntax.Tree.Join;
import dev.schemadiff.model.internal.query.syntax.Tree.JsonTable;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.query.syntax.Tree.Source;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import java.util.List;

/** Resolves one FROM clause. */
final class FromNames {
  private final NameResolver resolver;
  private final NameResolver.Place place;

  FromNames(NameResolver resolver, NameResolver.Place place) {
    this.resolver = resolver;
    this.place = place;
  }

  Tables resolve(From from) {
    return resolve(from, Tables.NONE);
  }

  /**
   * A comma binds less tightly than JOIN. So in {@code a, b JOIN c ON a.x = c.x}, the condition
   * cannot see a.
   *
   * @param before the tables to the left of the bracket that {@code from} is in
   */
  private Tables resolve(From from, Tables before) {
    Tables beforeComma = Tables.NONE;
    Tables joined = Tables.NONE;
    for (Join join : from.joins()) {
      if (join.kind() == Tree.JoinKind.COMMA) {
        beforeComma = beforeComma.join(joined, List.of());
        joined = Tables.NONE;
      }
      Tables right =
          source(join.source(), before.join(beforeComma, List.of()).join(joined, List.of()));
      joined =
          from.isNested()
              ? joined.join(right, List.of()).inexact()
              : joined.join(right, shared(join, joined, right));
      for (Value condition : join.on()) {
        resolver.filter(condition, place.inside(joined));
      }
    }
    return beforeComma.join(joined, List.of());
  }

  private List<String> shared(Join join, Tables left, Tables right) {
    for (Name column : join.using()) {
      resolver.column(column, NameScope.EMPTY.inside(left));
      resolver.column(column, NameScope.EMPTY.inside(right));
    }
    return join.kind() == Tree.JoinKind.NATURAL
        ? left.sharedWith(right)
        : join.using().stream().map(Name::name).distinct().toList();
  }

  private Tables source(Source source, Tables left) {
    if (source instanceof From bracket) {
      return resolve(bracket, left);
    }
    if (source instanceof JsonTable json) {
      resolver.value(json.document(), place.inside(left));
      return Tables.of(new Tables.Member(json.alias(), null, Columns.named(json.columns())));
    }
    return Tables.of(
        source instanceof Derived derived ? derived(derived, left) : table((TableRef) source));
  }

  private Tables.Member derived(Derived derived, Tables left) {
    NameScope outer =
        resolver.flavor.has(Capability.DERIVED_TABLES_SEE_OUTER_QUERIES)
            ? place.scope()
            : NameScope.EMPTY;
    Columns result =
        resolver.query(
            derived.query(), place.in(derived.isLateral() ? place.scope().inside(left) : outer));
    return new Tables.Member(
        derived.alias(),
        null,
        resolver.named(
            result, derived.columns(), derived.query().at(), " in " + quote(derived.alias())));
  }

  private Tables.Member table(TableRef table) {
    String alias = requireNonNullElse(table.alias(), table.name().name());
    return CommonTables.find(place.commonTables(), table.name())
        .map(common -> new Tables.Member(alias, null, columnsOf(common)))
        .orElseGet(() -> new Tables.Member(alias, table.name(), resolver.stored(table)));
  }

  private Columns columnsOf(CommonTables common) {
    if (common.columns != null) {
      return common.columns;
    }
    CommonTable definition = common.definition;
    List<String> listed = definition.columns();
    common.columns =
        listed.isEmpty()
            ? Columns.withoutStars(definition.query()).orElse(Columns.UNKNOWN)
            : Columns.named(listed);
    // Under RECURSIVE, MariaDB lets each one read any other.
    Columns result =
        resolver.query(
            definition.query(),
            new NameResolver.Place(
                common.scope, definition.isRecursive() ? place.commonTables() : common.earlier));
    Columns columns =
        resolver.named(
            result, listed, definition.name().at(), " in " + quote(definition.name().name()));
    common.columns = columns;
    return columns;
  }
}
