package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.RESOLVES_INFORMATION_SCHEMA_IN_BODIES;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Declared;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.SystemTables;
import dev.schemadiff.model.internal.flavor.SystemVariables;
import java.util.Map;
import java.util.Set;

/** Finds the system variables, system tables and collations that the target lacks. */
final class LostNames {
  private static final Set<String> SCOPES = Set.of("GLOBAL", "SESSION", "LOCAL");
  private static final Map<String, String> NEW_VARIABLES =
      Map.of("tx_isolation", "transaction_isolation", "tx_read_only", "transaction_read_only");

  private LostNames() {}

  static void find(ScannedSql sql) {
    for (int i = 0; i < sql.size(); i++) {
      if (sql.has(i, "@@")) {
        variable(sql, i, SCOPES.contains(sql.key(i + 1)) && sql.has(i + 2, ".") ? i + 3 : i + 1);
      } else if (sql.has(i, "COLLATE")) {
        collation(sql, i + 1);
      } else if (sql.has(i + 1, ".") && sql.token(i).isName()) {
        table(sql, i);
      }
    }
  }

  /**
   * Looks at a statement such as {@code SET a = 1, SESSION b = 2}, where a may be the program's
   * own.
   */
  static void findAssigned(ScannedSql sql, int start, Declared declared) {
    int last = sql.endOfStatement(start);
    for (int i = start; sql.has(start, "SET") && i <= last; i = sql.after(i)) {
      int name = SCOPES.contains(sql.key(i + 1)) ? i + 2 : i + 1;
      boolean startsAssignment = i == start || sql.has(i, ",");
      boolean isAssigned = startsAssignment && (sql.has(name + 1, "=") || sql.has(name + 1, ":="));
      if (isAssigned
          && (name > i + 1 || !declared.has(Declaration.Kind.VARIABLE, sql.token(name).value()))) {
        variable(sql, i + 1, name);
      }
    }
  }

  private static void variable(ScannedSql sql, int first, int place) {
    Move move = sql.move;
    String name = fold(sql.token(place).value());
    if (!SystemVariables.mayExist(move.from, name)
        || SystemVariables.mayExist(move.to, name)
        || !SystemVariables.areAllKnown(move.to)) {
      return;
    }
    Incompatibility found =
        sql.add(
                place,
                place,
                "@@" + name,
                "uses the system variable " + name + ", which " + move.to + " does not have")
            .withErrorNumber(1193)
            .triedWith(sql.replace(first, place, "@removed"));
    String newName = NEW_VARIABLES.get(name);
    if (newName != null) {
      found.advising("it is " + newName + " there");
      if (SystemVariables.mayExist(move.from, newName)) {
        found.fixedBy(sql.replace(place, place, newName));
      }
    }
  }

  private static void collation(ScannedSql sql, int place) {
    Move move = sql.move;
    Collation.find(sql.token(place).value(), move.from)
        .filter(collation -> MovedCollations.isUnknown(collation, move))
        .ifPresent(
            collation -> {
              Collation shared = MovedCollations.shared(collation, move);
              Incompatibility found =
                  sql.add(
                          place,
                          place,
                          collation.name(),
                          "uses the collation "
                              + collation.sql(move.from)
                              + ", which "
                              + move.to
                              + " does not have")
                      .withErrorNumber(1273);
              // MariaDB's uca1400_ai_ci goes with any character set, and no other name does.
              if (fold(sql.token(place).value()).startsWith(shared.charset().id())) {
                found
                    .advising(
                        "both servers have "
                            + shared.sql(move.from)
                            + ", in which some text sorts and compares differently")
                    .fixedBy(sql.replace(place, place, shared.sql(move.from)));
              } else {
                found.triedWith(sql.replace(place - 1, place, ""));
              }
            });
  }

  private static void table(ScannedSql sql, int place) {
    String name = fold(sql.token(place).value() + "." + sql.token(place + 2).value());
    if (SystemTables.isLost(name, sql.move.from, sql.move.to)) {
      boolean isOrdinary = name.startsWith("mysql.");
      boolean isResolved =
          sql.isView() || (!isOrdinary && sql.move.to.has(RESOLVES_INFORMATION_SCHEMA_IN_BODIES));
      sql.add(
              place,
              place + 2,
              name,
              "uses the table " + name + ", which " + sql.move.to + " does not have")
          .withErrorNumber(isOrdinary ? 1146 : 1109)
          .refusedIf(isResolved);
    }
  }
}
