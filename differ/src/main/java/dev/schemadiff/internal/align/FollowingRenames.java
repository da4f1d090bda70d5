package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The renames that follow from that of a table, as Hibernate builds other names from an entity's.
 * When {@code author} becomes {@code writer}, {@code author_seq} becomes {@code writer_seq}, and
 * {@code author_books.author_id} becomes {@code writer_books.writer_id}. A rename follows only
 * where the old name is gone from the new schema, and the new name is not in the old one.
 */
final class FollowingRenames {
  private final Database old;
  private final Database fresh;

  /** New names by old ones, of the tables and sequences that are renamed. */
  private final Map<String, String> tables;

  FollowingRenames(Database old, Database fresh, Map<String, String> given) {
    this.old = old;
    this.fresh = fresh;
    tables = new LinkedHashMap<>(given);
    for (SchemaObject object : old.objects().values()) {
      if (!tables.containsKey(object.name()) && !fresh.objects().containsKey(object.key())) {
        newName(object, given).ifPresent(name -> tables.put(object.name(), name));
      }
    }
  }

  /** The given renames of tables, and those that follow. */
  Map<String, String> tables() {
    return tables;
  }

  private Optional<String> newName(SchemaObject object, Map<String, String> given) {
    String name = object.name();
    List<String> candidates = new ArrayList<>();
    String afterAll = name;
    for (Map.Entry<String, String> rename : given.entrySet()) {
      String from = rename.getKey();
      if (isSequenceOf(object, from)) {
        candidates.add(rename.getValue() + name.substring(from.length()));
      } else if (object instanceof Table table && isChildOf(table, from)) {
        candidates.add(replaceWords(name, from, rename.getValue()));
        afterAll = replaceWords(afterAll, from, rename.getValue());
      }
    }
    candidates.add(afterAll);
    return candidates.stream().filter(candidate -> isNew(object.kind(), candidate)).findFirst();
  }

  /** A sequence that a default names cannot be renamed without that default. */
  private boolean isSequenceOf(SchemaObject object, String table) {
    if (!object.name().equalsIgnoreCase(table + "_seq")) {
      return false;
    }
    boolean isInDefault =
        old.all(Table.class).stream()
            .flatMap(each -> each.sequences().stream())
            .anyMatch(used -> used.name().equals(object.name()));
    return object instanceof Sequence
        ? old.table(table).isPresent() && !isInDefault
        : object instanceof Table;
  }

  /** A join table may lack its foreign keys, and then has a column such as {@code author_id}. */
  private static boolean isChildOf(Table table, String parent) {
    return table.column(parent + "_id").isPresent()
        || table.foreignKeys().values().stream()
            .anyMatch(foreignKey -> foreignKey.reference().parent().name().equals(parent));
  }

  private boolean isNew(ObjectKind kind, String name) {
    ObjectKey key = new ObjectKey(kind, name);
    return fresh.objects().containsKey(key)
        && !old.objects().containsKey(key)
        && !tables.containsValue(name);
  }

  /**
   * The columns of a table that follow, as new names by old ones.
   *
   * @param given the renames of columns that are given, for each table under its new name
   */
  Map<String, String> columns(Table before, Table after, Map<String, Map<String, String>> given) {
    Map<String, String> own = given.getOrDefault(after.name(), Map.of());
    Map<String, String> found = new LinkedHashMap<>();
    for (String name : before.columnNames()) {
      if (after.column(name).isEmpty() && !Names.contains(own.keySet(), name)) {
        candidates(before, after, fold(name), given).stream()
            .filter(candidate -> before.column(candidate).isEmpty())
            .flatMap(candidate -> after.column(candidate).stream())
            .map(Column::name)
            .filter(
                candidate ->
                    !found.containsValue(candidate) && !Names.contains(own.values(), candidate))
            .findFirst()
            .ifPresent(candidate -> found.put(name, candidate));
      }
    }
    return found;
  }

  private List<String> candidates(
      Table before, Table after, String column, Map<String, Map<String, String>> given) {
    List<String> candidates = new ArrayList<>();
    tables.forEach(
        (from, to) -> {
          if (column.equalsIgnoreCase(from + "_id")) {
            candidates.add(to + "_id");
          }
        });
    for (ForeignKey foreignKey : before.foreignKeys().values()) {
      if (Names.contains(foreignKey.reference().columns(), column)) {
        // Such a column is named after its parent or its field, and then the parent's column.
        String parent = foreignKey.reference().parent().name();
        String newParent = tables.getOrDefault(parent, parent);
        for (String name : List.of(replaceWords(column, parent, newParent), column)) {
          candidates.add(name);
          given
              .getOrDefault(newParent, Map.of())
              .forEach((from, to) -> candidates.add(replaceWords(name, from, to)));
        }
      }
    }
    ofCollection(before.name(), after.name(), column).ifPresent(candidates::add);
    return candidates;
  }

  /**
   * The table of a collection is named after its field, and so are its columns. When {@code
   * post_tags} becomes {@code post_labels}, {@code tags_id} becomes {@code labels_id}.
   */
  private static Optional<String> ofCollection(String from, String to, String column) {
    int start = 0;
    for (int i = 0;
        i < Math.min(from.length(), to.length()) && from.charAt(i) == to.charAt(i);
        i++) {
      start = from.charAt(i) == '_' ? i + 1 : start;
    }
    String field = fold(from.substring(start));
    return start > 0 && column.matches(Pattern.quote(field) + "(_id|_key|_order)?")
        ? Optional.of(to.substring(start) + column.substring(field.length()))
        : Optional.empty();
  }

  private static String replaceWords(String name, String from, String to) {
    return name.replaceAll(
        "(?i)(?<![^_])" + Pattern.quote(from) + "(?![^_])", Matcher.quoteReplacement(to));
  }
}
