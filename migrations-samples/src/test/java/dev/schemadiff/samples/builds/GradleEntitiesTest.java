package dev.schemadiff.samples.builds;

import static dev.schemadiff.samples.builds.Project.MIGRATIONS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sample with the guide's Groovy scripts, and with migrations that were written by hand. */
class GradleEntitiesTest {
  private static final String EXPORT = "> Task :schemadiffExport";
  private static final String EXPORTED = "build/schemadiff/entities.sql";

  @TempDir Path folder;

  @BeforeAll
  static void requireGradle() {
    BuildTools.requireGradle();
  }

  private Project sample(String name) {
    Project project = Project.sampleIn(folder.resolve(name));
    for (String script : List.of("settings.gradle", "build.gradle")) {
      project.delete(script + ".kts");
      project.write(script, BuildTools.withMavensRepository(Page.GUIDE.file("groovy", script)));
    }
    project.write(
        "settings.gradle",
        project.read("settings.gradle") + "buildCache.local.directory = file('../cache')\n");
    project.write(
        MIGRATIONS + "V1__start.sql",
        Checkout.read(Path.of("src/test/resources/builds/hand-written.sql")));
    return project;
  }

  @Test
  void theExportRunsOnlyWhenWhatItReadsHasChanged() {
    String check = "gradle schemadiffCheck --list-kept --build-cache";
    Project project = sample("shop");
    assertThat(project.run(check)).contains(EXPORT + "\n", "customer_name", "import_log");

    project.write(MIGRATIONS + "V2__drop.sql", "ALTER TABLE purchase DROP articles;");
    assertThat(project.fail(check))
        .contains("Reusing configuration cache", EXPORT + " UP-TO-DATE")
        .contains("com.example.shop.Purchase", "schemadiffGenerate");
    project.delete(MIGRATIONS + "V2__drop.sql");

    assertThat(sample("elsewhere").run(check)).contains(EXPORT + " FROM-CACHE");

    assertThat(project.read(EXPORTED)).contains("last_digits");
    project.run(
        "gradle schemadiffExport",
        Map.of(
            "SPRING_JPA_HIBERNATE_NAMING_PHYSICALSTRATEGY",
            "org.hibernate.boot.model.naming.PhysicalNamingStrategyStandardImpl"));
    assertThat(project.read(EXPORTED)).contains("lastDigits");
  }
}
