package dev.schemadiff.model.internal.print;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.PartitionScheme;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;

/** Writes PARTITION BY and the partition clauses of ALTER TABLE. */
public final class PartitionPrinter {
  private PartitionPrinter() {}

  static String clause(AlterClause clause) {
    if (clause instanceof Repartition repartition) {
      return repartition.clause() == null
          ? "REMOVE PARTITIONING"
          : partitionBy(repartition.clause(), "  ");
    }
    if (clause instanceof AddPartitions add) {
      return "ADD PARTITION"
          + (add.count() > 0 ? " PARTITIONS " + add.count() : list(add.partitions(), "  "));
    }
    if (clause instanceof DropPartitions drop) {
      return "DROP PARTITION " + Quoting.quoteAll(drop.names());
    }
    if (clause instanceof CoalescePartitions coalesce) {
      return "COALESCE PARTITION " + coalesce.count();
    }
    ReorganizePartitions reorganize = (ReorganizePartitions) clause;
    return "REORGANIZE PARTITION "
        + Quoting.quoteAll(reorganize.names())
        + " INTO"
        + list(reorganize.into(), "  ");
  }

  public static String partitionBy(PartitionClause clause, String indent) {
    return "PARTITION BY "
        + scheme(clause.scheme())
        + (clause.count() == 0 ? "" : " PARTITIONS " + clause.count())
        + (clause.subScheme() == null
            ? ""
            : "\n"
                + indent
                + "SUBPARTITION BY "
                + scheme(clause.subScheme())
                + " SUBPARTITIONS "
                + clause.subCount())
        + (clause.partitions().isEmpty() ? "" : list(clause.partitions(), indent));
  }

  public static String scheme(PartitionScheme scheme) {
    PartitionScheme.Rotation rotation = scheme.rotation();
    if (rotation != null) {
      return "SYSTEM_TIME"
          + (rotation.interval() == null ? "" : " INTERVAL " + rotation.interval())
          + (rotation.starts() == null ? "" : " STARTS " + Quoting.string(rotation.starts()))
          + (rotation.limit() == 0 ? "" : " LIMIT " + rotation.limit())
          + (rotation.auto() ? " AUTO" : "");
    }
    return (scheme.linear() ? "LINEAR " : "")
        + scheme.method()
        + (scheme.legacyKey() ? " ALGORITHM=1" : "")
        + (scheme.hasBounds() && scheme.expression() == null ? " COLUMNS" : "")
        + " ("
        + (scheme.expression() == null ? Quoting.quoteAll(scheme.columns()) : scheme.expression())
        + ")";
  }

  private static String list(List<Located<Partition>> partitions, String indent) {
    String line = "\n  " + indent;
    return partitions.stream()
        .map(partition -> partition(partition.value()))
        .collect(joining("," + line, " (" + line, "\n" + indent + ")"));
  }

  public static String partition(Partition partition) {
    String values =
        switch (partition.holds()) {
          case HASHED -> "";
          case LESS_THAN -> " VALUES LESS THAN (" + row(partition.bound()) + ")";
          case IN ->
              partition.values().stream()
                  .map(row -> row.size() == 1 ? row(row) : "(" + row(row) + ")")
                  .collect(joining(", ", " VALUES IN (", ")"));
          case DEFAULT, HISTORY, CURRENT -> " " + partition.holds();
        };
    String subpartitions =
        partition.subpartitions().isEmpty()
            ? ""
            : partition.subpartitions().stream()
                .map(sub -> "SUB" + partition(sub))
                .collect(joining(", ", " (", ")"));
    return "PARTITION "
        + quote(partition.name())
        + values
        + partition.options().entrySet().stream()
            .map(option -> " " + option.getKey().keyword() + "=" + option.getValue())
            .collect(joining())
        + subpartitions;
  }

  private static String row(List<Expression> row) {
    return row.stream().map(Expression::toString).collect(joining(", "));
  }
}
