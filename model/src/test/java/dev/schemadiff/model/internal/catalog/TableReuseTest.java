package dev.schemadiff.model.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariables;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import dev.schemadiff.model.internal.text.TableNames;
import dev.schemadiff.testing.Case;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A source must be read the same, to the line, whether or not another has been read before it. */
class TableReuseTest {
  private static final String TABLE =
      """
      CREATE TABLE child (
        id INT PRIMARY KEY, name VARCHAR(20), changed TIMESTAMP, amount REAL,
        parent INT, FOREIGN KEY (parent) REFERENCES parent (id));
      """;
  private static final String PARENT = "CREATE TABLE parent (id INT PRIMARY KEY);\n";

  private static Schema read(String flavor, String file, String sql, TableReuse.Shared shared) {
    return run(flavor, file, sql, shared).finish();
  }

  private static Catalog run(String flavorName, String file, String sql, TableReuse.Shared shared) {
    Flavor flavor = Flavor.parse(flavorName);
    ServerSettings server =
        new ServerSettings(
            ServerVariables.stock(flavor),
            Collation.stock(flavor),
            ZoneOffset.UTC,
            TableNames.AS_WRITTEN);
    Catalog catalog = new Catalog(server, Assumptions.none(server), warning -> {}, null);
    catalog.share(shared);
    Scripts.of(ScriptFile.ofText(file, sql)).runOn(catalog, warning -> {});
    return catalog;
  }

  /** The tables with their files and lines, which {@code equals} leaves out, or else the error. */
  private static String outcome(String flavor, String file, String sql, TableReuse.Shared shared) {
    try {
      return read(flavor, file, sql, shared).all(Table.class).toString();
    } catch (SchemaException e) {
      return e.getMessage();
    }
  }

  private static void assertReadAsAlone(String flavor, String first, String second) {
    TableReuse.Shared shared = new TableReuse.Shared();
    outcome(flavor, "old.sql", first, shared);
    assertThat(outcome(flavor, "new.sql", second, shared))
        .as("%s on %s", second, flavor)
        .isEqualTo(outcome(flavor, "new.sql", second, new TableReuse.Shared()));
  }

  @Test
  void theSecondSourceTakesOverATableAtItsOwnLines() {
    TableReuse.Shared shared = new TableReuse.Shared();
    ObjectName child = ObjectName.of("child");
    Table first = read("mysql-8.4", "old.sql", PARENT + TABLE, shared).table(child).orElseThrow();
    Table second =
        read("mysql-8.4", "new.sql", "\n\n" + PARENT + TABLE, shared).table(child).orElseThrow();
    assertThat(second.columns().get(1).type()).isSameAs(first.columns().get(1).type());
    assertThat(second.columns().get(1).origin().location()).isEqualTo(new Location("new.sql", 5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ALTER DATABASE CHARACTER SET latin1;" + PARENT,
        "SET explicit_defaults_for_timestamp = OFF;" + PARENT,
        "SET sql_mode = 'REAL_AS_FLOAT';" + PARENT,
        "SET default_storage_engine = MyISAM;" + PARENT,
        "CREATE DATABASE shop; USE shop;" + PARENT,
        "CREATE TABLE parent (id BIGINT PRIMARY KEY);",
        "CREATE TABLE parent (ID INT PRIMARY KEY);",
        "CREATE VIEW child AS SELECT 1;" + PARENT,
        ""
      })
  void whatComesBeforeTheSameTextStillCounts(String before) {
    assertReadAsAlone("mysql-8.4", PARENT + TABLE, before + TABLE);
    assertReadAsAlone("mysql-8.4", before + TABLE, PARENT + TABLE);
  }

  @Test
  void aStatementThatOnlyLeadsToACreateTableIsRunAgain() {
    String run =
        "EXECUTE /* the same text on both sides, and one that is long enough to be shared */ s;";
    assertReadAsAlone(
        "mysql-8.4",
        "PREPARE s FROM 'CREATE TABLE a (x INT)';" + run,
        "PREPARE s FROM 'CREATE TABLE b (y INT)';" + run);
  }

  @Test
  void eachCaseIsReadAsAlone() {
    for (Case example : Case.all()) {
      for (String flavor : List.of("mysql-8.4", "mariadb-11.8")) {
        assertReadAsAlone(flavor, example.oldSql() + example.newSql(), "\n\n" + example.newSql());
      }
    }
  }

  @Test
  void aGeneratorCommentAboveASharedTableIsFoundInBothSources() {
    String sql = PARENT + "-- schemadiff: generator child serves parent.id step 50\n" + TABLE;
    TableReuse.Shared shared = new TableReuse.Shared();
    for (String file : List.of("old.sql", "new.sql")) {
      assertThat(run("mysql-8.4", file, sql, shared).rows().generatorComments())
          .extracting(Span::location)
          .containsExactly(new Location(file, 2));
    }
  }
}
