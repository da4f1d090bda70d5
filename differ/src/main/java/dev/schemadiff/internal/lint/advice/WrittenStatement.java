package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.change.AssessedStatement;
import dev.schemadiff.internal.lint.change.ExecutedStatement;
import dev.schemadiff.internal.lint.change.RowStatement;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Lexer;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement of a new migration, and what has been found out about it so far. */
final class WrittenStatement {
  private static final String NAME = "(`(?:[^`]|``){1,64}`|[\\w$\\P{ASCII}]+)";
  private static final Pattern INSERT =
      Pattern.compile(
          "(?i)(?:INSERT|REPLACE)(?:\\s+(?:LOW_PRIORITY|HIGH_PRIORITY|DELAYED|IGNORE|INTO)\\b){0,3}\\s*(?:"
              + NAME
              + "\\.)?"
              + NAME);

  final ExecutedStatement executed;
  final StatementChanges changes;
  final List<Risk> risks = new ArrayList<>();
  final List<Finding> findings = new ArrayList<>();

  /** Null unless it works on the rows of a table that may have some. */
  @Nullable Cost cost;

  /** Whether its table is one of the old schema, and so has rows. */
  boolean isOnOldTable;

  /** The size of that table, if a server has been asked. */
  @Nullable TableSize size;

  WrittenStatement(ExecutedStatement executed) {
    this.executed = executed;
    changes = executed.changes();
  }

  Flavor flavor() {
    return executed.dialect().flavor();
  }

  /** Its table before and after, if it is an ALTER TABLE. */
  @Nullable TableDiff diff() {
    return changes.diff();
  }

  /** Its clauses, if it is an ALTER TABLE. */
  List<Located<AlterClause>> clauses() {
    return changes.statement() instanceof AlterTable alter ? alter.clauses() : List.of();
  }

  boolean namesCost() {
    return changes.algorithm().isPresent() || changes.lock().isPresent();
  }

  /**
   * Its tokens, from the first on. The whole batch is read, as a version comment may start or end
   * outside the statement.
   */
  Tokens tokens() {
    Dialect dialect = executed.dialect();
    Tokens in =
        new Tokens(
            Lexer.lex(executed.text().batch(), 0, dialect.flavor(), dialect.mode()), dialect);
    while (!in.atEnd() && in.peek().start() < executed.text().start()) {
      in.next();
    }
    return in;
  }

  static Tokens tokens(String sql, Dialect dialect) {
    return new Tokens(
        Lexer.lex(new Batch("(review)", 1, 1, sql), 0, dialect.flavor(), dialect.mode()), dialect);
  }

  /** A name in the statement, as {@link Schema#all} gives it. */
  ObjectName resolve(ObjectName written) {
    return executed.names().apply(written);
  }

  /** The tables of an OPTIMIZE TABLE. */
  List<ObjectName> optimizedTables() {
    if (!(changes.statement() instanceof PassOver)
        || !executed.sql().regionMatches(true, 0, "OPTIMIZE", 0, "OPTIMIZE".length())) {
      return List.of();
    }
    Tokens in = tokens();
    in.next();
    in.acceptAny("NO_WRITE_TO_BINLOG", "LOCAL");
    List<ObjectName> tables = new ArrayList<>();
    boolean more = in.acceptAny("TABLE", "TABLES");
    while (more && in.peek().isName()) {
      tables.add(resolve(ExpressionParser.objectName(in)));
      more = in.accept(",");
    }
    return tables;
  }

  /** The table of an INSERT or REPLACE. */
  Optional<ObjectName> insertedInto() {
    if (!(changes.statement() instanceof PassOver)) {
      return Optional.empty();
    }
    // The rows may be many, and the table's name comes before them.
    String sql = executed.sql();
    Matcher head = INSERT.matcher(sql);
    if (!head.lookingAt()) {
      return Optional.empty();
    }
    return Optional.of(
        resolve(
            new ObjectName(
                head.group(1) == null ? null : unquoted(head.group(1)), unquoted(head.group(2)))));
  }

  private static String unquoted(String name) {
    return name.startsWith("`") ? name.substring(1, name.length() - 1).replace("``", "`") : name;
  }

  /** The tables whose rows it works on or drops. */
  List<ObjectName> tables() {
    TableDiff diff = diff();
    if (diff != null) {
      return List.of(diff.name());
    }
    RowStatement rows = executed.rows();
    if (rows != null) {
      return rows.tables();
    }
    return Stream.concat(optimizedTables().stream(), droppedTables().stream()).toList();
  }

  List<ObjectName> droppedTables() {
    return changes.changes(Change.ObjectDropped.class).stream()
        .filter(dropped -> dropped.object() instanceof Table)
        .map(Change.ObjectDropped::name)
        .toList();
  }

  /**
   * Where a statement stands, for a message about this one: "line 3", with its file if that is
   * another.
   */
  String placeOf(WrittenStatement other) {
    Location location = other.executed.at().location();
    return "line "
        + location.line()
        + (location.file().equals(executed.at().batch().file()) ? "" : " of " + other.fileName());
  }

  private String fileName() {
    return executed.at().batch().file().replaceFirst("(?s).*[/\\\\:]", "");
  }

  /** The table that it works on, or else the first object that it changes. */
  Subject subject() {
    return tables().stream()
        .findFirst()
        .map(Subject::table)
        .or(() -> RiskFindings.subjectOf(changes.effect().changes()))
        .orElseGet(() -> Subject.file(fileName()));
  }

  /** A finding on the whole statement. */
  Finding finding(Rule rule, Object... message) {
    return placed(rule.finding(subject(), message));
  }

  /**
   * Gives a finding this statement's place. Its detail makes a baseline accept this statement only.
   */
  Finding placed(Finding finding) {
    String detail = fileName() + " " + fingerprint(executed.sql());
    return finding.at(executed.at()).withDetail((detail + " " + finding.detail()).strip());
  }

  /** Tells a statement from the others on its table, whatever its layout. */
  static String fingerprint(String sql) {
    return Integer.toHexString(sql.replaceAll("\\s+", " ").hashCode());
  }

  /**
   * The place of a clause. That of a statement which a CALL or EXECUTE has run is in no migration.
   */
  Span at(Located<?> clause) {
    return executed.isIndirect() ? executed.at() : clause.at();
  }

  AssessedStatement assessed() {
    // An UPDATE has no algorithm. A finding says what it locks.
    return new AssessedStatement(
        List.copyOf(risks), executed.rows() == null ? cost : null, size, List.copyOf(findings));
  }
}
