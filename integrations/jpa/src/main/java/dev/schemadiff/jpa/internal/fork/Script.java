package dev.schemadiff.jpa.internal.fork;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lays Hibernate's statements out as a file. Each column has a line of its own for errors to point
 * at, and comments say what the DDL does not:
 *
 * <pre>
 * -- schemadiff: generator `kiln_seq` serves `kiln`.`id` step 50
 * -- Entity: com.example.Kiln
 * create table kiln_seq (
 *   next_val bigint
 * ) engine=InnoDB;
 * </pre>
 */
public final class Script {
  public static final String ENTITY_LABEL = "-- Entity: ";

  private static final String NAME = "(?:`[^`]*`|[^\\s.`(]+)";
  private static final Pattern LAST_NAME = Pattern.compile("(?:" + NAME + "\\.)*(" + NAME + ")");
  private static final Pattern CREATE =
      Pattern.compile("(?i)create (table|sequence) (?:if not exists )?(" + LAST_NAME + ")");
  private static final Pattern TOKEN =
      Pattern.compile("(?s)'(?:[^'\\\\]++|\\\\.)*+'|\"[^\"]*+\"|`[^`]*+`|/\\*.*?\\*/|, ?|.");

  private static final Pattern UPPER_BOUND_FIRST =
      Pattern.compile(
          "(?i)(check \\(\\(?)([^\\s()<]+)(<=-?\\d+)(\\)? and \\(?)\\2(>=-?\\d+)(?=\\))");

  private Script() {}

  static String text(
      List<String> statements,
      Map<String, Set<String>> entities,
      Map<String, Set<String>> generators) {
    StringBuilder text = new StringBuilder();
    for (String statement : statements) {
      text.append('\n');
      Optional<String> name = createdName(statement);
      for (String use : name.map(generators::get).orElse(Set.of())) {
        text.append(comment("-- schemadiff: " + use));
      }
      name.map(entities::get)
          .ifPresent(owners -> text.append(comment(ENTITY_LABEL + String.join(", ", owners))));
      text.append(name.isPresent() ? withLineBreaks(withLowerBoundsFirst(statement)) : statement)
          .append(";\n");
    }
    return text.toString();
  }

  /**
   * For a field with both {@code @Min} and {@code @Max}, Hibernate writes the bounds in an order
   * that changes from run to run. Each change would be a migration.
   *
   * <pre>check ((n&lt;=9) and (n&gt;=1))</pre>
   */
  private static String withLowerBoundsFirst(String statement) {
    return UPPER_BOUND_FIRST.matcher(statement).replaceAll("$1$2$5$4$2$3");
  }

  private static String comment(String line) {
    return line.replaceAll("\\R", " ") + "\n";
  }

  /** The table or sequence that the statement at the start of a text creates. */
  public static Optional<String> createdName(String text) {
    Matcher create = CREATE.matcher(text);
    return create.lookingAt() ? Optional.of(lastName(create.group(2))) : Optional.empty();
  }

  /**
   * The database in which the statement at the start of a text creates something, if it names one.
   */
  public static Optional<String> createdIn(String text) {
    Matcher create = CREATE.matcher(text);
    return create.lookingAt() && create.start(3) > create.start(2)
        ? Optional.of(lastName(text.substring(create.start(2), create.start(3) - 1)))
        : Optional.empty();
  }

  /** A name without its database and its backticks. */
  static String lastName(String qualified) {
    Matcher name = LAST_NAME.matcher(qualified);
    return (name.matches() ? name.group(1) : qualified).replace("`", "");
  }

  /** Breaks the line at the first pair of parentheses, and at each comma directly inside it. */
  private static String withLineBreaks(String statement) {
    StringBuilder text = new StringBuilder();
    int depth = 0;
    for (Matcher token = TOKEN.matcher(statement); token.find(); ) {
      String next = token.group();
      if (next.equals(")") && --depth == 0) {
        return text + "\n" + statement.substring(token.start());
      }
      boolean opens = next.equals("(") && depth++ == 0;
      boolean separates = next.startsWith(",") && depth == 1;
      text.append(opens || separates ? next.strip() + "\n  " : next);
    }
    return statement;
  }
}
