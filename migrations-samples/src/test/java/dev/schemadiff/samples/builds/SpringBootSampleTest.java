package dev.schemadiff.samples.builds;

import static dev.schemadiff.samples.builds.Project.MIGRATIONS;
import static dev.schemadiff.samples.builds.Setup.BOOT_3;
import static dev.schemadiff.samples.builds.Setup.BOOT_4;
import static dev.schemadiff.samples.builds.Setup.MARIADB;
import static dev.schemadiff.samples.builds.Setup.MYSQL;
import static dev.schemadiff.samples.builds.Walkthrough.GRADLE;
import static dev.schemadiff.samples.builds.Walkthrough.MAVEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Takes the Spring Boot sample through its three versions as the guide does. The application runs
 * the migrations with its own Flyway, and its own Hibernate validates the result and saves rows.
 */
class SpringBootSampleTest {
  /** A row from each version, with a gap for the locale. */
  private static final String ADA =
      "> Ada <ada@example.com>%s bought {tea=2} for 12.50 by card 4242: SHIPPED";

  private static final String BEN =
      "> Ben <ben@example.com>%s bought {mug=1} for 8.00 by voucher SPRING: PACKED";
  private static final String CHLOE =
      "> Chloe <chloe@example.com> in fr bought {kettle=1} for 30.00 by card 1881: OPEN";

  @TempDir Path folder;

  /** Two that have each value between them, or under {@code -Dall} all eight. */
  private static List<Setup> setups() {
    if (!Boolean.getBoolean("all")) {
      return List.of(new Setup(GRADLE, BOOT_4, MYSQL), new Setup(MAVEN, BOOT_3, MARIADB));
    }
    List<Setup> all = new ArrayList<>();
    for (Walkthrough tool : List.of(GRADLE, MAVEN)) {
      for (String boot : List.of(BOOT_4, BOOT_3)) {
        Stream.of(MYSQL, MARIADB).forEach(series -> all.add(new Setup(tool, boot, series)));
      }
    }
    return all;
  }

  /** The builds are mostly single-threaded, so the setups of the two servers run side by side. */
  @TestFactory
  List<DynamicTest> theApplicationKeepsItsRowsThroughThreeVersions() {
    Map<String, ExecutorService> queues = new HashMap<>();
    List<DynamicTest> tests = new ArrayList<>();
    for (Setup setup : setups()) {
      Path own = folder.resolve("shop" + tests.size());
      Future<?> walk =
          queues
              .computeIfAbsent(setup.series(), series -> Executors.newSingleThreadExecutor())
              .submit(() -> walk(setup, own));
      tests.add(dynamicTest(setup.toString(), () -> await(walk)));
    }
    queues.values().forEach(ExecutorService::shutdown);
    return tests;
  }

  private static void await(Future<?> walk) throws Throwable {
    try {
      walk.get();
    } catch (ExecutionException e) {
      throw e.getCause();
    }
  }

  private static void walk(Setup setup, Path folder) {
    Server server = Servers.get(setup.series());
    server.reset();
    Project project = setup.sampleIn(folder);
    Walkthrough tool = setup.tool();

    project.run(tool.first());
    assertThat(buildAndStart(project, tool, server)).containsExactly(ADA.formatted(""));

    project.run(Walkthrough.TO_SECOND_VERSION);
    assertThat(project.fail(tool.generate("add vouchers"))).contains(tool.renameOption());
    project.run(tool.second());
    assertThat(buildAndStart(project, tool, server))
        .containsExactly(ADA.formatted(""), BEN.formatted(""));

    project.run(Walkthrough.TO_THIRD_VERSION);
    assertThat(project.fail(tool.build)).contains("com.example.shop.Customer", "`locale`");
    project.run(tool.third());
    List<String> rows = buildAndStart(project, tool, server);
    assertThat(rows).containsExactly(ADA.formatted(" in en"), BEN.formatted(" in en"), CHLOE);
    assertThat(Page.GUIDE.blocks("text")).contains(String.join("\n", rows) + "\n");

    assertThat(project.run(tool.generate("nothing"))).contains("There is no migration to write.");
    assertThat(project.migrations())
        .containsExactly("V1__start.sql", "V2__add_vouchers.sql", "V3__add_locale.sql");
    if (setup.isShown()) {
      for (String name : project.migrations().subList(1, 3)) {
        String statements = project.read(MIGRATIONS + name).replaceAll("(?m)^(--.*|SET .*|)\n", "");
        assertThat(statements).isEqualTo(Page.GUIDE.file("sql", name));
      }
    }
  }

  /** The purchases that the application prints. */
  private static List<String> buildAndStart(Project project, Walkthrough tool, Server server) {
    project.run(tool.build);
    String url =
        "jdbc:%s://127.0.0.1:%d/%s"
            .formatted(server.isMariaDb() ? "mariadb" : "mysql", server.port(), Server.DATABASE);
    return project
        .run(tool.start, Map.of("SPRING_DATASOURCE_URL", url))
        .lines()
        .filter(line -> line.startsWith("> "))
        .toList();
  }
}
