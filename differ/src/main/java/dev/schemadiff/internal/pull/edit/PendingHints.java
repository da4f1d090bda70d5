package dev.schemadiff.internal.pull.edit;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Renames;
import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.internal.window.PartitionWindows;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.PartitionWindow;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Removes the rename hints that the source has not followed. Left in the files, such a hint would
 * make the next plan rename what the pull has just written. A hint that has been followed stays. A
 * {@code @partitions} hint goes if the source's partitioning does not fit it.
 */
final class PendingHints {
  private static final String HINT = "@renamed\\s+from\\s*=\\s*[`\"']?%s(?![\\w$])[`\"']?";
  private static final String WINDOW = "@partitions(?:\\s+\\w+\\s*=\\s*\\w+)+";

  /** A hint with its own line, with its own comment, or among other words. */
  private static final String WITH_ITS_COMMENT =
      "(?im)^[ \\t]*(?:(?:--|#)[ \\t]*%1$s|/\\*\\s*%1$s\\s*\\*/)[ \\t]*\\r?\\n"
          + "|[ \\t]*(?:(?:--|#)[ \\t]*%1$s[ \\t]*$|/\\*\\s*%1$s\\s*\\*/|%1$s)";

  private PendingHints() {}

  static void remove(Workspace workspace) {
    Renames renames = workspace.comparison.renames();
    Schema own = workspace.comparison.fresh();
    Map<ObjectName, List<String>> hints = new LinkedHashMap<>();
    for (ObjectName table : renames.tables().values()) {
      own.table(table)
          .map(found -> found.origin().renamedFrom())
          .ifPresent(from -> hints.computeIfAbsent(table, key -> new ArrayList<>()).add(from));
    }
    renames
        .columns()
        .forEach(
            (table, columns) ->
                columns.values().stream()
                    .flatMap(
                        column -> own.table(table).flatMap(found -> found.column(column)).stream())
                    .flatMap(column -> Stream.ofNullable(column.origin().renamedFrom()))
                    .forEach(
                        from -> hints.computeIfAbsent(table, key -> new ArrayList<>()).add(from)));
    hints.forEach(
        (table, names) ->
            workspace
                .outline
                .defining(ObjectKind.TABLE, table)
                .forEach(statement -> remove(statement, names, workspace)));
  }

  /** The table is about to be partitioned as the source has it, and could then not be read. */
  static void removeUnfitWindows(Workspace workspace, List<Mismatch> mismatches) {
    for (Mismatch mismatch : mismatches) {
      if (mismatch.before() instanceof Table own
          && mismatch.after() instanceof Table source
          && stopsRolling(own, source, workspace.comparison)) {
        for (Written statement : workspace.outline.defining(ObjectKind.TABLE, mismatch.name())) {
          if (cut(statement, WINDOW, workspace)) {
            workspace.warn(
                Code.PARTITION_HINT,
                statement.outline().file().name(),
                "the @partitions hint of table "
                    + mismatch.name()
                    + " is removed, as the source is not partitioned by such periods");
          }
        }
      }
    }
  }

  private static boolean stopsRolling(Table own, Table source, Comparison comparison) {
    PartitionWindow window = own.origin().window();
    return window != null
        && !Equivalence.same(own.partitioning(), source.partitioning())
        && !PartitionWindows.fits(window, source, comparison.server(), comparison.options());
  }

  private static void remove(Written statement, List<String> oldNames, Workspace workspace) {
    for (String name : oldNames) {
      if (cut(statement, HINT.formatted(Pattern.quote(name.replace("`", "``"))), workspace)) {
        workspace.warn(
            Code.RENAME_HINT,
            statement.outline().file().name(),
            "the hint that renames "
                + quote(name)
                + " is removed, as the source has not made that rename");
      }
    }
  }

  /** Returns whether the statement or its comments had a hint of that pattern. */
  private static boolean cut(Written statement, String hint, Workspace workspace) {
    SchemaFile file = statement.outline().file();
    String gap = statement.gapBefore();
    int start =
        statement.extent().start()
            - gap.length()
            + (statement.index() == 0 ? 0 : Gaps.lineEnd(gap, 0));
    int end = Gaps.lineEnd(file.text(), statement.extent().delimiterEnd());
    Matcher found = Pattern.compile(WITH_ITS_COMMENT.formatted(hint)).matcher(file.text());
    if (!found.region(start, end).useAnchoringBounds(false).find()) {
      return false;
    }
    workspace.edits.of(statement).replace(found.start(), found.end(), "");
    return true;
  }
}
