package dev.schemadiff.internal.view;

import dev.schemadiff.Change;
import dev.schemadiff.Cost;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.Risk;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.review.Reviewed;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The public form of a reviewed statement. */
record ReviewedStatementView(
    Optional<SourceLocation> location,
    String sql,
    Outcome outcome,
    Optional<String> table,
    List<Change> changes,
    List<Risk> risks,
    Optional<Cost> cost,
    OptionalLong tableRows,
    OptionalLong tableBytes)
    implements ReviewedStatement {

  /** A hand-written statement, whose changes are its own. */
  static ReviewedStatement of(Reviewed.Entry entry, Flavor flavor) {
    StatementChanges statement = entry.changes();
    IdentityHashMap<Object, Change> views = new IdentityHashMap<>();
    IdentityHashMap<Change, List<Risk>> risksOfChanges = new IdentityHashMap<>();
    List<Change> changes = new ArrayList<>();
    if (statement != null) {
      PublicChanges converter =
          new PublicChanges(name -> Optional.ofNullable(statement.diff()), flavor);
      statement
          .effect()
          .changes()
          .forEach(
              change -> {
                List<Risk> own = new ArrayList<>();
                Change view = converter.of(change, Collections.unmodifiableList(own));
                views.put(change, view);
                risksOfChanges.put(view, own);
                changes.add(view);
              });
    }
    List<Risk> risks = new ArrayList<>();
    entry
        .assessment()
        .risks()
        .forEach(
            risk -> {
              Optional<Change> cause = risk.cause().map(views::get);
              Risk view = new RiskView(Risk.Kind.valueOf(risk.kind().name()), risk.reason(), cause);
              risks.add(view);
              cause.map(risksOfChanges::get).ifPresent(own -> own.add(view));
            });
    return of(entry, List.copyOf(changes), List.copyOf(risks));
  }

  static ReviewedStatement of(Reviewed.Entry entry, List<Change> changes, List<Risk> risks) {
    TableSize size = entry.assessment().size();
    return new ReviewedStatementView(
        Optional.ofNullable(entry.location()),
        Passwords.mask(entry.sql()),
        entry.outcome(),
        Optional.ofNullable(entry.table()).map(ObjectName::toString),
        changes,
        risks,
        Optional.ofNullable(entry.assessment().cost()).map(CostView::new),
        size == null ? OptionalLong.empty() : OptionalLong.of(size.rows()),
        size == null ? OptionalLong.empty() : OptionalLong.of(size.bytes()));
  }

  @Override
  public String toString() {
    return sql;
  }
}
