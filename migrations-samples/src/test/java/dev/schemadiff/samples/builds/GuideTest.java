package dev.schemadiff.samples.builds;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The guide shows the files and commands that {@link SpringBootSampleTest} runs. */
class GuideTest {
  private static String sample(String name) {
    return Checkout.read(Project.SAMPLE.resolve(name));
  }

  @Test
  void theBuildFilesAreTheSamples() {
    assertThat(Page.GUIDE.blocks("xml")).containsExactly(sample("pom.xml"));
    for (String name : List.of("settings.gradle.kts", "build.gradle.kts")) {
      assertThat(Page.GUIDE.file("kotlin", name)).isEqualTo(sample(name));
    }
    assertThat(Page.GUIDE.blocks("properties"))
        .containsExactly(sample("src/main/resources/application.properties"))
        .allMatch(settings -> settings.contains("spring.jpa.hibernate.ddl-auto=validate"));
  }

  @Test
  void theCommandsAreThoseThatTheTestRuns() {
    List<String> run = Stream.of(Walkthrough.values()).flatMap(w -> w.lines().stream()).toList();
    assertThat(Page.GUIDE.blocks("sh").stream().flatMap(String::lines)).hasSameElementsAs(run);
  }

  @Test
  void theGateInCiIsTheBuild() {
    assertThat(String.join("", Page.GUIDE.blocks("yaml")))
        .contains("run: " + Walkthrough.MAVEN.build, Walkthrough.GRADLE.build);
  }
}
