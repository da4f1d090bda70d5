package dev.schemadiff.internal.pull.table;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Works out the new text of the statements that define one table. */
public final class TableEditor {
  /**
   * What is to become of the statements.
   *
   * @param replaced the new text of each that changes, which is empty for one that goes
   */
  public record Result(Map<Written, String> replaced, List<Added> added) {
    public boolean isEmpty() {
      return replaced.isEmpty() && added.isEmpty();
    }
  }

  /** A new statement, with the one that it is to follow and the session variables that it needs. */
  public record Added(Written after, String sql, Map<String, String> settings) {}

  /** What a foreign key needs of the script around it. */
  public interface Parents {
    /** The statement that completes the parent, if that comes after a given one. */
    Optional<Written> after(Reference reference, Written statement);

    /** The session variables without which a server would refuse it at a statement. */
    Map<String, String> settings(Reference reference, Written statement);
  }

  private final ObjectName name;
  private final TablePrinter printer;
  private final Precision precision;
  private final Parents parents;
  private final Result result = new Result(new LinkedHashMap<>(), new ArrayList<>());

  /** {@code name} is the one by which the statements are to know the table. */
  public TableEditor(ObjectName name, Style style, Precision precision, Parents parents) {
    this.name = name;
    this.printer = new TablePrinter(style);
    this.precision = precision;
    this.parents = parents;
  }

  /** Whether a statement is a CREATE TABLE that lists all of its columns. */
  public static boolean listsColumns(Written statement) {
    return statement.statement() instanceof CreateTable create && create.query() == null;
  }

  /**
   * Edits a CREATE TABLE and the statements that alter the table.
   *
   * @throws Refusal if an edited statement does not parse
   */
  public Result edit(List<Written> written, TableChange change) {
    List<TableStatement> statements = written.stream().map(TableStatement::new).toList();
    List<Column> withNewDefault = new ColumnEditor(statements, change, printer, precision).edit();
    new PartEditor(statements, change, this).edit();
    printer
        .dropDefaults(name, withNewDefault)
        .ifPresent(alter -> addStatement(written.get(written.size() - 1), alter, Map.of()));
    OptionEditor options = new OptionEditor(change, name, printer, precision);
    for (TableStatement statement : statements) {
      if (statement.form == TableStatement.Form.ALTER_TABLE) {
        statement.removeOptions(options.changedKeys());
      }
      String text = statement.isSpent() ? "" : statement.list.toString();
      Snippet old = statement.written.snippet();
      if (statement.form == TableStatement.Form.CREATE_TABLE) {
        TableStatement.parse(old.with(text));
        text = options.edit(old.with(text));
      }
      if (!text.isEmpty()) {
        TableStatement.parse(old.with(text));
      }
      if (!text.equals(old.text())) {
        result.replaced().put(statement.written, text);
      }
    }
    return result;
  }

  ObjectName name() {
    return name;
  }

  TablePrinter printer() {
    return printer;
  }

  Precision precision() {
    return precision;
  }

  Parents parents() {
    return parents;
  }

  void addStatement(Written after, String sql, Map<String, String> settings) {
    result.added().add(new Added(after, sql, settings));
  }
}
