package dev.schemadiff.internal.align;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Both ends of a foreign key need one collation. Where old collations are kept, columns linked to
 * them must take those too.
 */
final class LinkedCollations {
  private record ColumnName(ObjectName table, String column) {}

  private LinkedCollations() {}

  static Schema unify(Schema old, Schema target) {
    Map<ColumnName, List<ColumnName>> links = new LinkedHashMap<>();
    for (Named<Table> child : target.all(Table.class)) {
      for (ForeignKey foreignKey : child.object().foreignKeys().values()) {
        Reference reference = foreignKey.reference();
        for (int i = 0;
            i < Math.min(reference.columns().size(), reference.parentColumns().size());
            i++) {
          ColumnName from = new ColumnName(child.name(), reference.columns().get(i));
          ColumnName to =
              new ColumnName(
                  reference.parent().in(child.name().database()), reference.parentColumns().get(i));
          if (collation(target, from).isPresent() && collation(target, to).isPresent()) {
            links.computeIfAbsent(to, unused -> new ArrayList<>()).add(from);
            links.computeIfAbsent(from, unused -> new ArrayList<>()).add(to);
          }
        }
      }
    }
    // Each group of linked columns takes the collation of one that keeps its own, if there is one.
    Map<ColumnName, Collation> chosen = new HashMap<>();
    for (ColumnName start :
        links.keySet().stream()
            .sorted(
                Comparator.comparing(name -> !collation(old, name).equals(collation(target, name))))
            .toList()) {
      if (!chosen.containsKey(start)) {
        DependencyOrder.sort(List.of(start), name -> links.getOrDefault(name, List.of()))
            .forEach(name -> chosen.put(name, collation(target, start).orElseThrow()));
      }
    }
    return target.mapObjects(
        (name, object) ->
            !(object instanceof Table table)
                ? object
                : table.with(
                    changed ->
                        changed.columns.replaceAll(
                            column ->
                                column.with(
                                    copy ->
                                        copy.collation =
                                            chosen.getOrDefault(
                                                new ColumnName(name, column.name()),
                                                column.collation())))));
  }

  private static Optional<Collation> collation(Schema schema, ColumnName name) {
    return schema
        .table(name.table())
        .flatMap(table -> table.column(name.column()))
        .map(Column::collation);
  }
}
