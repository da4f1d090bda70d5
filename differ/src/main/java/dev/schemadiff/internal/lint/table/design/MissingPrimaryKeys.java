package dev.schemadiff.internal.lint.table.design;

import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.Fixes;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the tables without a primary key. */
public final class MissingPrimaryKeys implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "no-primary-key",
          Level.WARNING,
          Rule.Group.TABLES,
          "A table has no primary key. A replica may then scan the whole table for each row"
              + " that changes, online schema change tools cannot copy it, and"
              + " `sql_require_primary_key` refuses it. If a unique index on `NOT NULL` columns"
              + " stands in for one, only the last applies, and this is a note. Where no column is"
              + " known to be unique, the fix adds one, which is invisible if the server allows"
              + " that.",
          Example.of("CREATE TABLE visits (page VARCHAR(100), seen_at DATETIME);"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    Table table = inspected.table();
    // Engines such as CSV and ARCHIVE cannot have one, or keep no rows of their own.
    boolean shouldHaveOne = table.engine().hasForeignKeys() || table.engine().isSimple();
    if (table.primaryKey().isPresent() || !shouldHaveOne) {
      return;
    }
    Finding finding =
        RULE.finding(inspected.subject(), inspected.subject() + " has no primary key")
            .since(version -> version.primaryKey().isEmpty());
    Optional<Index> standIn = table.clusteredIndex();
    if (standIn.isPresent()) {
      Index index = standIn.get();
      inspected.report(
          finding
              .withLevel(Level.NOTE)
              .withNote("unique index " + quote(index.name()) + " stands in for it"),
          List.of(new DropPart(Part.INDEX, index.name()), addPrimaryKey(index.shape().parts())));
      return;
    }
    Optional<Column> counter = table.columns().stream().filter(Column::autoIncrement).findFirst();
    inspected.report(
        finding,
        counter.isPresent()
            ? List.of(addPrimaryKey(List.of(KeyPart.of(counter.get().name()))))
            : addRowId(inspected));
  }

  /** An invisible column leaves SELECT *, and an INSERT that lists no columns, as they were. */
  private static List<AlterClause> addRowId(InspectedTable inspected) {
    Table table = inspected.table();
    Column.Builder column =
        new Column.Builder(
            Fixes.freeName("row_id", table.columnNames()),
            DataType.of(TypeKind.BIGINT).asUnsigned());
    column.nullable = false;
    column.autoIncrement = true;
    column.invisible = inspected.flavor().has(INVISIBLE_COLUMNS);
    List<KeyPart> parts = new ArrayList<>(List.of(KeyPart.of(column.name)));
    if (table.partitioning() != null) {
      table.partitioning().columns().stream().distinct().map(KeyPart::of).forEach(parts::add);
    }
    return List.of(
        new AddElement(Definitions.column(column.build(), table, inspected.flavor())),
        addPrimaryKey(parts));
  }

  private static AlterClause addPrimaryKey(List<KeyPart> parts) {
    return new AddElement(
        new IndexDefinition(Index.PRIMARY, IndexShape.of(IndexKind.PRIMARY, parts), Origin.NONE));
  }
}
