package dev.schemadiff.samples.builds;

import java.nio.file.Path;
import java.util.List;

/** A build tool, a version of Spring Boot and a server for the sample. */
record Setup(Walkthrough tool, String boot, String series) {
  static final String BOOT_3 = "3.5.16";
  static final String BOOT_4 = "4.2.0";
  static final String MYSQL = "mysql-8.4";
  static final String MARIADB = "mariadb-11.8";

  /** Hibernate 6 refuses even its own JSON column on MariaDB, which reports it as LONGTEXT. */
  private static final String JSON_AS_LONGTEXT = "@Column(columnDefinition = \"longtext\")";

  /** Whether the sample and the guide's SQL are for these versions. */
  boolean isShown() {
    return boot.equals(BOOT_4) && series.equals(MYSQL);
  }

  /** The sample, with the changes that the guide gives for these versions. */
  Project sampleIn(Path folder) {
    Project project = Project.sampleIn(folder);
    String script = tool == Walkthrough.MAVEN ? "pom.xml" : "build.gradle.kts";
    if (boot.equals(BOOT_3)) {
      project.replace(script, BOOT_4, BOOT_3);
      project.replace(script, "spring-boot-starter-flyway", "spring-boot-starter");
    }
    if (series.equals(MARIADB)) {
      project.replace(script, MYSQL, MARIADB);
      project.replace(script, "com.mysql", "org.mariadb.jdbc");
      project.replace(script, "mysql-connector-j", "mariadb-java-client");
      project.replace("src/main/resources/application.properties", ":mysql:", ":mariadb:");
    }
    if (boot.equals(BOOT_3) && series.equals(MARIADB)) {
      String json = "@JdbcTypeCode(SqlTypes.JSON)";
      project.replace(
          "src/main/java/com/example/shop/Purchase.java", json, json + " " + JSON_AS_LONGTEXT);
    }
    if (tool == Walkthrough.MAVEN) {
      BuildTools.requireMaven();
    } else {
      BuildTools.requireGradle();
      for (String name : List.of(script, "settings.gradle.kts")) {
        project.write(name, BuildTools.withMavensRepository(project.read(name)));
      }
    }
    return project;
  }
}
