package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.flavor.Capability.DESCENDING_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.GEOMETRY_INDEXES_ARE_SPATIAL;
import static dev.schemadiff.model.internal.flavor.Capability.HASH_INDEXES_IGNORE_DESC;
import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the columns, expressions and periods of one index, and refuses those that it cannot
 * have.
 */
final class IndexParts {
  private static final int MAX_PARTS = 32;

  private final TableDraft draft;
  private final TableDraft.DraftIndex index;
  private final Environment environment;
  private final List<KeyPart> parts = new ArrayList<>();

  /** The kind as written, until a geometry column makes a plain index SPATIAL. */
  private IndexKind kind;

  IndexParts(TableDraft draft, TableDraft.DraftIndex index) {
    this.draft = draft;
    this.index = index;
    this.environment = draft.environment;
    this.kind = index.shape.kind();
  }

  /**
   * The index with its names spelled as the table spells them, and without any DESC that is
   * ignored.
   */
  IndexShape resolve() {
    for (KeyPart part : index.shape.parts()) {
      String name = part.column();
      if (name == null) {
        parts.add(expression(part));
      } else {
        parts.add(part.period() ? period(part, name) : column(part, name));
      }
    }
    if (parts.size() > (kind == IndexKind.SPATIAL ? 1 : MAX_PARTS)) {
      throw index.at.error(index.title() + " has too many parts");
    }
    return index.shape.withParts(kind, List.copyOf(parts));
  }

  private KeyPart expression(KeyPart part) {
    if (!kind.isOrdered() || kind == IndexKind.PRIMARY) {
      throw index.at.error(index.title() + " cannot be on an expression");
    }
    return part.renameColumns(name -> draft.column(name, index.at, index::title).name());
  }

  private KeyPart period(KeyPart part, String name) {
    for (Period period : draft.table.periods) {
      if (period.name().equalsIgnoreCase(name)) {
        return part.withColumn(period.name(), 0);
      }
    }
    throw index
        .at
        .find(name)
        .error(index.title() + " names period " + quote(name) + ", which the table does not have");
  }

  private KeyPart column(KeyPart part, String name) {
    Column column = draft.column(name, index.at, index::title);
    if (Lists.any(parts, earlier -> column.name().equals(earlier.column()))) {
      throw index.at.find(name).error(index.title() + " names column " + quote(name) + " twice");
    }
    if (kind == IndexKind.PLAIN && needsSpatialIndex(column)) {
      becomeSpatial(part, name);
    }
    String problem = problemWith(column);
    if (problem != null) {
      throw index
          .at
          .find(column.name())
          .error(index.title() + " cannot have column " + quote(column.name()) + ": " + problem);
    }
    boolean descending = part.descending() && takesDesc();
    if (descending != part.descending()) {
      environment.explain(
          index.at, () -> "DESC in " + index.title() + " is ignored by " + environment.flavor());
    }
    return new KeyPart(
        column.name(), null, kind.isOrdered() ? part.prefix() : 0, descending, false);
  }

  private boolean needsSpatialIndex(Column column) {
    return column.type().kind().family() == TypeKind.Family.SPATIAL
        && environment.has(GEOMETRY_INDEXES_ARE_SPATIAL);
  }

  /**
   * Only a new index is made SPATIAL. If the column of an old one becomes a geometry, that is
   * refused (errors 1089, 1221).
   */
  private void becomeSpatial(KeyPart part, String name) {
    if (index.carried) {
      throw index
          .at
          .find(name)
          .error(
              "column "
                  + quote(name)
                  + " cannot become a geometry while "
                  + index.title()
                  + " has it");
    }
    if (part.descending()) {
      throw index.at.find(name).error(index.title() + " is on a geometry, which takes no DESC");
    }
    kind = IndexKind.SPATIAL;
  }

  private @Nullable String problemWith(Column column) {
    String problem = problemWithType(column);
    if (problem != null) {
      return problem;
    }
    boolean primary = kind == IndexKind.PRIMARY;
    if (column.isVirtual() && (primary || !kind.isOrdered())) {
      return "it is virtual";
    }
    if (column.generatedAs() != null && primary && !environment.has(NOT_NULL_GENERATED_COLUMNS)) {
      return "it is generated";
    }
    if (column.options().containsKey(ColumnOption.COMPRESSED)) {
      return "it is COMPRESSED";
    }
    return kind.isUnique() && needsSpatialIndex(column) ? "a geometry cannot be unique" : null;
  }

  private @Nullable String problemWithType(Column column) {
    TypeKind.Family family = column.type().kind().family();
    boolean isText = family == TypeKind.Family.CHARACTERS || family == TypeKind.Family.TEXT;
    if (kind == IndexKind.FULLTEXT && !isText) {
      return "FULLTEXT needs text";
    }
    if (kind == IndexKind.SPATIAL && (family != TypeKind.Family.SPATIAL || column.nullable())) {
      return "SPATIAL needs a geometry that is NOT NULL";
    }
    return family == TypeKind.Family.JSON ? "JSON is indexed through a generated column" : null;
  }

  private boolean takesDesc() {
    return environment.has(DESCENDING_INDEXES) && kind.isOrdered() && !isHashThatIgnoresDesc();
  }

  private boolean isHashThatIgnoresDesc() {
    boolean isHash =
        index.shape.using() == null
            ? draft.table.engine.equals(Engine.MEMORY)
            : index.shape.using() == IndexShape.Using.HASH;
    return isHash && environment.has(HASH_INDEXES_IGNORE_DESC);
  }

  /**
   * The positions of the parts whose DESC MariaDB ignores in a MEMORY table, but applies in the
   * table's next engine.
   */
  List<Integer> ignoredDesc() {
    List<KeyPart> written = index.shape.parts();
    return index.shape.using() == null
            && isHashThatIgnoresDesc()
            && environment.has(DESCENDING_INDEXES)
        ? IntStream.range(0, written.size())
            .filter(i -> written.get(i).descending())
            .boxed()
            .toList()
        : List.of();
  }
}
