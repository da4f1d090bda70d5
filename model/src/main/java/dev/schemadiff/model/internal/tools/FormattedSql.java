package dev.schemadiff.model.internal.tools;

import dev.schemadiff.model.internal.text.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Cuts a file of Liquibase's formatted SQL into changesets, and takes out Liquibase's own lines.
 */
final class FormattedSql {
  static final Pattern CHANGESET =
      directive("changeset\\s+((?:\"[^\"]+\"|[^:]+):(?:\"[^\"]+\"|\\S+))(.*)");
  private static final Pattern MALFORMED_CHANGESET = directive("changeset\\b.*");
  private static final Pattern PROPERTY = directive("property\\s+(.*:.*\\s.*:.*)");
  private static final Pattern IGNORE_LINES = directive("ignoreLines:(start|\\d{1,9})\\s*");
  private static final Pattern END_OF_IGNORED = directive("ignoreLines:end\\s*");
  private static final Pattern PRECONDITION = directive("precondition(?:s\\b|-).*");
  private static final Pattern INCLUDE = directive("include(?:All)?\\s+(?:.*\\s)?(?:file|path):.*");
  private static final Pattern NOT_RUN = directive("(?:rollback|comment:?|validCheckSum:?) .*");
  private static final Pattern ROLLBACK_BLOCK =
      Pattern.compile("(?i)\\s*/\\*\\s*liquibase\\s*rollback\\s*");
  private static final Pattern END_OF_COMMENT = Pattern.compile("(?s).*\\*/\\s*");
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}]+)}");

  private FormattedSql() {}

  private static Pattern directive(String text) {
    return Pattern.compile("(?is)\\s*--\\s*" + text);
  }

  /** The changesets as they run, with the values of their properties. */
  static List<Changeset> changesets(Lines file, ToolRun run) {
    Lines lines = withPropertiesReplaced(withoutIgnoredLines(file), run);
    List<Integer> starts = starts(lines);
    warnOfIgnoredStart(lines, starts.get(0), run);
    return cut(lines, starts);
  }

  static List<Changeset> asWritten(Lines file) {
    Lines lines = withoutIgnoredLines(file);
    return cut(lines, starts(lines));
  }

  /** The first line of each changeset, and then the end of the file. */
  private static List<Integer> starts(Lines lines) {
    List<Integer> starts = new ArrayList<>();
    for (int line = 0; line < lines.count(); line++) {
      if (CHANGESET.matcher(lines.get(line)).matches()) {
        starts.add(line);
      } else if (MALFORMED_CHANGESET.matcher(lines.get(line)).matches()) {
        throw lines
            .location(line)
            .error(Code.INVALID_HISTORY, "a changeset starts with --changeset author:id");
      } else if (INCLUDE.matcher(lines.get(line)).matches()) {
        throw lines
            .location(line)
            .error(
                Code.NOT_SUPPORTED,
                "an included changelog is not followed; " + Liquibase.UPDATE_SQL);
      }
    }
    starts.add(lines.count());
    return starts;
  }

  private static void warnOfIgnoredStart(Lines lines, int end, ToolRun run) {
    for (int line = 0; line < end; line++) {
      if (Lines.mayChangeSchema(lines.get(line))
          || PRECONDITION.matcher(lines.get(line)).matches()) {
        run.warn(
            Code.IGNORED_BY_TOOL,
            lines.location(line),
            "Liquibase ignores what is above the first --changeset, and so does schemadiff");
        break;
      }
    }
  }

  private static List<Changeset> cut(Lines lines, List<Integer> starts) {
    return IntStream.range(1, starts.size())
        .mapToObj(i -> changeset(lines, starts.get(i - 1), starts.get(i)))
        .toList();
  }

  private static Changeset changeset(Lines lines, int start, int end) {
    MatchResult header = CHANGESET.matcher(lines.get(start)).results().findFirst().orElseThrow();
    List<Integer> preconditions = new ArrayList<>();
    StringBuilder sql = new StringBuilder();
    for (int line = start + 1; line < end; line++) {
      if (PRECONDITION.matcher(lines.get(line)).matches()) {
        preconditions.add(line);
      } else if (!NOT_RUN.matcher(lines.get(line)).matches()) {
        sql.append(lines.get(line));
      }
      sql.append('\n');
    }
    return new Changeset(
        lines,
        start,
        header.group(1).replace("\"", ""),
        new Attributes(header.group(2)),
        new Preconditions(lines, preconditions),
        sql.toString());
  }

  /** Blanks what {@code --ignoreLines} covers, and the rollbacks that are written as a block. */
  private static Lines withoutIgnoredLines(Lines lines) {
    List<String> kept = new ArrayList<>();
    while (kept.size() < lines.count()) {
      int line = kept.size();
      Matcher ignore = IGNORE_LINES.matcher(lines.get(line));
      int last;
      if (ignore.matches()) {
        last =
            ignore.group(1).equalsIgnoreCase("start")
                ? next(END_OF_IGNORED, lines, line)
                : line + Integer.parseInt(ignore.group(1));
      } else if (ROLLBACK_BLOCK.matcher(lines.get(line)).matches()) {
        last = next(END_OF_COMMENT, lines, line);
        if (last == lines.count()) {
          throw lines
              .location(line)
              .error(Code.INVALID_HISTORY, "this rollback is never closed; end a line with */");
        }
      } else {
        kept.add(lines.get(line));
        continue;
      }
      while (kept.size() <= last && kept.size() < lines.count()) {
        kept.add("");
      }
    }
    return new Lines(lines.file(), kept);
  }

  /** The first such line after another, or else the end. */
  private static int next(Pattern pattern, Lines lines, int after) {
    return IntStream.range(after + 1, lines.count())
        .filter(line -> pattern.matcher(lines.get(line)).matches())
        .findFirst()
        .orElse(lines.count());
  }

  /** A property keeps its first value, in later files too. One without a value stays as written. */
  private static Lines withPropertiesReplaced(Lines lines, ToolRun run) {
    List<String> replaced = new ArrayList<>();
    for (String line : lines.all()) {
      String text =
          REFERENCE
              .matcher(line)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          run.properties().getOrDefault(found.group(1), found.group())));
      Matcher property = PROPERTY.matcher(text);
      if (property.matches()) {
        Attributes words =
            new Attributes(property.group(1).replaceAll("(?i)\\b(name|value):\\s+", "$1:"));
        if (words.isFor(run.vendor())) {
          words
              .get("name")
              .ifPresent(name -> run.properties().putIfAbsent(name, words.get("value").orElse("")));
        }
        text = "";
      }
      replaced.add(text);
    }
    return new Lines(lines.file(), replaced);
  }
}
