package dev.schemadiff.internal.align;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.query.Query;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A view keeps the columns that its {@code *} had when it was created, and fails once one is gone:
 *
 * <pre>CREATE VIEW items AS SELECT * FROM item; ALTER TABLE item DROP price;</pre>
 *
 * No statement can create that view, so the new schema is taken to want it with today's columns.
 */
public final class StaleStarViews {
  private StaleStarViews() {}

  public static Schema refresh(Schema schema, Consumer<Diagnostic> warnings) {
    // A view over one that is refreshed may be broken by that.
    Schema refreshed = schema;
    for (Optional<Schema> next = refreshOne(refreshed, warnings);
        next.isPresent();
        next = refreshOne(refreshed, warnings)) {
      refreshed = next.get();
    }
    return refreshed;
  }

  private static Optional<Schema> refreshOne(Schema schema, Consumer<Diagnostic> warnings) {
    for (Named<View> named : schema.all(View.class)) {
      View view = named.object();
      Query query = view.query();
      Function<ObjectName, Optional<Relation>> lookup =
          read -> {
            ObjectName name = read.in(named.name().database());
            return schema
                .find(ObjectKind.TABLE, name)
                .or(() -> schema.find(ObjectKind.VIEW, name))
                .flatMap(Views::asRelation);
          };
      boolean starHasChanged = !query.stableUnder(lookup).text().equals(query.text());
      if (starHasChanged
          && !query.isReadableUnder(lookup)
          && query.rebound(lookup).resolved().isPresent()) {
        warnings.accept(
            view.origin()
                .location()
                .warning(
                    Code.STALE_VIEW,
                    "the * of view "
                        + named.name()
                        + " stands for a column that is dropped later; the view is taken with the"
                        + " columns that remain"));
        View again = view.with(view.name(), view.algorithm(), query.rebound(lookup));
        return Optional.of(
            schema.mapObjects(
                (name, object) ->
                    name.equals(named.name()) && object instanceof View ? again : object));
      }
    }
    return Optional.empty();
  }
}
