package dev.schemadiff.internal.workaround.clause;

import static dev.schemadiff.model.internal.flavor.Capability.ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_NEED_ASCENDING_INDEX;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds an implicit index again by name: one that the server created for a foreign key. The server
 * drops such an index as soon as another starts with its columns. MySQL does so even for a FULLTEXT
 * index, and 5.7 then loses the foreign key.
 */
public final class ImplicitIndexIsDisplaced implements ReviewsKeptIndexes {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "The index that the server created for a foreign key stays beside another on its"
        + " columns";
  }

  @Override
  public String problem() {
    return "The server would drop the index that it created for a foreign key, in favour of another"
        + " on the same columns.";
  }

  @Override
  public String remedy() {
    return "The index is dropped, and added again if it is needed.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY, a INT, b INT, CONSTRAINT f FOREIGN KEY (a) REFERENCES t (id));
    ALTER TABLE t ADD KEY k (a, b);
    """;
  }

  @Override
  public String caseName() {
    return "fulltext-on-a-foreign-key-column";
  }

  @Override
  public List<Index> notKept(Map<String, Index> kept, PlannedAlter alter) {
    return alter.after().indexes().values().stream()
        .filter(index -> staysImplicit(kept.get(index.name()), index) && isDisplaced(index, alter))
        .toList();
  }

  /** An index that is renamed is no longer implicit. */
  private static boolean staysImplicit(@Nullable Index old, Index goal) {
    return old != null && old.isImplicit() && old.name().equals(goal.name());
  }

  @Override
  public boolean addsOnlyIfNeeded() {
    return true;
  }

  /** Whether MySQL would leave only a FULLTEXT index in the place of one that is needed. */
  @Override
  public boolean protectsTableToBeDropped(PlannedAlter alter, Predicate<Index> isNeeded) {
    Table before = alter.before();
    return alter.flavor().has(ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX)
        && before.indexes().values().stream()
            .filter(
                index -> index.isImplicit() && isDisplaced(index, alter) && isNeeded.test(index))
            .anyMatch(
                index ->
                    others(index, before)
                        .noneMatch(other -> other.startsWith(index.shape().parts(), true)));
  }

  private static boolean isDisplaced(Index index, PlannedAlter alter) {
    List<KeyPart> parts = index.shape().parts();
    boolean anyDirection = !alter.flavor().has(FOREIGN_KEYS_NEED_ASCENDING_INDEX);
    return others(index, alter.after())
            .anyMatch(other -> other.asPlain().startsWith(parts, anyDirection))
        || alter.addedForeignKeys().stream()
            .filter(added -> !added.name().equals(index.name()))
            .anyMatch(
                added ->
                    IndexShape.on(IndexKind.PLAIN, added.reference().columns())
                        .startsWith(parts, true));
  }

  private static Stream<IndexShape> others(Index index, Table table) {
    return table.indexes().values().stream()
        .filter(other -> !other.name().equals(index.name()))
        .map(table::asBuilt);
  }
}
