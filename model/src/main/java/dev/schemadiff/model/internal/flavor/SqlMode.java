package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Capability.NO_AUTO_CREATE_USER_REMOVED;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_ZERO_DATES_BY_DEFAULT;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Names;
import java.util.Collection;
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

  private static final List<String> KNOWN_FLAGS =
      List.of(
          "ALLOW_INVALID_DATES",
          "ANSI",
          "ANSI_QUOTES",
          "DB2",
          "EMPTY_STRING_IS_NULL",
          "ERROR_FOR_DIVISION_BY_ZERO",
          "HIGH_NOT_PRECEDENCE",
          "IGNORE_BAD_TABLE_OPTIONS",
          "IGNORE_SPACE",
          "MAXDB",
          "MSSQL",
          "MYSQL323",
          "MYSQL40",
          "NO_AUTO_CREATE_USER",
          "NO_AUTO_VALUE_ON_ZERO",
          "NO_BACKSLASH_ESCAPES",
          "NO_DIR_IN_CREATE",
          "NO_ENGINE_SUBSTITUTION",
          "NO_FIELD_OPTIONS",
          "NO_KEY_OPTIONS",
          "NO_TABLE_OPTIONS",
          "NO_UNSIGNED_SUBTRACTION",
          "NO_ZERO_DATE",
          "NO_ZERO_IN_DATE",
          "ONLY_FULL_GROUP_BY",
          "ORACLE",
          "PAD_CHAR_TO_FULL_LENGTH",
          "PIPES_AS_CONCAT",
          "POSTGRESQL",
          "REAL_AS_FLOAT",
          "SIMULTANEOUS_ASSIGNMENT",
          "STRICT_ALL_TABLES",
          "STRICT_TRANS_TABLES",
          "TIME_ROUND_FRACTIONAL",
          "TIME_TRUNCATE_FRACTIONAL",
          "TRADITIONAL");

  /**
   * The modes that refuse a date with zeros. TRADITIONAL is one of them, as it turns the other two
   * on.
   */
  public static final List<String> AGAINST_ZERO_DATES =
      List.of("NO_ZERO_DATE", "NO_ZERO_IN_DATE", "TRADITIONAL");

  /** The modes that turn strict mode on. */
  public static final List<String> STRICT =
      List.of("STRICT_TRANS_TABLES", "STRICT_ALL_TABLES", "TRADITIONAL");

  /** Throws {@link IllegalArgumentException} if a value has a mode that no server knows. */
  public static void requireKnown(String text) {
    for (String part : text.toUpperCase(Locale.ROOT).split(",", -1)) {
      String flag = part.strip();
      if (!flag.isEmpty() && !KNOWN_FLAGS.contains(flag)) {
        throw new IllegalArgumentException(
            "there is no sql_mode "
                + quote(flag)
                + Names.nearest(flag, KNOWN_FLAGS)
                    .map(near -> "; did you mean " + quote(near) + "?")
                    .orElse(""));
      }
    }
  }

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

  public SqlMode without(Collection<String> others) {
    Set<String> rest = new TreeSet<>(flags);
    rest.removeAll(others);
    return new SqlMode(Collections.unmodifiableSet(rest));
  }

  public SqlMode with(String flag) {
    Set<String> more = new TreeSet<>(flags);
    more.add(flag);
    return new SqlMode(Collections.unmodifiableSet(more));
  }

  /** This mode without all that makes text mean something else than in the stock one. */
  public SqlMode withStockSyntax() {
    return without(SYNTAX_FLAGS)
        .without(ANSI_COMBINATIONS)
        .without(List.of("EMPTY_STRING_IS_NULL"));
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

  /** The modes in this value that a server refuses to set (error 1231). */
  public List<String> unknownTo(Flavor flavor) {
    return flags.stream().filter(flag -> !exists(flag, flavor)).toList();
  }

  private static boolean exists(String flag, Flavor flavor) {
    return switch (flag) {
      case "NO_AUTO_CREATE_USER" -> !flavor.has(NO_AUTO_CREATE_USER_REMOVED);
      case "DB2",
          "MAXDB",
          "MSSQL",
          "MYSQL323",
          "MYSQL40",
          "ORACLE",
          "POSTGRESQL",
          "NO_FIELD_OPTIONS",
          "NO_KEY_OPTIONS",
          "NO_TABLE_OPTIONS" ->
          flavor.has(Capability.COMPATIBILITY_MODES);
      case "EMPTY_STRING_IS_NULL", "IGNORE_BAD_TABLE_OPTIONS", "SIMULTANEOUS_ASSIGNMENT" ->
          flavor.has(Capability.MODES_OF_MARIADB);
      case "TIME_ROUND_FRACTIONAL" -> flavor.has(Capability.TIME_ROUND_FRACTIONAL_MODE);
      case "TIME_TRUNCATE_FRACTIONAL" -> flavor.has(Capability.TIME_TRUNCATE_FRACTIONAL_MODE);
      default -> true;
    };
  }
}
