package dev.schemadiff.internal.pull.edit;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.internal.pull.outline.Blocks;
import dev.schemadiff.internal.pull.outline.Edits;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Outline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.internal.pull.table.TableEditor;
import dev.schemadiff.internal.pull.text.CreateTableText;
import dev.schemadiff.internal.pull.text.Gaps;
import dev.schemadiff.internal.pull.text.Habits;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the editors of one round share: the files, how they compare, and the edits so far. */
public final class Workspace {
  private static final int SAMPLED_TABLES = 30;

  final SchemaFiles files;
  final Comparison comparison;
  final Outline outline;
  final Edits edits;
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final Habits habits;
  private final String spareDelimiter;

  /** {@code known} has the outlines of earlier rounds. */
  public Workspace(SchemaFiles files, Comparison comparison, Map<SchemaFile, FileOutline> known) {
    this.files = files;
    this.comparison = comparison;
    String lone =
        comparison.reading().sides().get(1).schema().databases().keySet().stream()
            .filter(name -> !name.equals(Schema.UNNAMED) && !isQualified())
            .findFirst()
            .orElse(null);
    outline = new Outline(files, comparison.server(), lone, known);
    edits = new Edits(files);
    habits = refine(Habits.STOCK, outline.statements());
    spareDelimiter =
        outline
            .statements()
            .filter(statement -> statement.is(Role.DELIMITER))
            .map(statement -> statement.session().delimiter())
            .filter(delimiter -> !delimiter.equals(";"))
            .findFirst()
            .orElse("$$");
  }

  private static Habits refine(Habits habits, Stream<Written> statements) {
    try {
      return habits.refinedBy(
          statements
              .filter(TableEditor::listsColumns)
              .limit(SAMPLED_TABLES)
              .map(create -> CreateTableText.of(create.snippet()))
              .toList());
    } catch (Refusal partlyInVersionComment) {
      return habits;
    }
  }

  public Edits edits() {
    return edits;
  }

  public List<Diagnostic> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  void warn(Code code, Object subject, Object... message) {
    warnings.add(Messages.warning(code, subject, message));
  }

  /** The schema that the files are to have. */
  Schema source() {
    return comparison.old();
  }

  Flavor flavor() {
    return comparison.flavor();
  }

  boolean isQualified() {
    return comparison.reading().isQualified();
  }

  /** The style of the whole project, for what the printers write. */
  Style style() {
    return new Style(habits, Dialect.stock(flavor()));
  }

  /** The style of one table, and of the project where the table shows none. */
  Style styleOf(Written create) {
    return new Style(refine(habits, Stream.of(create)), style().dialect());
  }

  /** A statement as whole lines, for a place at which the client has a given delimiter. */
  String delimited(String sql, Dialect dialect, String delimiter) {
    if (fits(sql, dialect, delimiter)) {
      return sql + delimiter + "\n";
    }
    String other = spareDelimiter;
    for (int i = 1; !fits(sql, dialect, other); i++) {
      other = "//" + i + "//";
    }
    return "DELIMITER " + other + "\n" + sql + other + "\nDELIMITER " + delimiter + "\n";
  }

  /** Whether the client would take no part of a statement for the delimiter. */
  static boolean fits(String sql, Dialect dialect, String delimiter) {
    if ((sql + delimiter).indexOf(delimiter) == sql.length()) {
      return true;
    }
    return delimiter.equals(";")
        && Snippet.of(sql, dialect).tokens().stream().noneMatch(token -> token.is(";"));
  }

  /** Replaces a statement, and changes the delimiter for it if its new text needs that. */
  void replace(Written statement, String sql) {
    Written.Session session = statement.session();
    if (fits(sql, session.dialect(), session.delimiter())) {
      edits.of(statement).replace(statement, sql);
    } else {
      replaceWithLines(statement, delimited(sql, session.dialect(), session.delimiter()));
    }
  }

  /**
   * Replaces a statement and its delimiter. A DELIMITER command or a comment needs its own line.
   */
  void replaceWithLines(Written statement, String lines) {
    String text = statement.outline().file().text();
    int start = statement.extent().start();
    int end = statement.extent().delimiterEnd();
    boolean startsLine = text.substring(Gaps.lineStart(text, start), start).isBlank();
    boolean endsLine = Gaps.skip(text, end) >= Gaps.lineEnd(text, end);
    edits
        .of(statement)
        .replace(start, end, (startsLine ? "" : "\n") + (endsLine ? lines.stripTrailing() : lines));
  }

  void insertAfter(Written statement, List<String> statements) {
    Written last = Blocks.last(statement);
    String delimiter = last.session().delimiter();
    String lines =
        statements.stream()
            .map(sql -> delimited(sql, style().dialect(), delimiter))
            .collect(joining());
    if (last.is(Role.ALTER)) {
      edits.of(last).insertAlike(last, lines);
    } else {
      edits.of(last).insertAfter(last, lines);
    }
  }

  /** Removes a statement with the SET statements that are there for it. */
  void remove(Written statement) {
    edits.of(statement).remove(statement);
    Blocks.settingsAround(statement).forEach(edits.of(statement)::remove);
  }

  /** The statements that define an object. It is an error if none creates it by its name. */
  List<Written> defining(Mismatch mismatch) {
    List<Written> statements = outline.defining(mismatch.kind(), mismatch.name());
    if (statements.isEmpty()) {
      throw cannotEdit(
          mismatch,
          "no CREATE statement has its name: it gets that from a rename, or from SQL that a"
              + " procedure or EXECUTE runs");
    }
    return statements;
  }

  /** The error for an object that no edit brings up to the source. */
  public SchemaException cannotEdit(Mismatch mismatch, String cause) {
    Object place =
        comparison
            .fresh()
            .find(mismatch.kind(), mismatch.name())
            .<Object>map(object -> object.origin().location())
            .orElse(files.root());
    return Messages.error(
        Code.NOT_SUPPORTED,
        place,
        "nothing was written, as pull cannot edit "
            + mismatch.subject()
            + ": "
            + cause
            + ". Edit it by hand, or leave it out with ",
        SettingName.EXCLUDE.with(mismatch.name().name()));
  }
}
