package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs CREATE VIEW and ALTER VIEW. A view's query is bound to the tables and views that exist at
 * that point, so {@code SELECT *} keeps the columns that it had then.
 */
public final class Views {
  private Views() {}

  static void create(CreateView create, StatementContext run) {
    ObjectName name = run.qualified(create.name());
    if (create.alter()) {
      run.store().require(ObjectKind.VIEW, name, run.at());
    }
    if (!run.mayCreate(ObjectKind.VIEW, name, create.ifPresent())) {
      return;
    }
    View view = create.view();
    // ALTER VIEW, unlike CREATE OR REPLACE, keeps a definer that it does not state.
    if (create.alter() && view.definer() == null) {
      view =
          view.withDefiner(((View) run.store().require(ObjectKind.VIEW, name, run.at())).definer());
    }
    run.put(name, bind(view, name, databaseForNames(name, run), run.catalog(), run.store()));
  }

  /**
   * The database in which the query's unqualified names are looked up. That is the current one, or
   * the view's own if the source has none in use.
   */
  private static String databaseForNames(ObjectName view, StatementContext run) {
    String current = run.session().database;
    if (current == null
        || (current.equals(Schema.UNNAMED) && run.store().objectsIn(current).isEmpty())) {
      return ObjectStore.databaseOf(view);
    }
    return current;
  }

  /**
   * Binds views again at the end of a source, as one may have come before the tables that it reads.
   */
  static void bindRemaining(Catalog catalog, ObjectStore store) {
    Set<ObjectName> seen = new HashSet<>();
    store
        .snapshot()
        .all(View.class)
        .forEach(view -> rebind(view.name().in(Schema.UNNAMED), seen, catalog, store));
  }

  private static void rebind(
      ObjectName name, Set<ObjectName> seen, Catalog catalog, ObjectStore store) {
    if (!seen.add(name) || !(store.find(ObjectKind.VIEW, name).orElse(null) instanceof View view)) {
      return;
    }
    String context =
        view.query()
            .otherContext()
            .map(catalog::databaseNamed)
            .orElse(ObjectStore.databaseOf(name));
    // The views that this one reads come first, as their columns may depend on what they read.
    bind(
        view.query().anew(),
        name,
        context,
        catalog,
        other -> {
          rebind(other, seen, catalog, store);
          return Optional.empty();
        });
    Query bound =
        bind(
            view.query().withEssentialBindings(),
            name,
            context,
            catalog,
            other -> other.equals(name) ? Optional.empty() : store.relation(other));
    store.put(ObjectStore.databaseOf(name), withQuery(view, name, bound));
  }

  private static View bind(
      View view, ObjectName name, String context, Catalog catalog, ObjectStore store) {
    return withQuery(
        view,
        name,
        bind(
            view.query(),
            name,
            context,
            catalog,
            other -> other.equals(name) ? Optional.empty() : store.relation(other)));
  }

  /**
   * The server stores ALGORITHM=MERGE as UNDEFINED if it cannot merge the query, as with GROUP BY.
   */
  private static View withQuery(View view, ObjectName name, Query query) {
    boolean demoted =
        view.algorithm() == View.Algorithm.MERGE
            && query.resolved().filter(resolved -> !resolved.mergeable()).isPresent();
    return view.with(name.name(), demoted ? View.Algorithm.UNDEFINED : view.algorithm(), query);
  }

  static Query bind(
      Query query,
      ObjectName name,
      String context,
      Catalog catalog,
      Function<ObjectName, Optional<SchemaObject>> lookup) {
    return query.bind(
        catalog.writtenName(ObjectStore.databaseOf(name)),
        catalog.writtenName(context),
        catalog.server().names(),
        other ->
            lookup
                .apply(
                    new ObjectName(
                        catalog.databaseNamed(ObjectStore.databaseOf(other)), other.name()))
                .flatMap(Views::asRelation));
  }

  /** The columns that a query sees in a table or view. */
  public static Optional<Relation> asRelation(SchemaObject object) {
    if (object instanceof View view) {
      return Optional.of(view.query());
    }
    if (!(object instanceof Table table)) {
      return Optional.empty();
    }
    return Optional.of(
        new Relation.Fixed(
            table.columns().stream()
                .map(
                    column ->
                        new Relation.Field(
                            column.name(), column.charset().orElse(null), !column.invisible()))
                .toList()));
  }
}
