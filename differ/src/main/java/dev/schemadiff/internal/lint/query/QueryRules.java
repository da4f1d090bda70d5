package dev.schemadiff.internal.lint.query;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.text.Span;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The rules on the SQL inside views and stored programs. */
final class QueryRules {
  private static final String TABLE =
      "CREATE TABLE orders (id INT PRIMARY KEY, total DECIMAL(9,2));\n";

  static final Rule VIEW_SYNTAX =
      new Rule(
          "view-syntax",
          Level.ERROR,
          Rule.Group.QUERIES,
          "The server cannot parse a view's query. Often it is written for another database, as"
              + " with FULL OUTER JOIN, TOP or `::`, or for another flavor, as with WITH on MySQL"
              + " 5.7. A view also cannot use a variable or INTO.",
          Example.of(TABLE + "CREATE VIEW largest AS SELECT TOP 5 id FROM orders;"));

  static final Rule INVALID_VIEW =
      new Rule(
          "invalid-view",
          Level.ERROR,
          Rule.Group.QUERIES,
          "A view's query parses, and the server refuses it. A column is ambiguous, two columns"
              + " have one name, the parts of a UNION differ in width, or an aggregate function"
              + " stands in WHERE.",
          Example.of(
              TABLE + "CREATE VIEW pairs AS SELECT a.id, b.id FROM orders a JOIN orders b;"));

  static final Rule BROKEN_VIEW =
      new Rule(
          "view-uses-missing-object",
          Level.ERROR,
          Rule.Group.QUERIES,
          "A view uses a table, column or function that does not exist. The server refuses to"
              + " create it, and if it exists already, each use of it fails (error 1356). Nothing"
              + " is said of other databases or of excluded objects. A function that may be a"
              + " loadable one, and a name that is wrong only in its letter case, are warnings.",
          Example.of(TABLE + "CREATE VIEW totals AS SELECT id, totl FROM orders;"));

  static final Rule BODY_SYNTAX =
      new Rule(
          "statement-syntax",
          Level.ERROR,
          Rule.Group.QUERIES,
          "The server cannot parse a statement or expression in a routine, trigger or event. It"
              + " then refuses the whole program. A plan replaces a routine by DROP and CREATE, so"
              + " the old one would be lost.",
          Example.of(TABLE + "CREATE PROCEDURE list_orders() SELECT id, total, FROM orders;"));

  static final Rule BROKEN_PROGRAM =
      new Rule(
          "program-uses-missing-object",
          Level.WARNING,
          Rule.Group.QUERIES,
          "A routine, trigger or event uses a table, column or routine that does not exist. The"
              + " server creates the program all the same, and the statement fails when it runs."
              + " Nothing is said of other databases, of excluded objects, or of a table that any"
              + " program creates, alters or drops. A temporary table that only the application"
              + " creates needs an ignore comment.",
          Example.of(
              TABLE + "CREATE PROCEDURE purge_orders() DELETE FROM orders WHERE placed < NOW();"));

  static final Rule FAILING_STATEMENT =
      new Rule(
          "failing-statement",
          Level.WARNING,
          Rule.Group.QUERIES,
          "A statement in a routine, trigger or event fails whenever it runs, though the server"
              + " creates the program. A column is ambiguous, an INSERT has the wrong number of"
              + " values, or a call has the wrong number of arguments.",
          Example.of(TABLE + "CREATE PROCEDURE add_order() INSERT INTO orders VALUES (1);"));

  private QueryRules() {}

  /** Its detail is the text that it points at, which stays the same when lines move. */
  static Finding finding(Rule rule, Subject subject, QueryMistake mistake) {
    Span at = mistake.at();
    String text = at.batch().text().substring(at.start(), at.end());
    Finding finding =
        rule.finding(subject, subject, " ", mistake.message())
            .at(at)
            .withErrorNumber(mistake.errorNumber())
            .withDetail(
                text.matches("[\\w`.$@*]{1,200}")
                    ? fold(text).replace("`", "")
                    : Integer.toString(mistake.errorNumber()));
    finding = mistake.advice() == null ? finding : finding.withNote(mistake.advice());
    return mistake.isCertain() ? finding : finding.unsure();
  }

  /** Reports each mistake once, though a name may be wrong in many places. */
  static void report(List<Finding> findings, Consumer<Finding> to) {
    Set<List<Object>> seen = new HashSet<>();
    findings.stream()
        .sorted(Comparator.comparing(finding -> !finding.isCertain()))
        .filter(finding -> seen.add(List.of(finding.rule().name(), finding.message())))
        .forEach(to);
  }
}
