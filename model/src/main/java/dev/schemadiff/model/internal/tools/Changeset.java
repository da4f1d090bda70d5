package dev.schemadiff.model.internal.tools;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One changeset of Liquibase's formatted SQL.
 *
 * @param line that of {@code --changeset}; the SQL starts on the next
 * @param name {@code author:id}
 */
record Changeset(
    Lines lines,
    int line,
    String name,
    Attributes attributes,
    Preconditions preconditions,
    String sql) {
  private static final Pattern QUOTED_OR_COMMENT =
      Pattern.compile(
          "(?sd)('(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|#[^\\n"
              + "]*+)|--[^\\n"
              + "]*+|/\\*.*?\\*/");
  private static final Pattern VALID_CHECKSUM = Pattern.compile("(?i)^\\s*--\\s*validCheckSum");
  private static final Pattern UNREPLACED = Pattern.compile("\\$\\{[^}\\n]+}");

  void run(ToolRun run) {
    if (!isChosen(run) || !preconditions.allow(Lines.mayChangeSchema(sql), run)) {
      return;
    }
    String text = attributes.is("stripComments", "false") ? sql : withoutComments(run);
    run.keepCommentsOf(() -> lines.script(line + 1, sql));
    Matcher property = UNREPLACED.matcher(text);
    if (property.find() && Lines.mayChangeSchema(text)) {
      run.warn(
          Code.ASSUMED_SETTING,
          location(),
          "no --property line gives "
              + property.group()
              + " a value, so it stays as written; if Liquibase has one, "
              + Liquibase.UPDATE_SQL);
    }
    try {
      List<ScriptFile> scripts = statements(text);
      if (attributes.is("failOnError", "false")) {
        run.passingOnRefusals(scripts);
      } else {
        scripts.forEach(run::script);
      }
    } catch (Refusal refusal) {
      if (refusal.isUnknowable() || !attributes.is("failOnError", "false")) {
        throw refusal;
      }
      run.warn(
          Code.ASSUMED_OUTCOME,
          refusal.location(),
          "under failOnError:false the changeset ends here, as ",
          refusal.reason());
    }
  }

  /** Whether a line such as {@code --validCheckSum: any} lets it differ from what was applied. */
  boolean mayBeEdited() {
    return lines.all().stream()
        .skip(line + 1L)
        .takeWhile(text -> !FormattedSql.CHANGESET.matcher(text).matches())
        .anyMatch(VALID_CHECKSUM.asPredicate());
  }

  Location location() {
    return lines.location(line);
  }

  /** Whether {@code liquibase update} takes this changeset, when it is given no filter. */
  private boolean isChosen(ToolRun run) {
    if (attributes.is("ignore", "true")) {
      return false;
    }
    if (!attributes.isFor(run.vendor())) {
      if (attributes.isFor("mysql") && Lines.mayChangeSchema(sql)) {
        run.warn(
            Code.ASSUMED_SETTING,
            location(),
            "this changeset is not run on MariaDB; it would be through MySQL's driver, and then ",
            SettingName.STAND_IN.with(name, "FILE"),
            " gives its DDL");
      }
      return false;
    }
    Optional<String> filter = attributes.context().or(() -> attributes.get("labels"));
    // A changeset with a context or label such as @test runs only if a filter asks for it.
    boolean runs = filter.filter(words -> words.contains("@")).isEmpty();
    if (filter.isPresent() && Lines.mayChangeSchema(sql)) {
      run.warn(
          Code.ASSUMED_SETTING,
          location(),
          "this changeset is for " + quote(filter.get()) + ", and is ",
          runs
              ? Message.of(
                  "run as it is without a filter; ",
                  SettingName.SKIP_MIGRATION.with(name),
                  " leaves it out")
              : Message.of(
                  "left out as it is without a filter; ",
                  SettingName.STAND_IN.with(name, "FILE"),
                  " gives its DDL"));
    }
    return runs;
  }

  /**
   * Liquibase strips every comment unless it is told not to, even one that the server would run:
   *
   * <pre>CREATE TABLE t (id INT) /*!50100 PARTITION BY HASH (id) *&#47;</pre>
   */
  private String withoutComments(ToolRun run) {
    return QUOTED_OR_COMMENT
        .matcher(sql)
        .replaceAll(
            found -> {
              String text = found.group();
              if (found.group(1) != null) {
                return Matcher.quoteReplacement(text);
              }
              if (text.startsWith("/*!")) {
                run.warnOnce(
                    Code.IGNORED_BY_TOOL,
                    location(),
                    "Liquibase strips version comments such as /*!50100 ... */, and so does"
                        + " schemadiff; stripComments:false keeps them");
              }
              return text.replaceAll("[^\\n]", " ");
            });
  }

  private List<ScriptFile> statements(String text) {
    if (attributes.is("splitStatements", "false")) {
      return List.of(lines.script(line + 1, text));
    }
    Optional<String> stated = attributes.get("endDelimiter");
    // The delimiter may be a regular expression, such as \nGO or \$\$.
    String delimiter =
        stated
            .orElse(";")
            .replaceAll("\\\\[nrs][*+?]?|^\\^|(?<=[^$\\\\])\\$$", "")
            .replace("\\", "");
    if (delimiter.equals(";") || delimiter.isEmpty()) {
      return lines.scripts(line + 1, text, aloneOnItsLine("GO|/"));
    }
    if (delimiter.equals("/") || Character.isLetter(delimiter.charAt(0))) {
      // Elsewhere it would be a division, or a part of a name.
      return lines.scripts(line + 1, text, aloneOnItsLine(Pattern.quote(delimiter)));
    }
    return List.of(lines.script(line, "DELIMITER " + delimiter + "\n" + text));
  }

  private static Pattern aloneOnItsLine(String pattern) {
    return Pattern.compile("(?imd)^(?:" + pattern + ")[ \\t]*$");
  }
}
