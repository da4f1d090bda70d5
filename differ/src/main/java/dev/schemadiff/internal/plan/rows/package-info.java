/**
 * The steps that write rows: the first values of Hibernate's id generators, seed rows, and
 * backfills. {@link dev.schemadiff.internal.plan.rows.RowWork} finds what is to be written, and
 * {@link dev.schemadiff.internal.plan.rows.RowPlanner} puts it among the tables' statements.
 */
@NullMarked
package dev.schemadiff.internal.plan.rows;

import org.jspecify.annotations.NullMarked;
