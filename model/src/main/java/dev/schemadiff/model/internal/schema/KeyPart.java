package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.text.Lists;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column or expression in an index.
 *
 * @param prefix the length that is indexed, or 0 for all of the value
 * @param period whether the name is a period's, WITHOUT OVERLAPS
 */
public record KeyPart(
    @Nullable String column,
    @Nullable Expression expression,
    int prefix,
    boolean descending,
    boolean period) {
  public static KeyPart of(String column) {
    return new KeyPart(column, null, 0, false, false);
  }

  public KeyPart withColumn(String name, int newPrefix) {
    return new KeyPart(name, null, newPrefix, descending, period);
  }

  public KeyPart renameColumns(UnaryOperator<String> rename) {
    return new KeyPart(
        column == null || period ? column : rename.apply(column),
        expression == null ? null : expression.renameColumns(rename),
        prefix,
        descending,
        period);
  }

  /** The columns that this part reads. */
  /** A part for each of these whole columns. */
  public static List<KeyPart> of(List<String> columns) {
    return Lists.map(columns, KeyPart::of);
  }

  public List<String> columns() {
    return expression != null
        ? expression.columns()
        : column == null || period ? List.of() : List.of(column);
  }
}
