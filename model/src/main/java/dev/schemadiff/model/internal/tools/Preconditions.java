package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The preconditions of a Liquibase changeset, which are tried on the schema so far:
 *
 * <pre>
 * --preconditions onFail:MARK_RAN
 * --precondition-sql-check expectedResult:0 SELECT COUNT(*) FROM information_schema.tables WHERE …
 * </pre>
 *
 * @param found the lines that state them
 */
record Preconditions(Lines lines, List<Integer> found) {
  private static final Pattern CONDITION =
      Pattern.compile("(?is)\\s*--\\s*precondition-(\\S*)\\s*(.*)");
  private static final Pattern SQL_CHECK =
      Pattern.compile("(?is)(?:expectedResult:)?(?:'([^']+)'|\"([^\"]+)\"|(\\w+)) (.*?);?\\s*");

  /**
   * Whether the changeset runs.
   *
   * @param matters false for a changeset that cannot change the schema
   */
  boolean allow(boolean matters, ToolRun run) {
    for (int line : found) {
      Matcher condition = CONDITION.matcher(lines.get(line));
      if (!matters || !condition.matches()) {
        continue;
      }
      Location at = lines.location(line);
      try {
        if (!holds(condition.group(1), condition.group(2), at, run)) {
          return runsDespite("onFail", at, "this precondition fails", run);
        }
      } catch (Refusal refusal) {
        // Our own failure to read a query is no proof that the server would refuse it.
        if (skips("onFail") || skips("onError")) {
          throw run.cannotKnow(
              at, "this precondition decides whether DDL runs, but ", refusal.reason());
        }
        run.warn(
            Code.ASSUMED_OUTCOME,
            at,
            "this precondition is taken to hold, as Liquibase would not skip the changeset, though"
                + " ",
            refusal.reason());
      }
    }
    return true;
  }

  /** What {@code onFail} or {@code onError} says. */
  private String action(String event) {
    return found.stream()
        .filter(line -> !CONDITION.matcher(lines.get(line)).matches())
        .flatMap(line -> new Attributes(lines.get(line)).get(event).stream())
        .findFirst()
        .orElse("HALT")
        .toUpperCase(Locale.ROOT);
  }

  private boolean skips(String event) {
    return List.of("MARK_RAN", "CONTINUE").contains(action(event));
  }

  /** Whether the changeset still runs after a precondition has failed. */
  private boolean runsDespite(String event, Location at, String problem, ToolRun run) {
    if (action(event).equals("HALT")) {
      throw run.cannotKnow(
          at, problem + " on the schema that the earlier changesets give, so Liquibase halts");
    }
    if (!skips(event)) {
      run.warn(Code.ASSUMED_OUTCOME, at, problem + ", and the changeset is run all the same");
    }
    return !skips(event);
  }

  private static boolean holds(String kind, String text, Location at, ToolRun run) {
    if (kind.equals("sql-check")) {
      Matcher check = SQL_CHECK.matcher(text);
      if (!check.matches()) {
        throw at.error(
            Code.INVALID_HISTORY,
            "this is written --precondition-sql-check expectedResult:VALUE QUERY");
      }
      Optional<String> expected =
          Stream.of(check.group(1), check.group(2), check.group(3))
              .flatMap(Stream::ofNullable)
              .findFirst();
      return run.valueOf(check.group(4), at).equals(expected);
    }
    if (!kind.equals("table-exists") && !kind.equals("view-exists")) {
      throw run.cannotKnow(at, "schemadiff does not know the precondition " + quote(kind));
    }
    Attributes words = new Attributes(text);
    String noun = kind.replace("-exists", "");
    String name =
        words
            .get(noun)
            .orElseThrow(
                () -> at.error(Code.INVALID_HISTORY, "this precondition needs " + noun + ":NAME"));
    String query =
        "SELECT COUNT(*) FROM information_schema.tables WHERE table_schema = %s AND table_name = %s AND table_type %s 'VIEW'"
            .formatted(
                words.get("schema").map(Quoting::string).orElse("DATABASE()"),
                Quoting.string(name),
                noun.equals("view") ? "=" : "<>");
    return !run.valueOf(query, at).equals(Optional.of("0"));
  }
}
