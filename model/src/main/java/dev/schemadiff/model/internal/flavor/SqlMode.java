package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Capability.NO_AUTO_CREATE_USER_REMOVED;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ZERO_DATES_BY_DEFAULT;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** A value of {@code sql_mode}, with combination modes spelled out. */
public record SqlMode(Set<String> flags) {
  private static final List<String> ANSI_LIKE =
      List.of("PIPES_AS_CONCAT", "ANSI_QUOTES", "IGNORE_SPACE");
  private static final Set<String> ANSI_COMBINATIONS =
      Set.of("ANSI", "DB2", "MAXDB", "MSSQL", "ORACLE", "POSTGRESQL");
  private static final Set<String> SYNTAX_FLAGS =
      Set.of(
          "ANSI_QUOTES",
          "PIPES_AS_CONCAT",
          "NO_BACKSLASH_ESCAPES",
          "HIGH_NOT_PRECEDENCE",
          "IGNORE_SPACE");

  /** The mode of a server that has no configuration. */
  public static SqlMode stock(Flavor flavor) {
    String common =
        "STRICT_TRANS_TABLES,ERROR_FOR_DIVISION_BY_ZERO,NO_AUTO_CREATE_USER,NO_ENGINE_SUBSTITUTION";
    return parse(
        common
            + (flavor.has(REFUSES_ZERO_DATES_BY_DEFAULT)
                ? ",ONLY_FULL_GROUP_BY,NO_ZERO_IN_DATE,NO_ZERO_DATE"
                : ""),
        flavor);
  }

  public static SqlMode parse(String text, Flavor flavor) {
    Set<String> flags = new TreeSet<>();
    for (String part : text.toUpperCase(Locale.ROOT).split(",", -1)) {
      String flag = part.strip();
      if (!flag.isEmpty()) {
        flags.add(flag);
      }
      if (ANSI_COMBINATIONS.contains(flag)) {
        flags.addAll(ANSI_LIKE);
      }
    }
    if (flags.contains("ANSI")) {
      flags.add("REAL_AS_FLOAT");
    }
    if (flags.contains("TRADITIONAL")) {
      flags.addAll(
          List.of(
              "STRICT_TRANS_TABLES",
              "STRICT_ALL_TABLES",
              "NO_ZERO_IN_DATE",
              "NO_ZERO_DATE",
              "ERROR_FOR_DIVISION_BY_ZERO",
              "NO_ENGINE_SUBSTITUTION"));
    }
    if (flavor.has(NO_AUTO_CREATE_USER_REMOVED)) {
      flags.remove("NO_AUTO_CREATE_USER");
    }
    return new SqlMode(Collections.unmodifiableSet(flags));
  }

  public boolean has(String flag) {
    return flags.contains(flag);
  }

  public boolean isStrict() {
    return has("STRICT_TRANS_TABLES") || has("STRICT_ALL_TABLES");
  }

  public boolean hasBackslashEscapes() {
    return !has("NO_BACKSLASH_ESCAPES");
  }

  public boolean hasAnsiQuotes() {
    return has("ANSI_QUOTES");
  }

  /** Whether text means something else in this mode than in the stock one. */
  public boolean changesSyntax() {
    return !Collections.disjoint(flags, SYNTAX_FLAGS);
  }

  @Override
  public String toString() {
    return String.join(",", flags);
  }
}
