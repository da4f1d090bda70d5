package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CONVERTS_TEXT_BY_OLD_SIZE;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.TypeRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Span;

/**
 * What CONVERT TO CHARACTER SET does to each column of a table.
 *
 * <p>A column that the same statement defines is read in the new character set: its own CHARACTER
 * SET and COLLATE are overridden, and only BINARY is kept. MySQL 8 sizes such a TEXT column by what
 * it held before. So a latin1 TEXT becomes MEDIUMTEXT here on MySQL 8, and stays TEXT on MariaDB:
 *
 * <pre>ALTER TABLE t MODIFY s TEXT, CONVERT TO CHARACTER SET utf8mb4</pre>
 */
record CharsetConversion(
    TableDraft draft, AlterColumns columns, Collation collation, Environment environment) {
  void apply(Span at) {
    draft.table.columns.replaceAll(column -> convert(column, at));
  }

  private Column convert(Column column, Span at) {
    ColumnDefinition written = draft.definitionOf(column).orElse(null);
    if (written == null || column.collation() == null) {
      return TypeRules.convert(column, collation, at, environment);
    }
    Collation own = written.charset().binary() ? collation.charset().binaryCollation() : collation;
    DataType type = typeOfDefined(column, written.column().type(), own);
    return TypeRules.convert(
        column.with(
            copy -> {
              copy.type = type;
              copy.collation = own;
            }),
        own,
        at,
        environment);
  }

  private DataType typeOfDefined(Column column, DataType written, Collation own) {
    if (!written.kind().isTextOrBlob()) {
      return withoutTextLength(column.type(), own);
    }
    DataType type =
        columns
            .predecessor(column)
            .filter(
                old ->
                    environment.has(CONVERTS_TEXT_BY_OLD_SIZE)
                        && old.collation() != null
                        && old.type().members().isEmpty())
            .map(old -> TypeRules.textHolding(old, own))
            .orElse(written);
    return withoutTextLength(type.kind().isTextOrBlob() ? type : column.type(), own);
  }

  /** TEXT(n) becomes the smallest TEXT type that holds n characters of the new character set. */
  private static DataType withoutTextLength(DataType type, Collation own) {
    return type.length() == DataType.NONE || !type.kind().isTextOrBlob()
        ? type
        : DataType.of(TypeKind.holding((long) type.length() * own.charset().maxBytes(), true));
  }
}
