package dev.schemadiff.model.internal.source;

import dev.schemadiff.model.internal.schema.ObjectKind;
import java.util.Map;
import java.util.Set;

/**
 * What the account that has read a live server may do to views and stored programs.
 *
 * @param name as SQL, in the form that a DEFINER clause has
 * @param namesAnyDefiner whether it may give an object another account as its definer
 * @param guardsBinaryLog whether the binary log is on and log_bin_trust_function_creators is off,
 *     so that creating a function or trigger needs a further privilege (error 1419)
 * @param passesBinaryLog the kinds of object for which it has that privilege
 * @param creates the kinds that it may create, by database
 * @param drops the kinds that it may drop or replace, by database
 */
public record Account(
    String name,
    boolean namesAnyDefiner,
    DefinerLimits limits,
    boolean guardsBinaryLog,
    Set<ObjectKind> passesBinaryLog,
    Map<String, Set<ObjectKind>> creates,
    Map<String, Set<ObjectKind>> drops) {}
