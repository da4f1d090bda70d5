package dev.schemadiff.internal.online;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a table must be like for an online tool to copy it, whatever the statement changes. */
final class OnlineTableNeeds {
  private final TableDiff diff;
  private final Comparison comparison;
  private final OnlineVerdict verdict;

  OnlineTableNeeds(TableDiff diff, Comparison comparison, OnlineVerdict verdict) {
    this.diff = diff;
    this.comparison = comparison;
    this.verdict = verdict;
  }

  void examine() {
    List.of(diff.before(), diff.after()).forEach(this::table);
    if (!diff.after().engine().equals(Engine.INNODB)) {
      verdict.unlisted("the copy would be in engine " + diff.after().engine().name());
    }
    if (!diff.referenced().isEmpty()) {
      verdict.object("foreign keys refer to the table");
    }
    if (hasTriggers()) {
      verdict.object("the table has triggers");
    }
    diff.kept().forEach(column -> values(column.old()));
    rowKeys();
  }

  private void table(Table table) {
    if (!table.foreignKeys().isEmpty()) {
      verdict.object("the table has foreign keys, which a copy cannot have under the same names");
    }
    if (!table.checks().isEmpty()) {
      verdict.object("the table has checks, which the copy could have under other names");
    }
    if (table.versioned() || !table.periods().isEmpty()) {
      verdict.unlisted("the table's history or periods would have to be copied");
    }
    if (table.options().containsKey(TableOption.DATA_DIRECTORY)) {
      verdict.unlisted("the copy would have to be in the table's DATA DIRECTORY");
    }
  }

  private boolean hasTriggers() {
    Set<String> names = new HashSet<>(Set.of(diff.name().name()));
    comparison
        .renames()
        .tables()
        .forEach(
            (from, to) -> {
              if (to.equals(diff.name())) {
                names.add(from.name());
              }
            });
    return Stream.of(comparison.old(), comparison.target())
        .flatMap(schema -> schema.all(Trigger.class).stream())
        .anyMatch(trigger -> names.contains(trigger.object().table()));
  }

  /** gh-ost decodes every value of a written row from the binary log, changed column or not. */
  private void values(Column column) {
    String title = "column " + quote(column.name());
    TypeKind kind = column.type().kind();
    if (column.generation() != null) {
      return;
    }
    if (kind == TypeKind.JSON) {
      verdict.needs(OnlineKind.COPY_JSON, title);
    } else if (kind == TypeKind.VECTOR || column.options().containsKey(ColumnOption.COMPRESSED)) {
      verdict.unlisted("the vectors or compressed values of " + title + " would have to be copied");
    } else if (kind.family() == TypeKind.Family.OTHER) {
      verdict.needs(OnlineKind.COPY_UUID_OR_INET, title);
    }
  }

  /**
   * The tools walk the table by its primary key, and find by it the copy of a row that is written.
   * Without one, they may pick any unique key on NOT NULL columns.
   */
  private void rowKeys() {
    Set<List<KeyPart>> keys = rowKeysOf(diff.before());
    if (keys.isEmpty()) {
      verdict.object("the table has no primary key, and no unique key on NOT NULL columns");
    } else if (!keys.equals(rowKeysOf(diff.after()))) {
      verdict.object("the statement changes the primary or unique key by which it finds rows");
    } else {
      keys.forEach(parts -> parts.forEach(part -> keyPart(part, part.equals(parts.get(0)))));
    }
  }

  private static Set<List<KeyPart>> rowKeysOf(Table table) {
    List<IndexShape> shapes = table.indexes().values().stream().map(Index::shape).toList();
    IndexKind wanted =
        shapes.stream().anyMatch(shape -> shape.kind() == IndexKind.PRIMARY)
            ? IndexKind.PRIMARY
            : IndexKind.UNIQUE;
    return shapes.stream()
        .filter(shape -> shape.kind() == wanted)
        .filter(
            shape ->
                shape.columns().stream()
                    .flatMap(name -> table.column(name).stream())
                    .noneMatch(Column::nullable))
        .map(IndexShape::parts)
        .collect(Collectors.toSet());
  }

  private void keyPart(KeyPart part, boolean leading) {
    String name = part.column();
    if (name == null || !part.equals(KeyPart.of(name))) {
      verdict.unlisted("rows would be found by an expression, a prefix or a descending column");
      return;
    }
    Column old = diff.before().column(name).orElseThrow();
    Column now = diff.after().column(name).orElseThrow();
    String title = "rows are found by column " + quote(name);
    Collation collation = old.collation();
    if (old.generation() != null || !canBoundChunks(old.type().kind(), leading)) {
      verdict.unlisted("rows would be found by the " + old.type() + " column " + quote(name));
    } else if (!RecollatedUniqueIndexes.comparesAlike(old, now)) {
      verdict.object(title + ", whose new collation may take two rows for one, or one for two");
    } else if (collation != null && !isUtf8OrAscii(collation.charset())) {
      verdict.needs(OnlineKind.KEY_IN_OTHER_CHARACTER_SET, title);
    }
  }

  /**
   * A chunk's bounds go to the tool and back as text. A TIMESTAMP's text is ambiguous in the hour
   * that the end of summer time repeats, so it may only follow another column.
   */
  private static boolean canBoundChunks(TypeKind kind, boolean leading) {
    return switch (kind) {
      case DATE, DATETIME, UUID -> true;
      case TIMESTAMP -> !leading;
      default -> kind.isInteger() || kind.isSizedString();
    };
  }

  private static boolean isUtf8OrAscii(CharacterSet charset) {
    return charset.isUtf8() || charset == CharacterSet.ASCII;
  }
}
