/**
 * The upgrade report: what another server would refuse in a schema, or would store differently.
 * {@link dev.schemadiff.internal.lint.upgrade.UpgradeReport} runs it.
 */
@NullMarked
package dev.schemadiff.internal.lint.upgrade;

import org.jspecify.annotations.NullMarked;
