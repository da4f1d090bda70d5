package dev.schemadiff.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.jpa.internal.settings.ExportOptions;
import dev.schemadiff.jpa.internal.settings.HibernateSettings;
import dev.schemadiff.model.Flavor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Hibernate is told, for the files of a project. */
class HibernateSettingsTest {
  private static final String BOOT_3 =
      "org/springframework/boot/orm/jpa/hibernate/SpringImplicitNamingStrategy.class";
  private static final String MYSQL_DRIVER = "com/mysql/cj/jdbc/Driver.class";
  private static final String PHYSICAL = "hibernate.physical_naming_strategy";
  private static final String PRODUCT = "jakarta.persistence.database-product-name";

  @TempDir Path classes;
  @TempDir Path directory;

  private final List<String> warnings = new ArrayList<>();

  private HibernateSettings read(Consumer<ExportOptions.Builder> change, String... files) {
    ExportOptions.Builder options =
        new ExportOptions.Builder(List.of(Projects.write(classes, files)));
    options.flavor = Flavor.mysql(8, 4);
    options.environment = Map.of();
    options.directory = directory;
    change.accept(options);
    warnings.clear();
    try (ClassPath classPath = ClassPath.open(options.build().classPath())) {
      return HibernateSettings.read(classPath, options.build(), each -> warnings.add(each.text()));
    }
  }

  private Map<String, String> values(String... files) {
    return read(options -> {}, files).values();
  }

  @Test
  void namingIsSpringBootsOnlyWithSpringBoot() {
    assertThat(values()).doesNotContainKey(PHYSICAL);
    assertThat(values("org/springframework/data/jpa/repository/JpaRepository.class", ""))
        .doesNotContainKey(PHYSICAL);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("Spring Boot is not on the class path");
    assertThat(values(BOOT_3, "").get(PHYSICAL)).endsWith("CamelCaseToUnderscoresNamingStrategy");
  }

  @Test
  void eachSourceWinsOverThoseBefore() {
    String property = "spring.jpa.properties." + PHYSICAL + "=A\n";
    String naming = "spring.jpa.hibernate.naming.physical-strategy";
    assertThat(values(BOOT_3, "", "application.properties", property)).containsEntry(PHYSICAL, "A");
    assertThat(values("application.properties", naming + "=B\n" + property))
        .containsEntry(PHYSICAL, "B");
    Projects.write(directory, "config/application.properties", naming + "=C");
    assertThat(values()).containsEntry(PHYSICAL, "C");
    assertThat(
            read(options ->
                    options.environment =
                        Map.of("SPRING_JPA_HIBERNATE_NAMING_PHYSICALSTRATEGY", "D"))
                .values())
        .containsEntry(PHYSICAL, "D");
    assertThat(read(options -> options.properties.put(naming, "E")).values())
        .containsEntry(PHYSICAL, "E");
    assertThat(read(options -> options.properties.put(PHYSICAL, "F")).values())
        .containsEntry(PHYSICAL, "F");
  }

  @Test
  void yamlHasProfilesPlaceholdersAndBrackets() {
    String yaml =
        """
        spring:
          jpa:
            mapping-resources: [a.xml, b.xml]
            properties:
              "[org.hibernate.envers.audit_table_suffix]": ${suffix:_log}
              hibernate:
                globally_quoted_identifiers: ${QUOTED}
        ---
        spring.config.activate.on-profile: prod
        suffix: _history
        """;
    String suffix = "org.hibernate.envers.audit_table_suffix";
    assertThat(values("application.yml", yaml))
        .containsEntry(suffix, "_log")
        .doesNotContainKey("hibernate.globally_quoted_identifiers");
    assertThat(String.join("\n", warnings))
        .contains("application.yml:7", "${QUOTED} has no value", "are different for prod");

    HibernateSettings prod =
        read(
            options -> {
              options.profiles.add("prod");
              options.environment = Map.of("QUOTED", "true");
            });
    assertThat(prod.values())
        .containsEntry(suffix, "_history")
        .containsEntry("hibernate.globally_quoted_identifiers", "true");
    assertThat(prod.mappingFiles()).containsExactly("a.xml", "b.xml");
    assertThat(warnings).isEmpty();

    read(options -> options.profiles.add("prd"));
    assertThat(warnings).anyMatch(text -> text.contains("is for the profile `prd`"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hibernate.connection.url",
        "hibernate.hbm2ddl.auto",
        "hibernate.cache.region.factory_class",
        "hibernate.search.backend.hosts",
        "hibernate.multi_tenant_connection_provider",
        "hibernate.default_catalog",
        "jakarta.persistence.jdbc.password",
        "jakarta.persistence.schema-generation.scripts.create-target"
      })
  void whatReachesOutIsWithheld(String setting) {
    assertThat(
            values(
                "application.properties",
                "spring.jpa.properties." + setting + "=x",
                "hibernate.properties",
                setting + "=x"))
        .doesNotContainKey(setting);
  }

  @ParameterizedTest
  @CsvSource({
    "org.hibernate.dialect.MySQL8Dialect,true",
    "com.example.OwnDialect,true",
    "org.hibernate.dialect.H2Dialect,false",
    "PostgreSQL,false",
    "org.hibernate.dialect.MariaDBDialect,false"
  })
  void aDialectForAnotherServerIsNotUsed(String dialect, boolean isUsed) {
    assertThat(
            values("application.properties", "spring.jpa.database-platform=" + dialect)
                .containsKey("hibernate.dialect"))
        .isEqualTo(isUsed);
    assertThat(warnings).hasSize(isUsed ? 0 : 1);
  }

  @Test
  void theServerIsDescribedAsItsDriverWould() {
    Consumer<ExportOptions.Builder> mariaDb =
        options -> options.flavor = Flavor.parse("mariadb-10.11.4");
    assertThat(read(mariaDb).values())
        .containsEntry(PRODUCT, "MariaDB")
        .containsEntry("jakarta.persistence.database-product-version", "10.11.4-MariaDB");
    assertThat(read(mariaDb, MYSQL_DRIVER, "").values()).containsEntry(PRODUCT, "MySQL");
  }

  @Test
  void theFlavorIsAssumedFromTheDriverOrTheUrl() {
    Consumer<ExportOptions.Builder> unset = options -> options.flavor = null;
    assertThat(read(unset).flavor()).hasToString("mysql-8.4");
    assertThat(read(unset, "org/mariadb/jdbc/Driver.class", "").flavor())
        .hasToString("mariadb-11.8");
    assertThat(
            read(
                    unset,
                    "application.yml",
                    "spring.datasource.url: jdbc:mysql://${HOST}/a?password=hush")
                .flavor())
        .hasToString("mysql-8.4");
    assertThat(warnings).singleElement().asString().contains("withFlavor()").doesNotContain("hush");
  }

  @Test
  void eachSettingOfTheLibraryReachesHibernate() {
    Projects.write(
        directory, "application-prod.properties", "spring.jpa.database-platform=${DIALECT}");
    String settings =
        Entities.onClassPath(List.of())
            .withDirectory(directory)
            .withProfile("prod")
            .withEnvironment(Map.of("DIALECT", "a.Dialect"))
            .withProperty(PHYSICAL, "a.Naming")
            .settingsFingerprint();
    assertThat(settings).contains("hibernate.dialect=a.Dialect", PHYSICAL + "=a.Naming");
  }

  @Test
  void brokenPersistenceXmlHasItsLine() {
    assertThatThrownBy(() -> values("META-INF/persistence.xml", "<persistence>\n</unit>"))
        .hasMessageContainingAll("persistence.xml:2", "not valid XML");
  }
}
