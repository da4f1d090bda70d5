/**
 * The workarounds that give a table more than its one main ALTER TABLE. Each implements one hook:
 *
 * <ul>
 *   <li>{@link PreparesTable} and {@link RevisesEarlyStages} for statements before the main one,
 *       and {@link FillsNewColumn} for those with an UPDATE;
 *   <li>{@link PostponesChange}, {@link PostponesPartitioning} and {@link NeedsCleanup} for
 *       statements after it.
 * </ul>
 */
@NullMarked
package dev.schemadiff.internal.workaround.stage;

import org.jspecify.annotations.NullMarked;
