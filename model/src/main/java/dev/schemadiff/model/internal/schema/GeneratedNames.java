package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_FOLLOW_TABLE;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEY_NAMES_PER_TABLE;

import dev.schemadiff.model.internal.flavor.Flavor;

/** The names that a server gives to constraints that have none, such as t_ibfk_1 and t_chk_1. */
public final class GeneratedNames {
  private GeneratedNames() {}

  public static String foreignKeyPrefix(String table, Flavor flavor) {
    return flavor.has(FOREIGN_KEY_NAMES_PER_TABLE) ? "" : table + "_ibfk_";
  }

  public static String checkPrefix(String table, Flavor flavor) {
    return flavor.has(CHECK_NAMES_FOLLOW_TABLE) ? table + "_chk_" : "CONSTRAINT_";
  }

  /** The number in a generated name, or 0 if the name is not one. */
  public static int number(String name, String prefix) {
    return name.startsWith(prefix) && name.substring(prefix.length()).matches("[1-9]\\d{0,8}")
        ? Integer.parseInt(name.substring(prefix.length()))
        : 0;
  }

  /** The table after RENAME TABLE t TO u, which also renames t_ibfk_1 to u_ibfk_1. */
  public static Table rename(Table table, String name, Flavor flavor) {
    return table.with(
        renamed -> {
          renamed.name = name;
          renamed.foreignKeys.replaceAll(
              foreignKey ->
                  new ForeignKey(
                      replacePrefix(
                          foreignKey.name(),
                          foreignKeyPrefix(table.name(), flavor),
                          foreignKeyPrefix(name, flavor)),
                      foreignKey.reference()));
          renamed.checks.replaceAll(
              check ->
                  check.withName(
                      replacePrefix(
                          check.name(),
                          checkPrefix(table.name(), flavor),
                          checkPrefix(name, flavor))));
        });
  }

  private static String replacePrefix(String name, String prefix, String other) {
    return name.startsWith(prefix) ? other + name.substring(prefix.length()) : name;
  }
}
