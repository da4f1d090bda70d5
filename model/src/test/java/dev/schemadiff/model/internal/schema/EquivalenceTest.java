package dev.schemadiff.model.internal.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.text.Origin;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each pair is two things to the server, and so unequal, but needs no migration. */
class EquivalenceTest {
  private static Table table(Consumer<Table.Builder> change) {
    Table.Builder table = new Table.Builder("t", Engine.INNODB, Collation.BINARY);
    table.columns.add(new Column.Builder("a", DataType.of(TypeKind.INT)).build());
    change.accept(table);
    return table.build();
  }

  private static Index index(String name) {
    return new Index(
        name, IndexShape.on(IndexKind.PLAIN, List.of("a")), Index.Remembered.NOTHING, Origin.NONE);
  }

  private static Table partitioned(
      PartitionScheme.Method method, Partition.Holds holds, String... names) {
    PartitionScheme scheme = new PartitionScheme(method, false, false, null, List.of("a"), null);
    List<Partition> partitions = Stream.of(names).map(name -> Partition.bare(name, holds)).toList();
    return table(table -> table.partitioning = new Partitioning(scheme, null, partitions));
  }

  private static Schema schemaOf(Table... tables) {
    return new Schema(Map.of("d", Database.empty(Collation.BINARY).withObjects(List.of(tables))));
  }

  private static void assertUnequalButSame(Table left, Table right) {
    assertThat(left).isNotEqualTo(right);
    assertThat(Equivalence.same(schemaOf(left), schemaOf(right))).isTrue();
  }

  @Test
  void anIndexThatAForeignKeyMadeIsLikeADeclaredOne() {
    Table implicit = table(table -> table.indexes.add(index("a").asImplicit()));
    assertUnequalButSame(implicit, table(table -> table.indexes.add(index("a"))));
    assertThat(Equivalence.same(implicit, table(table -> table.indexes.add(index("b"))))).isFalse();
  }

  @Test
  void theStartOfAutoIncrementIsNoDifference() {
    assertUnequalButSame(
        table(table -> table.creationOptions = Map.of(TableOption.AUTO_INCREMENT, "100")),
        table(table -> {}));
  }

  @Test
  void onlyListPartitionsMayComeInAnyOrder() {
    assertUnequalButSame(
        partitioned(PartitionScheme.Method.LIST, Partition.Holds.IN, "p", "q"),
        partitioned(PartitionScheme.Method.LIST, Partition.Holds.IN, "q", "p"));
    assertThat(
            Equivalence.same(
                partitioned(PartitionScheme.Method.KEY, Partition.Holds.HASHED, "p", "q"),
                partitioned(PartitionScheme.Method.KEY, Partition.Holds.HASHED, "q", "p")))
        .isFalse();
  }

  @Test
  void aMissingTableOrAnotherDefaultIsADifference() {
    Schema one = schemaOf(table(table -> {}));
    assertThat(Equivalence.same(one, schemaOf())).isFalse();
    assertThat(Equivalence.same(schemaOf(), one)).isFalse();
    Schema latin1 =
        one.mapDatabases(
            (name, database) -> database.withCollation(CharacterSet.LATIN1.builtInCollation()));
    assertThat(Equivalence.same(one, latin1)).isFalse();
  }
}
