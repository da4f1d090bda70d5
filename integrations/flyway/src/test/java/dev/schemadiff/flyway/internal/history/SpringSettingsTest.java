package dev.schemadiff.flyway.internal.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.flyway.internal.config.SettingSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Spring Boot's configuration files come to in Flyway's settings. */
class SpringSettingsTest {
  @TempDir Path module;
  private final Map<String, String> environment = new HashMap<>();

  private void write(String name, String text) throws IOException {
    Path file = module.resolve("src/main/resources").resolve(name).normalize();
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  private FlywaySettings settings(String... profiles) throws IOException {
    write("db/migration/V1__first.sql", "CREATE TABLE t (a INT);");
    SettingSources sources =
        new SettingSources(
            module, environment, Map.of(), Map.of(), List.of(profiles), Optional.empty());
    return new FlywayFolders(sources, Substitutes.NONE).open(module).settings();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default-schema", "defaultSchema", "default_schema", "DEFAULT-SCHEMA"})
  void namesAreRelaxed(String name) throws IOException {
    write("application.properties", "spring.flyway." + name + " : shop ");
    assertThat(settings().get("defaultSchema")).contains("shop");
  }

  @Test
  void readsListsAndPlaceholders() throws IOException {
    write(
        "application.yml",
        """
        common: &common
          table: history
          schemas: [x, y, z]
        spring:
          profiles.active: @build.profile@
          flyway:
            <<: *common
            schemas: [shop, audit]
            out-of-order: on
            placeholder-prefix: "${"
            placeholder-suffix: "]"
            placeholders:
              table_prefix: app_
              "[a.b]": dotted
              empty:
            init-sqls:
              - SET sql_mode = 'ANSI_QUOTES,NO_ZERO_DATE';
              - SET @a = 1;
        """);
    assertThat(settings().values())
        .isEqualTo(
            Map.of(
                "table", "history",
                "schemas", "shop,audit",
                "outoforder", "true",
                "placeholderprefix", "${",
                "placeholdersuffix", "]",
                "placeholders.table_prefix", "app_",
                "placeholders.a.b", "dotted",
                "placeholders.empty", "",
                "initsql", "SET sql_mode = 'ANSI_QUOTES,NO_ZERO_DATE';\nSET @a = 1;"));
  }

  @Test
  void fillsInReferences() throws IOException {
    write(
        "application.properties",
        """
        app.name=shop
        loop=${loop}
        spring.flyway.placeholders.a=${UNSET:${app.name}_1}
        spring.flyway.placeholders.b=${db.engine:MyISAM}
        spring.flyway.placeholders.c=${UNSET}
        spring.flyway.placeholders.d=${loop}
        spring.flyway.placeholders.rowFormat=COMPACT
        spring.flyway.table=${UNSET}
        """);
    environment.put("DB_ENGINE", "InnoDB");
    environment.put("SPRING_FLYWAY_PLACEHOLDERS_ROWFORMAT", "DYNAMIC");
    FlywaySettings settings = settings();
    assertThat(settings.values())
        .isEqualTo(
            Map.of(
                "placeholders.a", "shop_1",
                "placeholders.b", "InnoDB",
                "placeholders.rowformat", "DYNAMIC"));
    assertThat(settings.warnings())
        .singleElement()
        .asString()
        .contains("application.properties:8", "spring.flyway.table", "${UNSET} has no value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          jdbc:mysql://localhost:3306/shop?useSSL=false       | shop
          jdbc:mysql://${HOST}:${PORT}/shop                   | shop
          jdbc:mysql://${HOST:db}:${PORT:3306}/${NAME:shop}   | shop
          jdbc:p6spy:mariadb://a:1,[::1]:2/shop               | shop
          jdbc:tc:mysql:8.4:///shop                           | shop
          jdbc:mysql://root:se/cret@db/shop                   | shop
          jdbc:mysql://(host=db,password=se/cret)/shop        | shop
          jdbc:mysql://db?password=se/cret                    |
          jdbc:mysql://db/${NAME}                             |
          jdbc:mysql://db/shop_${STAGE}                       |
          jdbc:h2:tcp://localhost/test;MODE=MySQL             |
          ${URL}                                              |
          """)
  void takesTheDatabaseFromTheDataSource(String url, String database) throws IOException {
    write("application.properties", "spring.datasource.url=" + url);
    assertThat(settings().database()).isEqualTo(Optional.ofNullable(database));
  }

  @ParameterizedTest
  @CsvSource({
    "'', dev",
    "prod, prod_file",
    "'prod,dev', dev",
    "'eu,cloud', both",
    "eu, common",
    "live, prod_file",
    "old, legacy",
    "ci, imported"
  })
  void profilesChooseFilesAndDocuments(String profiles, String table) throws IOException {
    write(
        "application.yaml",
        """
        spring.flyway.table: common
        spring.profiles:
          active: ${PROFILE:dev}
          group.live: [prod]
        ---
        spring.config.activate.on-profile: prod
        spring.flyway.table: prod_document
        ---
        spring.config.activate.on-profile: eu & (cloud | !eu)
        spring.flyway.table: both
        ---
        spring.profiles: older, old
        spring.flyway.table: legacy
        ---
        spring.config:
          activate.on-profile: ci
          import: optional:file:.env[.properties], classpath:more/db.yml
        """);
    write("application-dev.yml", "spring.flyway.table: lost");
    write(
        "application-dev.properties",
        """
        spring.flyway.table=dev
        #---
        spring.config.activate.on-profile=x
        spring.flyway.table=x
        """);
    write("config/application-prod.yml", "spring.flyway.table: prod_file");
    write("../../../.env", "TABLE=imported");
    write("more/db.yml", "spring.flyway.table: ${TABLE}");
    assertThat(settings(profiles.isEmpty() ? new String[0] : profiles.split(",", -1)).table())
        .isEqualTo(table);
  }

  @Test
  void saysWhenTheProfileMatters() throws IOException {
    write("application-prod.yml", "spring.flyway.table: history");
    write("application-dev.yml", "spring.flyway.locations: classpath:/db/migration");
    assertThat(settings().warnings())
        .singleElement()
        .asString()
        .endsWith("are different for prod; withProfile() chooses");
    assertThat(settings("prod").warnings()).isEmpty();
    assertThat(settings("prdo").warnings())
        .singleElement()
        .asString()
        .contains("`prdo`", "can name dev, prod");
  }

  @Test
  void flywaysOwnSettingsWinAndTakeNoOtherServersPassword() throws IOException {
    write(
        "application.properties",
        """
        spring.datasource.url=jdbc:mysql://one/shop
        spring.datasource.password=hunter2
        spring.flyway.table=spring
        spring.flyway.target=7
        """);
    assertThat(settings().get("password")).contains("hunter2");
    write("../../../flyway.conf", "flyway.url=jdbc:mysql://two/own\nflyway.table=own");
    assertThat(settings().values())
        .isEqualTo(Map.of("url", "jdbc:mysql://two/own", "table", "own", "target", "7"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flyway: x\npassword: hunter2: [",
        "flyway: x\npassword: *hunter2",
        "flyway: x\npassword: !!javax.script.ScriptEngineManager [hunter2]",
        "flyway: x\npassword: &hunter2 [*hunter2]"
      })
  void anErrorInYamlHasItsLineAndQuotesNothing(String text) throws IOException {
    write("application.yml", text);
    assertThatThrownBy(this::settings)
        .hasMessageContaining("application.yml:2: error:")
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
