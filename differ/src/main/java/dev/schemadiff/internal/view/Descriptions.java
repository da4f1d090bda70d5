package dev.schemadiff.internal.view;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.drift.Attribute;
import dev.schemadiff.internal.drift.Attributes;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.PartitionPrinter;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Describes each change between two schemas in one line. */
record Descriptions(Function<ObjectName, Optional<TableDiff>> tables, Flavor flavor) {
  /** More partitions than this are counted, and not named. */
  private static final int MOST_NAMES = 5;

  String of(Change change) {
    String text;
    if (change instanceof Change.OfDatabase database) {
      text = ofDatabase(database);
    } else if (change instanceof Change.OfObject object) {
      text = ofObject(object);
    } else {
      text = inTable((Change.InTable) change);
    }
    // A name or a default may have a line break in it.
    return text.replaceAll("\\R", " ");
  }

  private String ofDatabase(Change.OfDatabase change) {
    String title =
        change.name().equals(Schema.UNNAMED) ? "the database" : "database " + quote(change.name());
    if (change.before() == null) {
      return "add " + title;
    }
    return change.after() == null
        ? "drop " + title
        : "change " + title + withValues(Attributes.of(change, flavor));
  }

  private String ofObject(Change.OfObject change) {
    String title = change.object().kind().noun() + " " + change.name();
    if (change instanceof Change.ObjectCreated) {
      return "add " + title;
    }
    if (change instanceof Change.ObjectDropped) {
      return "drop " + title;
    }
    if (change instanceof Change.TableRenamed renamed) {
      return "rename table " + renamed.oldName() + " to " + renamed.name();
    }
    // A body or a query is too long to show.
    return "change " + title + list(Attributes.of(change, flavor), Attribute::name);
  }

  private String inTable(Change.InTable change) {
    TableDiff diff = tables.apply(change.table()).orElseThrow();
    String table = "table " + change.table();
    if (change instanceof Change.OfColumn column) {
      return ofColumn(column, diff, table);
    }
    if (change instanceof Change.OfPart<?> part) {
      return ofPart(part, table);
    }
    if (change instanceof Change.OfPartitioning partitions) {
      return ofPartitioning(partitions, table);
    }
    return "change " + table + withValues(Attributes.of(change, diff, flavor));
  }

  private String ofColumn(Change.OfColumn change, TableDiff diff, String table) {
    String name = quote(change.column().name());
    if (change instanceof Change.ColumnAdded) {
      return "add column " + name + " to " + table;
    }
    if (change instanceof Change.ColumnDropped) {
      return "drop column " + name + " from " + table;
    }
    if (change instanceof Change.ColumnRenamed renamed) {
      return "rename column " + quote(renamed.before().name()) + " of " + table + " to " + name;
    }
    String title = "column " + name + " of " + table;
    if (change instanceof Change.ColumnMoved) {
      List<String> order = diff.after().columnNames();
      int position = order.indexOf(change.column().name());
      return "move "
          + title
          + (position == 0 ? " first" : " after " + quote(order.get(position - 1)));
    }
    return "change " + title + withValues(Attributes.of(change, diff, flavor));
  }

  private static String ofPart(Change.OfPart<?> change, String table) {
    if (change instanceof Change.IndexRenamed renamed) {
      return "rename index %s of %s to %s"
          .formatted(quote(renamed.before().name()), table, quote(renamed.after().name()));
    }
    String title = title(change);
    if (change.before() == null) {
      return "add " + title + " to " + table;
    }
    return change.after() == null
        ? "drop " + title + " from " + table
        : "change " + title + " of " + table;
  }

  private static String title(Change.OfPart<?> change) {
    if (change instanceof Change.OfIndex index) {
      String name = index.part().name();
      return name.equals(Index.PRIMARY) ? "the primary key" : "index " + quote(name);
    }
    if (change instanceof Change.OfForeignKey foreignKey) {
      return "foreign key " + quote(foreignKey.part().name());
    }
    return change instanceof Change.OfCheck check
        ? "check " + quote(check.part().name())
        : "period " + quote(((Change.OfPeriod) change).part().name());
  }

  private static String ofPartitioning(Change.OfPartitioning change, String table) {
    if (change instanceof Change.Repartitioned whole) {
      return whole.after() == null
          ? "remove the partitioning of " + table
          : "partition " + table + " by " + PartitionPrinter.scheme(whole.after().scheme());
    }
    String before = title(change.oldPartitions());
    String after = title(change.newPartitions());
    if (change instanceof Change.PartitionsReorganized run) {
      String verb = run.isMerge() ? "merge" : "reorganize";
      return "%s %s of %s into %s".formatted(run.isSplit() ? "split" : verb, before, table, after);
    }
    return change instanceof Change.PartitionsAdded
        ? "add " + after + " to " + table
        : "drop " + before + " from " + table;
  }

  private static String title(List<Partition> partitions) {
    if (partitions.size() > MOST_NAMES) {
      return partitions.size() + " partitions";
    }
    return (partitions.size() == 1 ? "partition " : "partitions ")
        + Quoting.quoteAll(partitions.stream().map(Partition::name).toList());
  }

  private static String withValues(List<Attribute> attributes) {
    return list(attributes, each -> each.name() + " from " + each.before() + " to " + each.after());
  }

  private static String list(List<Attribute> attributes, Function<Attribute, String> show) {
    return attributes.isEmpty()
        ? ""
        : attributes.stream().map(show).collect(joining(", ", ": ", ""));
  }
}
