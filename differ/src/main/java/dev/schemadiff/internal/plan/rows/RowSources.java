package dev.schemadiff.internal.plan.rows;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.read.SourceRows;
import dev.schemadiff.model.internal.catalog.RowLog;
import dev.schemadiff.model.internal.catalog.RowLog.Rows;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the two sides of a comparison tell of their tables' rows, by the names in the target. */
final class RowSources {
  private final Comparison comparison;
  private final Side oldSide;
  private final Side newSide;
  private final Map<ObjectName, ObjectName> oldNames = new HashMap<>();

  RowSources(Comparison comparison) {
    this.comparison = comparison;
    oldSide = comparison.reading().sides().get(0);
    newSide = comparison.reading().sides().get(1);
    comparison.renames().tables().forEach((from, to) -> oldNames.put(to, from));
  }

  Comparison comparison() {
    return comparison;
  }

  SchemaSource newSource() {
    return newSide.source();
  }

  /** The name of a table or sequence in the old schema. It is empty if the plan creates it. */
  Optional<ObjectName> oldName(ObjectKind kind, ObjectName name) {
    if (oldNames.containsKey(name)) {
      return Optional.of(oldNames.get(name));
    }
    return comparison.renames().tables().containsKey(name)
        ? Optional.empty()
        : comparison.old().find(kind, name).map(found -> name);
  }

  /** Whether the plan creates it, or an interrupted run has and was yet to give it its rows. */
  boolean startsEmpty(ObjectKind kind, ObjectName name) {
    return oldName(kind, name).isEmpty()
        || comparison.options().resumption().isUnfilled(name.name(), "");
  }

  /** Where the new source puts rows into a table, without the INSERTs themselves. */
  Optional<Rows> newRows(ObjectName table) {
    return Optional.ofNullable(newSide.rows())
        .flatMap(rows -> rows.log().of(inLog(table, newSide)));
  }

  List<Span> generatorComments() {
    return newSide.rows() == null ? List.of() : newSide.rows().log().generatorComments();
  }

  /** The new source's rows with their INSERTs. It is read again if it has any for these tables. */
  Map<ObjectName, Rows> readNew(Collection<ObjectName> tables) {
    return read(newSide, tables);
  }

  /** The same for one table of the old source, by its name there. */
  Optional<Rows> readOld(ObjectName table) {
    return Optional.ofNullable(read(oldSide, List.of(table)).get(table));
  }

  /**
   * Whether the old source shows all the rows of a table, by its name there. A history does, and so
   * does a live database for an id generator. A file may well be a dump without data.
   */
  boolean showsAllOldRows(ObjectName table) {
    SourceRows rows = oldSide.rows();
    if (rows == null) {
      return false;
    }
    return oldSide.source().isHistory()
        || (oldSide.source().server().isPresent() && rows.log().wasEmptied(inLog(table, oldSide)));
  }

  boolean hasOldRows(ObjectName table) {
    return oldSide.rows() != null && oldSide.rows().log().of(inLog(table, oldSide)).isPresent();
  }

  private Map<ObjectName, Rows> read(Side side, Collection<ObjectName> tables) {
    SourceRows rows = side.rows();
    Map<ObjectName, Rows> found = new LinkedHashMap<>();
    if (rows == null) {
      return found;
    }
    Set<String> names = new HashSet<>();
    tables.forEach(
        table -> rows.log().of(inLog(table, side)).ifPresent(noted -> names.addAll(noted.names())));
    if (!names.isEmpty()) {
      RowLog log = rows.withInserts(names);
      tables.forEach(table -> log.of(inLog(table, side)).ifPresent(read -> found.put(table, read)));
    }
    return found;
  }

  /** A comparison leaves a lone database unnamed, and its source may not. */
  private ObjectName inLog(ObjectName table, Side side) {
    return table.in(side.schema().databases().keySet().stream().findFirst().orElse(Schema.UNNAMED));
  }
}
