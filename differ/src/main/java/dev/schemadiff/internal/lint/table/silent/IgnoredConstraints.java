package dev.schemadiff.internal.lint.table.silent;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quoteAll;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedSchema;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.internal.lint.table.WrittenTable;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredCheck;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the foreign keys and checks that the server has accepted, and does not enforce as they are
 * written.
 */
public final class IgnoredConstraints implements TableCheck {
  private static final Rule FOREIGN_KEY =
      new Rule(
          "ignored-foreign-key",
          Level.WARNING,
          Rule.Group.IGNORED,
          "The server has accepted a foreign key and has not created it. MySQL before 9 and"
              + " MariaDB before 10.5 ignore a `REFERENCES` that is written on a column. An engine"
              + " such as MyISAM ignores every foreign key, and a later move to InnoDB does not"
              + " bring them back. Nothing keeps out rows that have no parent. The fix fails if"
              + " the table already has some.",
          Example.of(
              """
              CREATE TABLE customers (id INT PRIMARY KEY);
              CREATE TABLE orders (
                id INT PRIMARY KEY,
                customer_id INT REFERENCES customers (id)
              );
              """));

  private static final Rule SET_DEFAULT =
      new Rule(
          "ignored-set-default",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A foreign key says `SET DEFAULT`, which InnoDB does not implement. It refuses to"
              + " change the parent row, as with `RESTRICT`. MySQL 5.7 refuses the foreign key"
              + " itself.",
          Example.of(
              """
              CREATE TABLE teams (id INT PRIMARY KEY);
              CREATE TABLE players (
                id INT PRIMARY KEY,
                team_id INT DEFAULT 1,
                FOREIGN KEY (team_id) REFERENCES teams (id) ON DELETE SET DEFAULT
              );
              """));

  private static final Rule CHECK =
      new Rule(
          "ignored-check",
          Level.WARNING,
          Rule.Group.IGNORED,
          "The server has accepted a `CHECK` constraint and has not created it. MySQL does"
              + " so before 8.0.16. No row is checked, and an upgrade does not bring the"
              + " constraint back. A trigger can do its work.",
          Example.of("CREATE TABLE items (id INT PRIMARY KEY, price INT, CHECK (price > 0));")
              .with("flavor", "mysql-5.7"));

  @Override
  public List<Rule> rules() {
    return List.of(FOREIGN_KEY, SET_DEFAULT, CHECK);
  }

  @Override
  public void check(InspectedTable inspected) {
    for (WrittenTable.WrittenForeignKey foreignKey : inspected.written().foreignKeys()) {
      if (foreignKey.wasIgnored()) {
        reportIgnored(foreignKey, inspected);
      } else if (foreignKey.reference().has(Reference.Action.SET_DEFAULT)) {
        inspected.report(
            finding(
                SET_DEFAULT,
                foreignKey,
                inspected,
                "says SET DEFAULT, which InnoDB does not implement"));
      }
    }
    for (WrittenTable.WrittenCheck written : inspected.written().ignoredChecks()) {
      IgnoredCheck check = written.check();
      String condition =
          check.condition().tokenList().stream().map(Token::value).collect(joining(" "));
      inspected.report(
          CHECK
              .finding(
                  inspected.subject(),
                  check.what()
                      + " of "
                      + inspected.subject()
                      + " is ignored by "
                      + inspected.flavor())
              .withDetail(requireNonNullElse(check.name(), condition))
              .at(written.at()));
    }
  }

  private static Finding finding(
      Rule rule, WrittenTable.WrittenForeignKey foreignKey, InspectedTable inspected, String what) {
    List<String> columns = foreignKey.reference().columns();
    return rule.finding(
            inspected.subject().column(columns.get(0)),
            "the foreign key on " + quoteAll(columns) + " of " + inspected.subject() + " " + what)
        .withDetail(fold(String.join(",", columns.subList(1, columns.size()))))
        .at(foreignKey.at());
  }

  private static void reportIgnored(
      WrittenTable.WrittenForeignKey foreignKey, InspectedTable inspected) {
    String cause =
        foreignKey.isInline()
            ? inspected.flavor() + " ignores REFERENCES on a column"
            : "engine " + foreignKey.engine().name() + " ignores foreign keys";
    Finding finding = finding(FOREIGN_KEY, foreignKey, inspected, "was not created, as " + cause);
    ObjectName parentName = InspectedSchema.parentName(inspected.name(), foreignKey.reference());
    Optional<Named<Table>> parent = inspected.schema().tableOnceNamed(parentName);
    // In a history, a missing parent has been dropped, and a foreign key would have gone with it.
    boolean isObsolete =
        parentName.database() == null
            && inspected.schema().inspection().side().source().isHistory();
    if (parent.isPresent()) {
      inspected.reportWithStatements(finding, fix(foreignKey, parent.get(), inspected));
    } else if (!isObsolete) {
      inspected.report(finding);
    }
  }

  private static List<AlterTable> fix(
      WrittenTable.WrittenForeignKey foreignKey, Named<Table> parent, InspectedTable child) {
    List<AlterTable> statements = new ArrayList<>();
    Stream.of(parent, new Named<>(child.name(), child.table()))
        .distinct()
        .filter(table -> !table.object().engine().hasForeignKeys())
        .forEach(table -> statements.add(Fixes.moveToInnoDb(table.name(), table.object())));
    List<String> referenced = foreignKey.reference().parentColumns();
    if (referenced.isEmpty()) {
      referenced =
          parent
              .object()
              .primaryKey()
              .map(index -> index.shape().columns())
              .orElse(foreignKey.reference().columns());
    }
    ForeignKeyDefinition added =
        new ForeignKeyDefinition(
            foreignKey.name(), null, foreignKey.reference().withParent(parent.name(), referenced));
    statements.add(AlterTable.of(child.name(), List.of(new AddElement(added))));
    return statements;
  }
}
