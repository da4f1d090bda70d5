package dev.schemadiff.internal.lint.place;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.Subject.PartKind;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a column, index, constraint or partition comes from. It is found by going back through the
 * versions of its table, under whatever name the part had in each.
 *
 * @param definitions the text that defines it, the latest first. A column has several if MODIFY has
 *     redefined it.
 * @param firstName the name with which it was created
 * @param creation the statement that has created it
 */
record PartTrail(List<Span> definitions, String firstName, Span creation) {

  /** It is empty if the last version of the table has no such part. */
  static Optional<PartTrail> of(Subject.Part part, List<Version> versions) {
    PartKind kind = part.kind();
    String name = part.name();
    if (!has(versions.get(versions.size() - 1).after(), kind, name)) {
      return Optional.empty();
    }
    List<Span> definitions = new ArrayList<>();
    for (int i = versions.size() - 1; ; i--) {
      Version version = versions.get(i);
      Optional<String> earlier = new Step(version, kind, name, definitions).earlierName();
      if (earlier.isEmpty() || i == 0) {
        if (definitions.isEmpty()) {
          definitions.add(version.statement().at());
        }
        return Optional.of(new PartTrail(definitions, name, version.statement().at()));
      }
      name = earlier.get();
    }
  }

  private static boolean has(@Nullable SchemaObject object, PartKind kind, String name) {
    if (!(object instanceof Table table)) {
      return false;
    }
    return switch (kind) {
      case COLUMN -> table.column(name).isPresent();
      case INDEX -> table.indexes().containsKey(fold(name));
      case FOREIGN_KEY -> table.foreignKeys().containsKey(fold(name));
      case CHECK -> table.checks().containsKey(fold(name));
      case PARTITION ->
          table.partitioning() != null
              && table.partitioning().partitions().stream()
                  .anyMatch(partition -> partition.name().equalsIgnoreCase(name));
    };
  }

  /** One step back, over the statement of a version that has the part under {@code name}. */
  private record Step(Version version, PartKind kind, String name, List<Span> definitions) {
    /** The part's name before the statement. It is empty if the statement has created it. */
    Optional<String> earlierName() {
      boolean existed = has(version.before(), kind, name);
      List<Located<?>> items =
          version.isOwn() ? StatementItems.of(version.statement().value()) : List.of();
      for (Located<?> item : items) {
        Optional<String> from = renamedBy(item);
        if (from.isPresent() && has(version.before(), kind, from.get())) {
          return from;
        }
      }
      Optional<Located<?>> creation =
          items.stream().filter(item -> creates(item.value(), existed, items)).findFirst();
      if (creation.isPresent()) {
        define(creation.get().at());
        return Optional.empty();
      }
      return existed ? Optional.of(name) : nameUnderOldTableName();
    }

    private void define(Span item) {
      // The text of a prepared statement stands in no file.
      Span statement = version.statement().at();
      definitions.add(item.batch().equals(statement.batch()) ? item : statement);
    }

    private Optional<String> renamedBy(Located<?> item) {
      if (kind == PartKind.COLUMN
          && item.value() instanceof ChangeColumn change
          && change.definition().column().name().equalsIgnoreCase(name)) {
        define(item.at());
        return Optional.of(change.name());
      }
      return item.value() instanceof RenamePart rename
              && rename.part().name().equals(kind.name())
              && rename.to().equalsIgnoreCase(name)
          ? Optional.of(rename.from())
          : Optional.empty();
    }

    /** A part that existed is created anew only if it is dropped in the same statement. */
    private boolean creates(Object item, boolean existed, List<Located<?>> items) {
      if (item instanceof Partition partition) {
        return kind == PartKind.PARTITION && partition.name().equalsIgnoreCase(name);
      }
      if (!(item instanceof TableElement element) || !isDefinedBy(element)) {
        return false;
      }
      return !existed || items.stream().anyMatch(other -> drops(other.value()));
    }

    private boolean drops(Object item) {
      return item instanceof DropPart drop && drop.name().equalsIgnoreCase(name);
    }

    private boolean isDefinedBy(TableElement element) {
      Table table = (Table) version.after();
      return switch (kind) {
        case COLUMN ->
            element instanceof ColumnDefinition column
                && column.column().name().equalsIgnoreCase(name);
        case INDEX -> definesIndex(element, requireNonNull(table.indexes().get(fold(name))));
        case FOREIGN_KEY ->
            element instanceof ForeignKeyDefinition written
                && definesForeignKey(written, requireNonNull(table.foreignKeys().get(fold(name))));
        case CHECK ->
            element instanceof CheckDefinition written
                && definesCheck(written, requireNonNull(table.checks().get(fold(name))));
        case PARTITION -> false;
      };
    }

    private boolean definesIndex(TableElement element, Index index) {
      List<String> columns = index.shape().columns();
      if (element instanceof ForeignKeyDefinition foreignKey) {
        return index.isImplicit() && areSame(foreignKey.reference().columns(), columns);
      }
      if (!(element instanceof IndexDefinition written)
          || written.shape().kind() != index.shape().kind()) {
        return false;
      }
      boolean isNamed = written.name() != null && written.shape().kind() != IndexKind.PRIMARY;
      return isNamed
          ? name.equalsIgnoreCase(written.name())
          : areSame(written.shape().columns(), columns)
              && written.origin().location().equals(index.origin().location());
    }

    private boolean definesForeignKey(ForeignKeyDefinition written, ForeignKey stored) {
      Reference reference = written.reference();
      return written.name() != null
          ? name.equalsIgnoreCase(written.name())
          : areSame(reference.columns(), stored.reference().columns())
              && reference.parent().name().equalsIgnoreCase(stored.reference().parent().name());
    }

    private boolean definesCheck(CheckDefinition written, Check stored) {
      return written.name() != null
          ? name.equalsIgnoreCase(written.name())
          : written.condition().equals(stored.condition());
    }

    private static boolean areSame(List<String> columns, List<String> others) {
      return String.join("`", columns).equalsIgnoreCase(String.join("`", others));
    }

    /** RENAME TABLE t TO u also renames t_ibfk_1 to u_ibfk_1. */
    private Optional<String> nameUnderOldTableName() {
      SchemaObject before = version.before();
      String table = version.after().name();
      if (before == null || !name.regionMatches(true, 0, table, 0, table.length())) {
        return Optional.empty();
      }
      return Optional.of(before.name() + name.substring(table.length()))
          .filter(earlier -> has(before, kind, earlier));
    }
  }
}
