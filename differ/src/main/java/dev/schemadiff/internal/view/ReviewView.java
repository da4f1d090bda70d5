package dev.schemadiff.internal.view;

import dev.schemadiff.Review;
import dev.schemadiff.ReviewedStatement;
import dev.schemadiff.internal.lint.advice.Advice;
import dev.schemadiff.internal.lint.advice.LiveData;
import dev.schemadiff.internal.review.ChangeUnderReview;
import dev.schemadiff.internal.review.Reviewed;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.internal.text.DeepStack;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The public face of a review. */
public final class ReviewView extends LintReportView implements Review {
  private final ChangeUnderReview change;
  private final boolean isOfMigrations;
  private final List<ReviewedStatement> statements = new ArrayList<>();

  public static Review of(ChangeUnderReview change) {
    return new ReviewView(change, change.assess(new Advice(change.server(), null)));
  }

  @Override
  public Review withLiveData(Connection connection, Duration timeLimit) throws SQLException {
    return LiveData.use(
        connection,
        timeLimit,
        live ->
            DeepStack.call(
                () -> new ReviewView(change, change.assess(new Advice(change.server(), live)))));
  }

  private ReviewView(ChangeUnderReview change, Reviewed reviewed) {
    super(reviewed.findings());
    this.change = change;
    Migration plan = reviewed.plan();
    isOfMigrations = plan == null;
    ChangeViews views = plan == null ? null : ChangeViews.of(plan.comparison(), plan.assessments());
    for (int i = 0; i < reviewed.statements().size(); i++) {
      Reviewed.Entry entry = reviewed.statements().get(i);
      statements.add(
          views == null
              ? ReviewedStatementView.of(entry, change.server().flavor())
              : ReviewedStatementView.of(entry, views.ofStep(i), views.risksOfStep(i)));
    }
  }

  @Override
  public boolean isOfMigrations() {
    return isOfMigrations;
  }

  @Override
  public List<ReviewedStatement> statements() {
    return Collections.unmodifiableList(statements);
  }
}
