package dev.schemadiff.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports the entities under {@code com.example.pottery} with real Hibernate. */
class ExportTest {
  private static EntitySchema pottery;

  @BeforeAll
  static void export() {
    pottery =
        Entities.onClassPath().inPackage(Projects.ENTITIES).withFlavor(Flavor.mysql(8, 4)).export();
  }

  private static List<String> columns(EntitySchema schema, String table) {
    return SchemaDiff.create().read(schema.source()).tables().stream()
        .filter(each -> each.name().equals(table))
        .flatMap(each -> each.columns().stream())
        .map(column -> column.name() + " " + column.type())
        .toList();
  }

  @Test
  void columnsAreAsTheApplicationHasThem() {
    assertThat(columns(pottery, "gas_kiln"))
        .containsExactlyInAnyOrder(
            "id bigint", // from a mapped superclass
            "display_name varchar(40)", // by Bean Validation
            "hottest_cone smallint", // by a converter that Spring would make, in another package
            "post_code varchar(255)", // from an embeddable
            "remark varchar(20)");
    assertThat(columns(pottery, "bowl")).contains("made_in varchar(255)"); // by package-info
    assertThat(columns(pottery, "glazes_aud")).contains("color_name varchar(255)"); // by Envers
    assertThat(columns(pottery, "gas_kiln_tested_glazes")).hasSize(2);
    assertThat(pottery.ddl())
        .contains(
            "\n  display_name varchar(40) not null,\n",
            "\n  remark varchar(20) default 'a;b, (c',\n");
    assertThat(pottery.diagnostics()).isEmpty();
  }

  @Test
  void aVarcharWithoutLengthGetsThatOfItsColumn() {
    assertThat(columns(pottery, "potter"))
        .containsExactlyInAnyOrder("id varchar(36)", "teacher_id varchar(36)");
  }

  @Test
  void generatorsHaveTheirRowsAndSayWhatTheyServe() {
    assertThat(pottery.ddl())
        .contains(
            "insert into gas_kiln_seq values ( 1 );",
            "-- schemadiff: generator `gas_kiln_seq` serves `gas_kiln`.`id` step 50\n",
            "-- schemadiff: generator `recipe_ids` serves `glazes`.`code` step 10\n",
            "-- schemadiff: generator `counters` row 'ware' serves `bowl`.`id` step 50\n")
        .doesNotContain("serves `ware`");
  }

  @Test
  void eachTableKnowsItsEntitiesAlsoWhenReadFromAFile(@TempDir Path folder) {
    Path file = Projects.write(folder, "out.sql", pottery.ddl()).resolve("out.sql");
    assertThat(EntitySchema.isExport(file)).isTrue();
    for (EntitySchema schema : List.of(pottery, EntitySchema.read(file))) {
      assertThat(schema.entitiesOf("GLAZES")).containsExactly(Projects.ENTITIES + ".Glaze");
      assertThat(schema.entitiesOf("recipe_ids")).containsExactly(Projects.ENTITIES + ".Glaze");
      assertThat(schema.entitiesOf("gas_kiln_shelf_labels"))
          .containsExactly(Projects.ENTITIES + ".GasKiln.shelfLabels");
      assertThat(schema.entitiesOf("other")).isEmpty();
    }
  }

  @Test
  void aPlanIsDescribedByEntity() {
    Source old = Source.ofText("old.sql", pottery.ddl().replace("  post_code varchar(255),\n", ""));
    assertThat(pottery.describe(SchemaDiff.create().diff(old, pottery.source())))
        .containsExactly(
            Projects.ENTITIES + ".GasKiln: add column `post_code` to table `gas_kiln`");
  }

  @Test
  void hibernate7WritesForMariaDbAndReadsOrmXml(@TempDir Path folder) throws IOException {
    Projects.write(
        folder,
        "application.yml",
        "spring.datasource.url: jdbc:mariadb://${DB_HOST}/pottery",
        "META-INF/orm.xml",
        """
        <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.1">
          <entity class="com.example.pottery.domain.Shelf" access="FIELD">
            <attributes>
              <id name="id"/>
              <basic name="label"><column length="12"/></basic>
            </attributes>
          </entity>
        </entity-mappings>
        """);
    EntitySchema schema = Entities.onClassPath(Projects.springBoot4(folder)).export();
    assertThat(schema.ddl())
        .contains(
            "flavor: mariadb-11.8\n",
            "create sequence recipe_ids start with 1 increment by 10",
            "serves `glazes`.`code` step 10");
    assertThat(columns(schema, "potter")).contains("teacher_id varchar(36)");
    assertThat(columns(schema, "shelf")).containsExactly("id bigint", "label varchar(12)");
    assertThat(columns(schema, "gas_kiln"))
        .contains("display_name varchar(40)", "hottest_cone smallint");
    assertThat(schema.diagnostics()).extracting(Diagnostic::code).containsExactly("assumed-flavor");
  }

  @Test
  void plainHibernateKeepsItsNamesAndConnectsNowhere(@TempDir Path folder) throws IOException {
    try (ServerSocket server =
        new ServerSocket(0, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      String url =
          "jdbc:mariadb://127.0.0.1:" + server.getLocalPort() + "/pottery?connectTimeout=200";
      Projects.write(
          folder,
          "hibernate.properties",
          "hibernate.connection.url=" + url + "\nhibernate.hbm2ddl.auto=create-drop",
          "import.sql",
          "insert into glazes (code) values (77);",
          "META-INF/persistence.xml",
          """
          <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
            <persistence-unit name="pottery">
              <class>com.example.pottery.domain.Glaze</class>
              <properties>
                <property name="jakarta.persistence.jdbc.url" value="%s"/>
                <property name="org.hibernate.envers.audit_table_suffix" value="_log"/>
              </properties>
            </persistence-unit>
          </persistence>
          """
              .formatted(url));
      List<Path> classPath = Projects.without("spring-.*", Projects.springBoot3(folder));
      assertThat(classPath).anyMatch(entry -> entry.toString().contains("mariadb-java-client"));
      EntitySchema schema =
          Entities.onClassPath(classPath).withFlavor(Flavor.mariaDb(11, 8)).export();
      assertThat(columns(schema, "glazes_log")).contains("colorName varchar(255)");
      assertThat(schema.ddl()).doesNotContain("77)");
      server.setSoTimeout(1);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
