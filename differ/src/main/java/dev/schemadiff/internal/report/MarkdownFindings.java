package dev.schemadiff.internal.report;

import static dev.schemadiff.internal.markup.Markdown.code;
import static dev.schemadiff.internal.markup.Markdown.fence;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Cost;
import dev.schemadiff.Finding;
import dev.schemadiff.Level;
import dev.schemadiff.internal.markup.Markdown;
import dev.schemadiff.internal.report.CommentSection.Item;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A comment for a pull request: the verdict, a table of risks, the findings, and the SQL. */
final class MarkdownFindings {
  /**
   * GitHub refuses a comment of more than 65,536 characters. This leaves room for the line that
   * says what is left out, and for a few lines that a workflow may add.
   */
  private static final int ROOM = 64_000;

  /** The table comes first, and must not crowd out the errors. */
  private static final int ROOM_FOR_TABLE_BEFORE_FINDINGS = ROOM / 4;

  // These keep any one item far smaller than the comment.
  private static final int LONGEST_SENTENCE = 600;
  private static final int LONGEST_NAME = 200;
  private static final int LONGEST_SQL = 8_000;
  private static final int LONGEST_COMMAND = 2_000;
  private static final int MOST_IN_LIST = 8;
  private static final int SQL_IN_TABLE = 60;

  private static final String FOLD_END = "\n</details>\n";

  private final FindingsReport report;
  private final boolean hasSizes;

  private MarkdownFindings(FindingsReport report) {
    this.report = report;
    this.hasSizes = report.statements().stream().anyMatch(entry -> entry.size().isPresent());
  }

  static String render(FindingsReport report) {
    return new MarkdownFindings(report).comment();
  }

  private String comment() {
    CommentSection table =
        new CommentSection(tableHead(), report.statements().stream().map(this::row).toList(), "");
    CommentSection findings =
        new CommentSection(
            "\n### Findings\n", report.worstFirst().stream().map(this::finding).toList(), "");
    CommentSection warnings =
        folded("Assumptions", report.warnings().stream().map(MarkdownFindings::warning).toList());
    CommentSection sql =
        folded("The SQL", report.statements().stream().map(MarkdownFindings::sql).toList());
    List<CommentSection> sections = List.of(table, findings, sql, warnings);

    String verdict = verdict();
    int room = ROOM - verdict.length() - table.fill(ROOM_FOR_TABLE_BEFORE_FINDINGS);
    for (CommentSection section : List.of(findings, table, warnings, sql)) {
      room -= section.fill(room);
    }
    List<String> leftOut =
        Stream.of(findings, table, sql, warnings)
            .flatMap(section -> section.leftOut().stream())
            .toList();
    return verdict
        + sections.stream().map(CommentSection::markdown).collect(joining())
        + (leftOut.isEmpty()
            ? ""
            : "\n**Left out for want of room: "
                + String.join(", ", leftOut)
                + ".** The other formats have them all.\n");
  }

  /** The first line is not shown. By it a workflow finds its earlier comment. */
  private String verdict() {
    String sources =
        report.oldSource().map(old -> "From " + name(report.shortName(old)) + " to ").orElse("In ")
            + name(report.shortName(report.source()));
    return "<!-- schemadiff "
        + report.command()
        + " -->\n"
        + "## Schema "
        + report.command()
        + outcome()
        + "\n\n"
        + sources
        + ", for "
        + name(report.result().flavor().toString())
        + ": "
        + report.summary()
        + ".\n";
  }

  /** With the fail level off, errors do not fail the run, but they are no pass either. */
  private String outcome() {
    if (report.fails()) {
      return " failed";
    }
    return report.result().has(Level.ERROR) ? " found errors" : " passed";
  }

  private String tableHead() {
    List<String> titles =
        new ArrayList<>(List.of("Where", "Statement", "Risks", "Algorithm", "Lock"));
    if (hasSizes) {
      titles.add("Table size");
    }
    return "\n" + Markdown.row(titles) + Markdown.row(Collections.nCopies(titles.size(), "---"));
  }

  private Item row(StatementEntry entry) {
    Optional<Cost> cost = entry.statement().cost();
    String sql = entry.statement().sql().strip().replaceAll("\\s+", " ");
    List<String> cells = new ArrayList<>();
    cells.add(entry.place().map(place -> name(place.label())).orElse(""));
    cells.add(code(Words.shortened(sql, SQL_IN_TABLE)));
    cells.add(entry.obstacle().map(words -> "**" + words + "**").orElseGet(() -> risks(entry)));
    cells.add(cost.map(MarkdownFindings::algorithm).orElse(""));
    cells.add(cost.map(each -> lock(each.lock())).orElse(""));
    if (hasSizes) {
      cells.add(entry.size().orElse(""));
    }
    return new Item(Markdown.row(cells), "table row", entry.isHarmless());
  }

  private static String risks(StatementEntry entry) {
    List<String> risks =
        entry.statement().risks().stream()
            .map(
                risk ->
                    "**"
                        + StatementEntry.words(risk.kind())
                        + "**: "
                        + Markdown.sentence(
                            Words.shortened(StatementEntry.reason(risk), LONGEST_NAME)))
            .toList();
    return risks.isEmpty() ? "none" : String.join("<br>", fewOf(risks));
  }

  private static String algorithm(Cost cost) {
    return cost.algorithm()
        + (cost.rebuilds() ? ", rebuilds" : "")
        + cost.caveat().map(caveat -> "<br>" + sentence(caveat)).orElse("");
  }

  private static String lock(Cost.Lock lock) {
    return lock == Cost.Lock.NONE ? "NONE" : lock + ": **" + StatementEntry.effect(lock) + "**";
  }

  private Item finding(Finding finding) {
    String level = Names.word(finding.level());
    StringBuilder text = new StringBuilder("\n**" + level + "** " + code(finding.code()));
    text.append(" at ").append(name(report.place(finding).label()));
    text.append(": ").append(sentence(report.message(finding))).append('\n');
    List<String> notes = report.notes(finding).stream().map(MarkdownFindings::note).toList();
    fewOf(notes).forEach(note -> text.append("- ").append(note).append('\n'));
    finding
        .fix()
        .ifPresent(fix -> text.append(foldStart("Fix")).append(wholeSql(fix)).append(FOLD_END));
    return new Item(text.toString(), level, false);
  }

  /**
   * A note that starts with a prompt is for copying, so it is one code span, and never cut short.
   */
  private static String note(String text) {
    if (!text.startsWith("$ ") && !text.startsWith("mysql> ")) {
      return sentence(text);
    }
    return text.length() <= LONGEST_COMMAND ? code(text) : "(a command that is too long to show)";
  }

  private static Item sql(StatementEntry entry) {
    String where = entry.place().map(place -> "\n" + name(place.label()) + "\n").orElse("");
    return new Item(where + wholeSql(entry.statement().sql()), "SQL statement", entry.isHarmless());
  }

  /** SQL is never cut short, as someone might run what is left of it. */
  private static String wholeSql(String sql) {
    String block = fence("sql", sql.lines().toList());
    return block.length() <= LONGEST_SQL
        ? block
        : "\nThis SQL has " + Words.count(sql.length(), "character") + ", and is left out.\n";
  }

  private static Item warning(String text) {
    List<String> lines = Words.shortened(text, LONGEST_SENTENCE).lines().toList();
    return new Item(fence("text", lines), "assumption", false);
  }

  private static CommentSection folded(String title, List<Item> items) {
    return new CommentSection(foldStart(title), items, FOLD_END);
  }

  private static String foldStart(String title) {
    return "\n<details><summary>" + title + "</summary>\n";
  }

  private static List<String> fewOf(List<String> lines) {
    if (lines.size() <= MOST_IN_LIST) {
      return lines;
    }
    List<String> few = new ArrayList<>(lines.subList(0, MOST_IN_LIST - 1));
    few.add("and " + (lines.size() - few.size()) + " more");
    return few;
  }

  private static String name(String text) {
    return code(Words.shortened(text, LONGEST_NAME));
  }

  private static String sentence(String text) {
    return Markdown.sentence(Words.shortened(text, LONGEST_SENTENCE));
  }
}
