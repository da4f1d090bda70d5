package dev.schemadiff.internal.lint.table;

import static dev.schemadiff.model.internal.text.Quoting.quoteAll;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Optional;

/** A table that the rules are looking at: as the server stores it, and as it was written. */
public record InspectedTable(
    InspectedSchema schema, ObjectName name, Table table, WrittenTable written) {
  private static final int MOST_NAMED = 5;

  public Subject subject() {
    return Subject.table(name);
  }

  public Flavor flavor() {
    return schema.inspection().flavor();
  }

  public void report(Finding finding) {
    schema.inspection().report(finding);
  }

  /** Reports a finding with one ALTER TABLE on this table as its fix. */
  public void report(Finding finding, List<? extends AlterClause> fix) {
    reportWithStatements(finding, List.of(AlterTable.of(name, fix)));
  }

  /** See {@link Fixes#attach}. */
  public void reportWithStatements(Finding finding, List<AlterTable> fix) {
    report(Fixes.attach(finding, fix, schema));
  }

  /** The MODIFY that makes a column of this table what is given. */
  public AlterClause modify(Column column) {
    Column qualified =
        column.mapExpressions(
            expression -> expression.mapSequences(sequence -> sequence.in(name.database())));
    return new ChangeColumn(
        column.name(), Definitions.column(qualified, table, flavor()), null, false);
  }

  public Optional<Named<Table>> parent(Reference reference) {
    return schema.table(InspectedSchema.parentName(name, reference));
  }

  /** The column with one byte for each character, if its character set is only assumed. */
  public Column narrowest(Column column) {
    return unlessKnown(column, CharacterSet.LATIN1);
  }

  /** The column with four bytes for each character, if its character set is only assumed. */
  public Column widest(Column column) {
    return unlessKnown(column, CharacterSet.UTF8MB4);
  }

  private Column unlessKnown(Column column, CharacterSet charset) {
    return column.collation() == null || schema.collations().knowsCharset(name, table, column)
        ? column
        : column.with(copy -> copy.collation = charset.builtInCollation());
  }

  /**
   * One finding for columns that share a cause. It is about the table, so that it stays the same
   * finding when one of them is mended, and it points at the first.
   *
   * @param what the rest of the sentence, after "has" or "have"
   */
  public Finding onColumns(Rule rule, List<Column> columns, String what) {
    List<String> names = columns.stream().limit(MOST_NAMED).map(Column::name).toList();
    int more = columns.size() - names.size();
    boolean isOne = columns.size() == 1;
    return rule.finding(
            subject(),
            (isOne ? "column " : "columns ")
                + quoteAll(names)
                + (more == 0 ? "" : " and " + more + " more")
                + " of "
                + subject()
                + (isOne ? " has " : " have ")
                + what)
        .at(written.column(columns.get(0)).map(Located::at).orElse(Span.NONE));
  }
}
