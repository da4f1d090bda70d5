/**
 * The workarounds that change the clauses of one ALTER TABLE, mostly by defining again something
 * that stays as it is. Each implements one hook:
 *
 * <ul>
 *   <li>{@link RedefinesExpression} and {@link ReadsThroughGeneratedColumns} for generated columns,
 *       defaults, checks and functional indexes;
 *   <li>{@link AddsIndexAgain}, {@link ReviewsKeptIndexes} and {@link PostponesVisibility} for
 *       indexes;
 *   <li>{@link AvoidsSetDefault}, {@link AddsPeriodAgain} and {@link StatesOption} for the rest.
 * </ul>
 */
@NullMarked
package dev.schemadiff.internal.workaround.clause;

import org.jspecify.annotations.NullMarked;
