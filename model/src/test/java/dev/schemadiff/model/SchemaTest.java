package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.schemadiff.model.internal.catalog.Assumptions;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.readonly.ReadOnlySchema;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.TableNames;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a user of the library reads from a schema. */
class SchemaTest {
  private static Schema read(String flavorName, String sql) {
    Flavor flavor = Flavor.parse(flavorName);
    ServerSettings server =
        new ServerSettings(
            ServerVariables.stock(flavor),
            Collation.stock(flavor),
            ZoneOffset.UTC,
            TableNames.AS_WRITTEN);
    List<Diagnostic> warnings = new ArrayList<>();
    Catalog catalog = new Catalog(server, Assumptions.none(server), warnings::add, null);
    new Scripts("schema.sql", List.of(ScriptFile.ofText("schema.sql", sql)))
        .runOn(catalog, warnings::add);
    return new ReadOnlySchema(catalog.finish(), flavor, warnings);
  }

  private static Table table(String flavor, String sql) {
    return read(flavor, sql).table("t").orElseThrow();
  }

  @Test
  void databasesHoldTheirObjects() {
    Schema schema =
        read(
            "mysql-8.4",
            """
            CREATE DATABASE a CHARACTER SET latin1 DEFAULT ENCRYPTION='Y';
            CREATE DATABASE b;
            CREATE TABLE a.t (x INT);
            CREATE TABLE b.t (y INT);
            """);
    assertThat(schema.flavor()).hasToString("mysql-8.4");
    assertThat(schema.diagnostics()).isEmpty();
    Database first = schema.databases().get(0);
    assertThat(first.name()).contains("a");
    assertThat(first.characterSet()).isEqualTo("latin1");
    assertThat(first.collation()).isEqualTo("latin1_swedish_ci");
    assertThat(first.isEncrypted()).isTrue();
    assertThat(first.objects()).containsExactly(schema.table("t").orElseThrow());
    assertThat(schema.objects()).hasSize(2).isEqualTo(schema.tables());
    Table second = schema.table("b", "t").orElseThrow();
    assertThat(second.database()).contains("b");
    assertThat(second.location().orElseThrow().line()).isEqualTo(4);
    assertThat(second.toSql()).startsWith("CREATE TABLE `b`.`t` (\n  `y` int DEFAULT NULL\n)");
    assertThat(schema.table("c", "t")).isEmpty();
    assertThat(read("mariadb", "CREATE DATABASE a COMMENT 'shop'").databases().get(0).comment())
        .contains("shop");
  }

  @Test
  void aSourceNeedNotNameItsDatabase() {
    Schema schema = read("mysql", "CREATE TABLE t (a INT)");
    assertThat(schema.databases().get(0).name()).isEmpty();
    assertThat(schema.tables().get(0).database()).isEmpty();
  }

  @Test
  void aTableHasItsOptions() {
    Table table =
        table(
            "mysql",
            "CREATE TABLE t (a SERIAL) engine=myisam CHARSET=latin1 AUTO_INCREMENT=7"
                + " row_format=fixed COMMENT 'it''s C:\\\\'");
    assertThat(table.name()).isEqualTo("t");
    assertThat(table.engine()).isEqualTo("MyISAM");
    assertThat(table.characterSet()).isEqualTo("latin1");
    assertThat(table.collation()).isEqualTo("latin1_swedish_ci");
    assertThat(table.comment()).contains("it's C:\\");
    assertThat(table.options()).isEqualTo(Map.of("ROW_FORMAT", "FIXED"));
    assertThat(table.isSystemVersioned()).isFalse();
    assertThat(table.partitioning()).isEmpty();
    assertThatThrownBy(() -> table.columns().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aPasswordIsMasked() {
    Schema schema =
        read(
            "mysql",
            """
            CREATE TABLE t (a INT) ENGINE=FEDERATED CONNECTION='mysql://app:secret@db/shop/t';
            CREATE PROCEDURE p() CREATE USER app IDENTIFIED BY 'secret';
            """);
    Table table = schema.tables().get(0);
    assertThat(
            List.of(
                table.toSql(), table.options().get("CONNECTION"), schema.routines().get(0).body()))
        .allSatisfy(text -> assertThat(text).contains("******").doesNotContain("secret"));
  }

  @Test
  void columnsAreAsTheServerStoresThem() {
    Table table =
        table(
            "mysql-8.4",
            """
            CREATE TABLE t (
              id INTEGER AUTO_INCREMENT PRIMARY KEY,
              price NUMERIC(10,2) ZEROFILL DEFAULT 1.50 COMMENT 'net',
              state ENUM('new', 'it''s') INVISIBLE,
              seen TIMESTAMP(3) DEFAULT NOW(3) ON UPDATE NOW(3),
              gross DOUBLE AS (price * 2))
            """);
    assertThat(table.columns())
        .extracting(
            column -> column.name(), column -> column.type().toSql(), column -> column.isNullable())
        .containsExactly(
            tuple("id", "int", false),
            tuple("price", "decimal(10,2) unsigned zerofill", true),
            tuple("state", "enum('new','it''s')", true),
            tuple("seen", "timestamp(3)", true),
            tuple("gross", "double", true));

    Column id = table.column("ID").orElseThrow();
    assertThat(id.isAutoIncrement()).isTrue();
    assertThat(id.defaultValue()).isEmpty();
    assertThat(id.collation()).isEmpty();
    assertThat(id.type().length()).isEmpty();
    assertThat(id.toSql()).isEqualTo("`id` int NOT NULL AUTO_INCREMENT");

    Column price = table.columns().get(1);
    assertThat(price.type().name()).isEqualTo("decimal");
    assertThat(price.type().length()).hasValue(10);
    assertThat(price.type().scale()).hasValue(2);
    assertThat(price.type().isUnsigned()).isTrue();
    assertThat(price.type().isZerofill()).isTrue();
    assertThat(price.defaultValue().orElseThrow()).contains("1.50");
    assertThat(price.comment()).contains("net");
    assertThat(price.location().orElseThrow().line()).isEqualTo(3);

    Column state = table.columns().get(2);
    assertThat(state.type().members()).containsExactly("new", "it's");
    assertThat(state.characterSet()).contains("utf8mb4");
    assertThat(state.collation()).contains("utf8mb4_0900_ai_ci");
    assertThat(state.defaultValue()).contains("NULL");
    assertThat(state.isInvisible()).isTrue();

    assertThat(table.columns().get(3).defaultValue()).contains("CURRENT_TIMESTAMP(3)");
    assertThat(table.columns().get(3).onUpdate()).contains("CURRENT_TIMESTAMP(3)");
    assertThat(table.columns().get(4).generationExpression()).contains("`price` * 2");
    assertThat(table.columns().get(4).isVirtual()).isTrue();
  }

  @Test
  void mariaDbKeepsChecksAndVersioningWithColumns() {
    Table table =
        table(
            "mariadb",
            """
            CREATE TABLE t (a INT CHECK (a > 0), s TIMESTAMP(6) AS ROW START, e TIMESTAMP(6) AS ROW END,
              PERIOD FOR SYSTEM_TIME (s, e)) WITH SYSTEM VERSIONING
            """);
    assertThat(table.isSystemVersioned()).isTrue();
    assertThat(table.checks()).isEmpty();
    assertThat(table.columns().get(0).check()).contains("`a` > 0");
    assertThat(table.columns().get(2).generationExpression()).contains("ROW END");
  }

  @Test
  void indexesHaveTheNamesThatTheServerGives() {
    Table table =
        table(
            "mysql",
            """
            CREATE TABLE t (id INT PRIMARY KEY, a TEXT, p POINT NOT NULL SRID 0,
              UNIQUE (a(10) DESC, (id + 1)) COMMENT 'short' INVISIBLE, FULLTEXT (a), SPATIAL (p), KEY (id))
            """);
    assertThat(table.indexes())
        .extracting(index -> index.name(), index -> index.kind(), index -> index.isUnique())
        .containsExactlyInAnyOrder(
            tuple("PRIMARY", Index.Kind.PRIMARY, true),
            tuple("functional_index", Index.Kind.UNIQUE, true),
            tuple("a", Index.Kind.FULLTEXT, false),
            tuple("p", Index.Kind.SPATIAL, false),
            tuple("id", Index.Kind.PLAIN, false));
    assertThat(table.primaryKey().orElseThrow().toSql()).isEqualTo("PRIMARY KEY (`id`)");

    Index unique = table.indexes().get(1);
    assertThat(unique.isInvisible()).isTrue();
    assertThat(unique.comment()).contains("short");
    KeyPart prefix = unique.parts().get(0);
    assertThat(prefix.column()).contains("a");
    assertThat(prefix.prefixLength()).hasValue(10);
    assertThat(prefix.isDescending()).isTrue();
    assertThat(prefix.toSql()).isEqualTo("`a`(10) DESC");
    assertThat(unique.parts().get(1).column()).isEmpty();
    assertThat(unique.parts().get(1).expression()).contains("`id` + 1");
  }

  @Test
  void constraintsHaveTheNamesThatTheServerGives() {
    Table table =
        table(
            "mysql",
            """
            CREATE TABLE p (id INT PRIMARY KEY);
            CREATE TABLE t (a INT, b INT, CHECK (b > 0) NOT ENFORCED,
              FOREIGN KEY (a) REFERENCES p (id) ON DELETE SET NULL ON UPDATE NO ACTION)
            """);
    ForeignKey foreignKey = table.foreignKeys().get(0);
    assertThat(foreignKey.name()).isEqualTo("t_ibfk_1");
    assertThat(foreignKey.columns()).containsExactly("a");
    assertThat(foreignKey.referencedDatabase()).isEmpty();
    assertThat(foreignKey.referencedTable()).isEqualTo("p");
    assertThat(foreignKey.referencedColumns()).containsExactly("id");
    assertThat(foreignKey.onDelete()).isEqualTo(ForeignKey.Action.SET_NULL);
    assertThat(foreignKey.onUpdate()).isEqualTo(ForeignKey.Action.RESTRICT);
    assertThat(foreignKey.toSql()).endsWith("REFERENCES `p` (`id`) ON DELETE SET NULL");

    Check check = table.checks().get(0);
    assertThat(check.name()).isEqualTo("t_chk_1");
    assertThat(check.condition()).isEqualTo("`b` > 0");
    assertThat(check.isEnforced()).isFalse();
    assertThat(check.toSql()).isEqualTo("CONSTRAINT `t_chk_1` CHECK (`b` > 0) NOT ENFORCED");
  }

  @Test
  void everyPartitionIsListed() {
    Partitioning range =
        table(
                "mysql",
                """
                CREATE TABLE t (d DATE, a INT) PARTITION BY RANGE (YEAR(d)) SUBPARTITION BY HASH (a) SUBPARTITIONS 2
                  (PARTITION old VALUES LESS THAN (2027), PARTITION rest VALUES LESS THAN MAXVALUE)
                """)
            .partitioning()
            .orElseThrow();
    assertThat(range.method()).isEqualTo(Partitioning.Method.RANGE);
    assertThat(range.expression().orElseThrow()).isEqualToIgnoringCase("YEAR(`d`)");
    assertThat(range.columns()).containsExactly("d");
    assertThat(range.partitions())
        .map(partition -> partition.lessThan())
        .containsExactly(List.of("2027"), List.of("MAXVALUE"));
    assertThat(range.partitions().get(0).subpartitions())
        .map(partition -> partition.name())
        .containsExactly("oldsp0", "oldsp1");

    Partitioning hash =
        table("mysql", "CREATE TABLE t (a INT) PARTITION BY LINEAR KEY (a) PARTITIONS 3")
            .partitioning()
            .orElseThrow();
    assertThat(hash.isLinear()).isTrue();
    assertThat(hash.partitions()).hasSize(3);
    assertThat(hash.toSql()).isEqualTo("PARTITION BY LINEAR KEY (`a`) PARTITIONS 3");

    Partition listed =
        table(
                "mysql",
                "CREATE TABLE t (a INT, b INT) PARTITION BY LIST COLUMNS (a, b) (PARTITION p VALUES"
                    + " IN ((1, 2), (3, 4)))")
            .partitioning()
            .orElseThrow()
            .partitions()
            .get(0);
    assertThat(listed.valuesIn()).containsExactly(List.of("1", "2"), List.of("3", "4"));
    assertThat(listed.toSql()).isEqualTo("PARTITION `p` VALUES IN ((1, 2), (3, 4))");
  }

  @Test
  void viewsAndProgramsKeepTheirText() {
    Schema schema =
        read(
            "mysql",
            """
            CREATE TABLE t (a INT);
            CREATE DEFINER=app@localhost SQL SECURITY INVOKER VIEW v AS SELECT a FROM t WITH CHECK OPTION;
            CREATE FUNCTION f(x INT) RETURNS INTEGER DETERMINISTIC COMMENT 'twice' RETURN x * 2;
            CREATE TRIGGER one BEFORE UPDATE ON t FOR EACH ROW SET NEW.a = 1;
            CREATE TRIGGER zero BEFORE UPDATE ON t FOR EACH ROW PRECEDES one SET NEW.a = 0;
            CREATE EVENT e ON SCHEDULE EVERY 1 DAY STARTS '2090-01-01 00:00:00' DISABLE COMMENT 'tidy' DO DELETE FROM t;
            """);
    View view = schema.views().get(0);
    assertThat(view.definer()).contains("`app`@`localhost`");
    assertThat(view.body()).isEqualTo("SELECT a FROM t");
    assertThat(view.checkOption()).isEqualTo(View.CheckOption.CASCADED);
    assertThat(view.runsAsInvoker()).isTrue();

    Routine function = schema.routines().get(0);
    assertThat(function.kind()).isEqualTo(Routine.Kind.FUNCTION);
    assertThat(function.parameters()).isEqualTo("(x INT)");
    assertThat(function.returnType().orElseThrow().name()).isEqualTo("int");
    assertThat(function.isDeterministic()).isTrue();
    assertThat(function.runsAsInvoker()).isFalse();
    assertThat(function.comment()).contains("twice");
    assertThat(function.toSql()).startsWith("CREATE FUNCTION `f`(x INT)").endsWith("RETURN x * 2");

    assertThat(schema.triggers())
        .extracting(
            trigger -> trigger.name(),
            trigger -> trigger.table(),
            trigger -> trigger.timing(),
            trigger -> trigger.event(),
            trigger -> trigger.order())
        .containsExactlyInAnyOrder(
            tuple("zero", "t", "BEFORE", "UPDATE", 1), tuple("one", "t", "BEFORE", "UPDATE", 2));

    Event event = schema.events().get(0);
    assertThat(event.interval()).contains("1 DAY");
    assertThat(event.starts()).contains("'2090-01-01 00:00:00'");
    assertThat(event.ends()).isEmpty();
    assertThat(event.isEnabled()).isFalse();
    assertThat(event.comment()).contains("tidy");
  }

  @Test
  void aSequenceHasTheServersDefaults() {
    Sequence sequence =
        read("mariadb", "CREATE SEQUENCE s START WITH 5 INCREMENT BY 2 CYCLE").sequences().get(0);
    assertThat(sequence.type().name()).isEqualTo("bigint");
    assertThat(sequence.start()).isEqualTo(5);
    assertThat(sequence.increment()).isEqualTo(2);
    assertThat(sequence.minValue()).isEqualTo(1);
    assertThat(sequence.maxValue()).isEqualTo(9223372036854775806L);
    assertThat(sequence.cycles()).isTrue();
  }
}
