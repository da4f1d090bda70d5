/**
 * Reviews a change. For two folders of migrations, {@link
 * dev.schemadiff.internal.review.MigrationReview} runs each new statement on the catalog that the
 * old ones leave. For any other two sources, {@link dev.schemadiff.internal.review.PlanReview}
 * looks at the plan between them.
 */
@NullMarked
package dev.schemadiff.internal.review;

import org.jspecify.annotations.NullMarked;
