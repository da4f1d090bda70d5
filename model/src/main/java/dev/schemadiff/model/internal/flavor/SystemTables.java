package dev.schemadiff.model.internal.flavor;

/** The tables of information_schema and mysql that only some servers have. */
public final class SystemTables {
  private static final NamesByRelease NAMES = new NamesByRelease("system-tables.txt");

  private SystemTables() {}

  /** Whether a table such as {@code mysql.proc} is on the first server and not on the second. */
  public static boolean isLost(String qualifiedName, Flavor from, Flavor to) {
    return NAMES.has(from, qualifiedName) && !NAMES.has(to, qualifiedName);
  }
}
