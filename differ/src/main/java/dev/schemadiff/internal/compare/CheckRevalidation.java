package dev.schemadiff.internal.compare;

import static dev.schemadiff.model.internal.flavor.Capability.REVALIDATES_CHECKS;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;

/**
 * When MySQL alters any column, it compares the old and new types of the columns that checks read.
 * It takes some types for changed although they are not, and so copies the table to run the checks
 * again:
 *
 * <pre>
 * CREATE TABLE t (a INT, d DATE, CHECK (d > '2000-01-01'));
 * ALTER TABLE t MODIFY a INT COMMENT 'x', ALGORITHM=INPLACE; -- error 1845
 * </pre>
 */
public final class CheckRevalidation {
  private CheckRevalidation() {}

  public static boolean happensIn(Table table, Flavor flavor) {
    return flavor.has(REVALIDATES_CHECKS)
        && table.checks().values().stream()
            .filter(Check::enforced)
            .flatMap(check -> check.condition().columns().stream())
            .map(name -> table.column(name).orElseThrow().type().kind())
            .anyMatch(CheckRevalidation::looksChanged);
  }

  /** These are ENUM, SET, the temporal types, and all sizes of TEXT and BLOB but the plain one. */
  private static boolean looksChanged(TypeKind kind) {
    return kind.isTextOrBlob()
        ? kind.bytes() != TypeKind.BLOB.bytes()
        : kind.family() == TypeKind.Family.MEMBERS || kind.family() == TypeKind.Family.TEMPORAL;
  }
}
