package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.flavor.Capability.DESCENDING_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.FORGETS_INDEX_BLOCK_SIZE;
import static dev.schemadiff.model.internal.flavor.Capability.GEOMETRY_INDEXES_ARE_SPATIAL;
import static dev.schemadiff.model.internal.flavor.Capability.HASH_INDEXES_IGNORE_DESC;
import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_ENGINE_CHOSEN_BLOCK_SIZE;
import static dev.schemadiff.model.internal.flavor.Capability.LONG_UNIQUE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.NOT_NULL_GENERATED_COLUMNS;
import static dev.schemadiff.model.internal.flavor.Capability.RETYPED_ENUM_KEEPS_WHOLE_INDEX;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.column.ColumnRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.NotCompared;
import dev.schemadiff.model.internal.schema.Period;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Names each index, and brings its parts and options to what the server stores. */
public final class IndexRules {
  private static final int MAX_INDEXES = 64;
  private static final int MAX_PARTS = 32;
  private static final int ARIA_BLOCK_SIZE = 8192;
  private static final int MAX_BASE_NAME = 61;

  private final TableDraft draft;
  private final TableDraft.DraftIndex index;
  private final Environment environment;

  private IndexRules(TableDraft draft, TableDraft.DraftIndex index) {
    this.draft = draft;
    this.index = index;
    this.environment = draft.environment;
  }

  public static void apply(TableDraft draft) {
    Set<String> taken = new HashSet<>();
    for (TableDraft.DraftIndex index : draft.indexes) {
      IndexRules rules = new IndexRules(draft, index);
      IndexShape shape = IndexLengths.fit(rules.resolve(), index, draft);
      String name = rules.name(shape, taken);
      IndexShape stored = rules.options(shape);
      draft.table.indexes.add(
          new Index(
              name,
              stored,
              new NotCompared<>(
                  new Index.Traces(
                      index.implicit,
                      stored.using() == null ? shape.using() : null,
                      rules.ignoredDirections())),
              index.origin));
    }
    if (!draft.environment.described()
        && draft.table.indexes.stream().anyMatch(index -> index.shape().hidden())
        && draft
            .table
            .build()
            .clusteredIndex()
            .filter(index -> index.shape().hidden())
            .isPresent()) {
      throw draft.at.error(
          "the unique key that stands in for the primary key of table "
              + quote(draft.table.name)
              + " cannot be invisible or ignored");
    }
    if (taken.size() > MAX_INDEXES) {
      throw draft.at.error("a table can have at most " + MAX_INDEXES + " indexes");
    }
  }

  /** Whether MariaDB would keep this unique key as a hash even if it were not asked to. */
  public static boolean needsHash(IndexShape shape, Table table) {
    return IndexLengths.isTooLong(shape, name -> table.column(name).orElseThrow(), table.engine());
  }

  /**
   * The prefix that a key on a whole column is left with when the column changes its type. MySQL
   * takes the size of an ENUM or SET for one.
   */
  public static int inheritedPrefix(Column old, Column now, Flavor flavor) {
    DataType from = old.type();
    DataType to = now.type();
    if (from.members().isEmpty() || flavor.has(RETYPED_ENUM_KEEPS_WHOLE_INDEX)) {
      return 0;
    }
    int prefix = from.memberBytes() / old.bytesPerCharacter();
    return prefix != from.longestMemberText()
            && (to.kind().isTextOrBlob() || (to.kind().isSizedString() && to.length() >= prefix))
        ? prefix
        : 0;
  }

  /** MySQL 8 forgets the block sizes of the indexes in a plain InnoDB table. */
  public static boolean hidesBlockSizes(
      Engine engine, Map<TableOption, String> options, boolean partitioned, Flavor flavor) {
    return flavor.has(FORGETS_INDEX_BLOCK_SIZE)
        && engine.equals(Engine.INNODB)
        && !partitioned
        && !options.containsKey(TableOption.KEY_BLOCK_SIZE)
        && !"COMPRESSED".equals(options.get(TableOption.ROW_FORMAT));
  }

  private IndexShape resolve() {
    IndexKind kind = index.shape.kind();
    List<KeyPart> parts = new ArrayList<>();
    for (KeyPart part : index.shape.parts()) {
      String name = part.column();
      if (name == null) {
        if (!kind.isOrdered() || kind == IndexKind.PRIMARY) {
          throw index.at.error(index.title() + " cannot be on an expression");
        }
        parts.add(part.renameColumns(used -> draft.column(used, index.at, index::title).name()));
      } else if (part.period()) {
        Period period =
            draft.table.periods.stream()
                .filter(candidate -> candidate.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(
                    () ->
                        index
                            .at
                            .find(name)
                            .error(
                                index.title()
                                    + " names period "
                                    + quote(name)
                                    + ", which the table does not have"));
        parts.add(part.withColumn(period.name(), 0));
      } else {
        Column column = draft.column(name, index.at, index::title);
        if (parts.stream().anyMatch(earlier -> column.name().equals(earlier.column()))) {
          throw index
              .at
              .find(name)
              .error(index.title() + " names column " + quote(name) + " twice");
        }
        if (kind == IndexKind.PLAIN
            && column.type().kind().family() == TypeKind.Family.SPATIAL
            && environment.has(GEOMETRY_INDEXES_ARE_SPATIAL)) {
          // Only a new key is made SPATIAL. An old one is refused (1089, 1221).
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
            throw index
                .at
                .find(name)
                .error(index.title() + " is on a geometry, which takes no DESC");
          }
          kind = IndexKind.SPATIAL;
        }
        checkColumn(kind, column);
        boolean descending =
            part.descending()
                && environment.has(DESCENDING_INDEXES)
                && kind.isOrdered()
                && !(isHash() && environment.has(HASH_INDEXES_IGNORE_DESC));
        if (descending != part.descending()) {
          environment.explain(
              index.at,
              () -> "DESC in " + index.title() + " is ignored by " + environment.flavor());
        }
        parts.add(
            new KeyPart(
                column.name(), null, kind.isOrdered() ? part.prefix() : 0, descending, false));
      }
    }
    if (parts.size() > (kind == IndexKind.SPATIAL ? 1 : MAX_PARTS)) {
      throw index.at.error(index.title() + " has too many parts");
    }
    return index.shape.withParts(kind, List.copyOf(parts));
  }

  /** MariaDB remembers a DESC in a MEMORY table, and heeds it in the next engine. */
  private List<Integer> ignoredDirections() {
    List<KeyPart> parts = index.shape.parts();
    return index.shape.using() == null
            && isHash()
            && environment.has(DESCENDING_INDEXES)
            && environment.has(HASH_INDEXES_IGNORE_DESC)
        ? IntStream.range(0, parts.size()).filter(i -> parts.get(i).descending()).boxed().toList()
        : List.of();
  }

  private boolean isHash() {
    return index.shape.using() == null
        ? draft.table.engine.equals(Engine.MEMORY)
        : index.shape.using() == IndexShape.Using.HASH;
  }

  private void checkColumn(IndexKind kind, Column column) {
    TypeKind.Family family = column.type().kind().family();
    String problem = null;
    if (kind == IndexKind.FULLTEXT
        && family != TypeKind.Family.CHARACTERS
        && family != TypeKind.Family.TEXT) {
      problem = "FULLTEXT needs text";
    } else if (kind == IndexKind.SPATIAL
        && (family != TypeKind.Family.SPATIAL || column.nullable())) {
      problem = "SPATIAL needs a geometry that is NOT NULL";
    } else if (family == TypeKind.Family.JSON) {
      problem = "JSON is indexed through a generated column";
    } else if (column.isVirtual() && (kind == IndexKind.PRIMARY || !kind.isOrdered())) {
      problem = "it is virtual";
    } else if (column.generatedAs() != null
        && kind == IndexKind.PRIMARY
        && !environment.has(NOT_NULL_GENERATED_COLUMNS)) {
      problem = "it is generated";
    } else if (column.options().containsKey(ColumnOption.COMPRESSED)) {
      problem = "it is COMPRESSED";
    } else if (family == TypeKind.Family.SPATIAL
        && kind.isUnique()
        && environment.has(GEOMETRY_INDEXES_ARE_SPATIAL)) {
      problem = "a geometry cannot be unique";
    }
    if (problem != null) {
      throw index
          .at
          .find(column.name())
          .error(index.title() + " cannot have column " + quote(column.name()) + ": " + problem);
    }
  }

  /** An unnamed index takes its first column's name, with a number if an earlier index has that. */
  private String name(IndexShape shape, Set<String> taken) {
    if (shape.kind() == IndexKind.PRIMARY) {
      if (!taken.add(fold(Index.PRIMARY))) {
        throw index
            .at
            .error("table " + quote(draft.table.name) + " has two primary keys")
            .withCode(1068);
      }
      return Index.PRIMARY;
    }
    String stated = index.name;
    if (stated != null && stated.equalsIgnoreCase(Index.PRIMARY)) {
      throw index.at.error("only the primary key can be named PRIMARY");
    }
    String name = stated != null ? stated : defaultName(shape, taken);
    if (!taken.add(fold(name))) {
      throw index
          .at
          .find(name)
          .error("table " + quote(draft.table.name) + " has two indexes named " + quote(name))
          .withCode(1061);
    }
    if (draft.before == null || !draft.before.indexes().containsKey(fold(name))) {
      if (index.implicit) {
        environment.explain(index.at, () -> "the foreign key brings index " + quote(name));
      } else if (stated == null) {
        environment.explain(
            index.at,
            () -> "the index on " + Quoting.quoteAll(shape.columns()) + " is named " + quote(name));
      }
    }
    return name;
  }

  /** The name that the server gives, where the names in {@code taken} are in lower case. */
  public static String defaultName(IndexShape shape, Set<String> taken) {
    String base =
        shape.parts().stream().anyMatch(part -> part.expression() != null)
            ? "functional_index"
            : requireNonNull(shape.parts().get(0).column());
    String name = base;
    for (int number = 2;
        taken.contains(fold(name)) || name.equalsIgnoreCase(Index.PRIMARY);
        number++) {
      name = base.substring(0, Math.min(base.length(), MAX_BASE_NAME)) + "_" + number;
    }
    return name;
  }

  private IndexShape options(IndexShape shape) {
    if (shape.hidden() && shape.kind() == IndexKind.PRIMARY) {
      throw index.at.error("the primary key cannot be invisible or ignored");
    }
    if (shape.parser() != null && shape.kind() != IndexKind.FULLTEXT) {
      throw index.at.error("only a FULLTEXT index can have a parser");
    }
    Engine engine = draft.table.engine;
    boolean longUnique =
        shape.using() == IndexShape.Using.HASH
            && shape.kind() == IndexKind.UNIQUE
            && environment.has(LONG_UNIQUE_INDEXES);
    IndexShape.Using using = engine.hasHashIndexes() || longUnique ? shape.using() : null;
    if (using != shape.using()) {
      environment.explain(
          index.at, () -> "USING in " + index.title() + " has no effect in " + engine.name());
    }
    return shape
        .withStorage(using, blockSize(shape.withStorage(using, shape.blockSize())))
        .withComment(
            ColumnRules.limited(Comments.storedOrNone(shape.comment()), index.at, environment));
  }

  private int blockSize(IndexShape shape) {
    int stated = shape.blockSize();
    int tables =
        Integer.parseInt(draft.table.options.getOrDefault(TableOption.KEY_BLOCK_SIZE, "0"));
    int size = stated == 0 ? tables : stated;
    if (size > 0) {
      size = builtBlockSize(size, shape, draft.table.engine, draft::column);
    }
    boolean partitioned = draft.newPartitioning != null || draft.table.partitioning != null;
    boolean hidden =
        hidesBlockSizes(draft.table.engine, draft.table.options, partitioned, environment.flavor());
    return hidden || size == tables ? 0 : size;
  }

  /**
   * An index keeps the block size that it has from the table. MariaDB also keeps the one that the
   * engine chose, which shows once the table has a size.
   */
  public static int carriedBlockSize(IndexShape shape, Table before, TableDraft draft) {
    int size = shape.blockSize() == 0 ? before.blockSize() : shape.blockSize();
    return size == 0
            && draft.environment.has(KEEPS_ENGINE_CHOSEN_BLOCK_SIZE)
            && draft.table.options.containsKey(TableOption.KEY_BLOCK_SIZE)
        ? builtBlockSize(size, shape, before.engine(), name -> before.column(name).orElseThrow())
        : size;
  }

  private static int builtBlockSize(
      int asked, IndexShape shape, Engine engine, Function<String, Column> columns) {
    if (engine.equals(Engine.MYISAM)) {
      // A size in between lasts only until the next rebuild.
      int needed = Math.max(Math.max(asked, 1024), IndexLengths.myIsamBlockBytes(shape, columns));
      return Math.min(16384, Integer.highestOneBit(needed - 1) * 2);
    }
    return engine.equals(Engine.ARIA) ? ARIA_BLOCK_SIZE : asked;
  }
}
