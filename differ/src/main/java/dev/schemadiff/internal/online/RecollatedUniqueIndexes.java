package dev.schemadiff.internal.online;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The unique indexes whose columns get another collation, and a way to enforce them before the
 * copy.
 *
 * <p>'a' and 'ä' differ in latin1_swedish_ci, and are equal in utf8mb4_0900_ai_ci. A plain ALTER
 * refuses a table that has both, but pt-online-schema-change keeps one row and says nothing. To
 * count such rows first would miss those written during the copy. So the old table gets the new
 * index beforehand, without blocking writes:
 *
 * <pre>
 * ALTER TABLE t ADD COLUMN _schemadiff_1 varchar(90) COLLATE utf8mb4_0900_ai_ci AS (email) VIRTUAL INVISIBLE;
 * ALTER TABLE t ADD UNIQUE KEY _schemadiff_1 (_schemadiff_1);
 * </pre>
 *
 * The tool's own statement drops both from the copy.
 */
final class RecollatedUniqueIndexes {
  private static final String PREFIX = "_schemadiff_";

  private final TableDiff diff;
  private final Flavor flavor;
  private final List<IndexShape> indexes;
  private final List<TableDiff.Kept> columns;

  RecollatedUniqueIndexes(TableDiff diff, Flavor flavor) {
    this.diff = diff;
    this.flavor = flavor;
    List<TableDiff.Kept> recollated =
        diff.kept().stream().filter(kept -> !comparesAlike(kept.old(), kept.now())).toList();
    indexes =
        diff.after().indexes().values().stream()
            .map(Index::shape)
            .filter(shape -> shape.kind().isUnique())
            .filter(shape -> recollated.stream().anyMatch(kept -> isIn(shape, kept)))
            .toList();
    columns =
        recollated.stream()
            .filter(kept -> indexes.stream().anyMatch(shape -> isIn(shape, kept)))
            .toList();
  }

  /**
   * Whether the same values are equal in both. An ENUM or SET is indexed by its numbers, and
   * utf8mb4_general_ci only adds characters to utf8mb3_general_ci.
   */
  static boolean comparesAlike(Column old, Column now) {
    Collation from = old.collation();
    Collation to = now.collation();
    if (from == null || to == null || !now.type().members().isEmpty()) {
      return true;
    }
    return from.equals(to) || from.name().replace("utf8mb3_", "utf8mb4_").equals(to.name());
  }

  private static boolean isIn(IndexShape shape, TableDiff.Kept column) {
    return shape.columns().contains(column.now().name());
  }

  boolean isEmpty() {
    return indexes.isEmpty();
  }

  /**
   * Whether the server can add the virtual columns as invisible ones, and index them while writes
   * go on.
   */
  boolean canBeEnforcedEarly() {
    Table table = diff.before();
    boolean unpartitioned = table.partitioning() == null && diff.after().partitioning() == null;
    boolean fits = !(table.limitsKeyPartsTo767Bytes() && hasLongPart());
    boolean isPlainInnoDb = table.engine().equals(Engine.INNODB) && unpartitioned;
    return flavor.has(Capability.INVISIBLE_COLUMNS) && isPlainInnoDb && fits;
  }

  /** ROW_FORMAT=COMPACT can index a VARCHAR(255) in latin1, but not in utf8mb4. */
  private boolean hasLongPart() {
    return indexes.stream()
        .flatMap(index -> index.parts().stream())
        .anyMatch(
            part ->
                columns.stream()
                    .map(TableDiff.Kept::now)
                    .filter(column -> column.name().equals(part.column()))
                    .anyMatch(column -> bytes(part, column) > Table.SHORT_KEY_PART_BYTES));
  }

  private static int bytes(KeyPart part, Column column) {
    return (part.prefix() > 0 ? part.prefix() : column.type().length())
        * column.bytesPerCharacter();
  }

  String addColumns() {
    return alter(numbered(columns, (name, column) -> "ADD COLUMN " + name + definition(column)));
  }

  String addIndexes() {
    return alter(
        numbered(
            indexes,
            (name, index) ->
                index.parts().stream()
                    .map(this::keyPart)
                    .collect(joining(", ", "ADD UNIQUE KEY " + name + " (", ")"))));
  }

  String dropColumns() {
    return alter(columnDrops());
  }

  String dropIndexes() {
    return alter(indexDrops());
  }

  /** The clauses that take the columns and indexes out of the tool's copy. */
  String dropClauses() {
    return indexDrops() + ", " + columnDrops();
  }

  private String columnDrops() {
    return numbered(columns, (name, column) -> "DROP COLUMN " + name);
  }

  private String indexDrops() {
    return numbered(indexes, (name, index) -> "DROP KEY " + name);
  }

  /** MariaDB indexes an expression over a CHAR column only if its padding cannot matter. */
  private String definition(TableDiff.Kept column) {
    String source = quote(column.old().name());
    return " "
        + column.now().type()
        + " COLLATE "
        + requireNonNull(column.now().collation()).sql(flavor)
        + " AS ("
        + (column.old().type().kind() == TypeKind.CHAR ? "RTRIM(" + source + ")" : source)
        + ") VIRTUAL INVISIBLE";
  }

  private String keyPart(KeyPart part) {
    if (part.expression() != null) {
      return "(" + part.expression() + ")";
    }
    String column = requireNonNull(part.column());
    int position = columns.stream().map(kept -> kept.now().name()).toList().indexOf(column);
    return (position < 0 ? quote(column) : name(position))
        + (part.prefix() == 0 ? "" : "(" + part.prefix() + ")");
  }

  private String alter(String clauses) {
    return "ALTER TABLE " + diff.name() + " " + clauses + ", LOCK=NONE;";
  }

  private static <T> String numbered(List<T> items, BiFunction<String, T, String> clause) {
    return IntStream.range(0, items.size())
        .mapToObj(i -> clause.apply(name(i), items.get(i)))
        .collect(joining(", "));
  }

  private static String name(int position) {
    return quote(PREFIX + (position + 1));
  }
}
