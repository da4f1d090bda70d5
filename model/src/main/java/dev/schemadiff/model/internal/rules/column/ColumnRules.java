package dev.schemadiff.model.internal.rules.column;

import static dev.schemadiff.model.internal.flavor.Capability.JSON_VALID_CHECK;
import static dev.schemadiff.model.internal.flavor.Capability.NATIVE_JSON;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a column as written into the column as stored: its collation, type, default and comment.
 * Rules that need the rest of the table run later.
 */
public final class ColumnRules {
  private static final int MAX_COMMENT_LENGTH = 1024;

  private ColumnRules() {}

  /**
   * Normalizes a column that the draft's statement defines. The table's options must be set by now.
   */
  public static Column define(TableDraft draft, Located<ColumnDefinition> definition) {
    draft.newColumns.put(fold(definition.value().column().name()), definition);
    return normalize(definition, draft.table.collation, draft.environment);
  }

  /** The column as the server stores it, in a table whose collation is {@code inherited}. */
  public static Column normalize(
      Located<ColumnDefinition> located, Collation inherited, Environment environment) {
    ColumnDefinition definition = located.value();
    Span at = located.at();
    Column.Builder column = definition.column().toBuilder();
    if (column.type.kind() == TypeKind.JSON && !environment.has(NATIVE_JSON)) {
      storeJsonAsText(column, at, environment);
    } else if (column.type.kind().hasCollation()) {
      column.collation = definition.charset().resolve(inherited, environment.charsets(), at);
    }
    DataType written = column.type;
    TypeRules.normalize(column, at, environment);
    if (!column.type.equals(written)) {
      environment.explain(
          at,
          () -> "column " + quote(column.name) + ": " + written + " is stored as " + column.type);
    }
    if (column.autoIncrement && !column.nullable) {
      environment.explain(
          at, () -> "column " + quote(column.name) + " is NOT NULL, as it is AUTO_INCREMENT");
    }
    ImplicitTimestamps.makeNotNull(column, definition.statesNullability(), at, environment);
    DefaultRules.normalize(column, at, environment);
    column.comment = fitComment(Comments.storedOrNone(column.comment), at, environment);

    return column.build();
  }

  /** A comment of a column or index, which is cut to fit outside strict mode. */
  public static @Nullable String fitComment(
      @Nullable String comment, Span at, Environment environment) {
    if (comment == null || comment.length() <= MAX_COMMENT_LENGTH) {
      return comment;
    }
    if (environment.mode().isStrict()) {
      throw at.error("a comment may have at most " + MAX_COMMENT_LENGTH + " characters");
    }
    return comment.substring(0, MAX_COMMENT_LENGTH);
  }

  private static void storeJsonAsText(Column.Builder column, Span at, Environment environment) {
    column.type = DataType.of(TypeKind.LONGTEXT);
    column.collation = CharacterSet.UTF8MB4.binaryCollation();
    if (column.check == null && environment.has(JSON_VALID_CHECK)) {
      column.check =
          Expression.of(
              Call.of("json_valid", new ColumnRef(List.of(), column.name)), environment.flavor());
    }
    environment.explain(
        at,
        () ->
            "column "
                + quote(column.name)
                + ": json is stored as longtext in utf8mb4_bin"
                + (column.check == null ? "" : ", with a check"));
  }
}
