/**
 * What a server does to a table's definition before it stores it: a class for each silent change,
 * and for each kind of refusal. {@link dev.schemadiff.model.internal.rules.TableDraft} runs them in
 * order.
 */
@NullMarked
package dev.schemadiff.model.internal.rules;

import org.jspecify.annotations.NullMarked;
