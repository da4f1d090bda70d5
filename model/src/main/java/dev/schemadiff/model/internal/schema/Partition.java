package dev.schemadiff.model.internal.schema;

import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expression;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A partition or subpartition.
 *
 * @param values the one upper bound of a RANGE partition, or the rows of a LIST partition
 */
public record Partition(
    String name,
    Holds holds,
    Set<List<Expression>> values,
    Map<TableOption, String> options,
    List<Partition> subpartitions) {
  public static final Expression MAXVALUE =
      new Expression(new Keyword("MAXVALUE"), new Keyword("MAXVALUE"));

  /** Which rows belong here, by the clause that says so. HASHED has no clause. */
  public enum Holds {
    HASHED,
    LESS_THAN,
    IN,
    DEFAULT,
    HISTORY,
    CURRENT
  }

  /** A partition without values, options or subpartitions. */
  public static Partition bare(String name, Holds holds) {
    return new Partition(name, holds, Set.of(), Map.of(), List.of());
  }

  /** The upper bound of a RANGE partition. */
  public List<Expression> bound() {
    return values.iterator().next();
  }

  /** The subpartitions that the server makes when a definition lists none. */
  public List<Partition> defaultSubpartitions(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new Partition(
                    name + "sp" + i, Holds.HASHED, Set.of(), options, List.<Partition>of()))
        .toList();
  }

  public Partition withValues(Set<List<Expression>> others) {
    return new Partition(name, holds, others, options, subpartitions);
  }

  public Partition withOptions(Map<TableOption, String> others) {
    return new Partition(name, holds, values, others, subpartitions);
  }

  public Partition withSubpartitions(List<Partition> others) {
    return new Partition(name, holds, values, options, others);
  }
}
