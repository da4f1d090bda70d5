package dev.schemadiff.model.internal.query;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query with its names resolved.
 *
 * @param meaning a tree that is equal for a query and for the server's rewrite of it. It leaves out
 *     the names of the outputs.
 * @param mergeable whether a view on it can have ALGORITHM=MERGE
 */
public record Resolved(List<Output> outputs, Expr meaning, boolean mergeable) {
  /**
   * A result column.
   *
   * @param origin the stored column that it merely passes on, if it does
   */
  public record Output(Relation.Field field, Expr meaning, @Nullable StoredColumn origin) {
    public String name() {
      return field.name();
    }

    Output named(String name) {
      return new Output(new Relation.Field(name, field.charset(), true), meaning, origin);
    }
  }

  /** A column of a table or view, which is {@code optional} on the inner side of an outer join. */
  public record StoredColumn(ObjectName relation, String column, boolean optional) {}

  public List<String> names() {
    return outputs.stream().map(Output::name).toList();
  }

  /** This with a list of column names applied, unless the list is empty. */
  Resolved named(List<String> names) {
    if (names.isEmpty()) {
      return this;
    }
    if (names.size() != outputs.size()) {
      throw new Unreadable("its list of columns is not as long as its query's");
    }
    return new Resolved(
        IntStream.range(0, names.size()).mapToObj(i -> outputs.get(i).named(names.get(i))).toList(),
        meaning,
        mergeable);
  }

  /** The meaning and the names together. */
  Expr namedMeaning() {
    return Call.of("as", meaning, new Keyword(Quoting.quoteAll(names())));
  }
}
