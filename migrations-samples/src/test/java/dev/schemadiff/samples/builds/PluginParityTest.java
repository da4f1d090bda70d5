package dev.schemadiff.samples.builds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A goal or option that is added to one plugin is added to the other. */
class PluginParityTest {
  private static final String MAVEN =
      sources("integrations/maven-plugin/src/main/java/dev/schemadiff/maven/internal");
  private static final String GRADLE =
      sources("integrations/gradle-plugin/src/main/java/dev/schemadiff/gradle");

  private static String sources(String folder) {
    return Checkout.list(folder).stream().map(Checkout::read).collect(joining());
  }

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void eachGoalIsATask() {
    assertThat(found("register\\(\\s*tasks,\\s*\"(\\w+)\"", GRADLE))
        .contains("generate")
        .hasSameElementsAs(found("@Mojo\\(\\s*name = \"(\\w+)\"", MAVEN));
  }

  @Test
  void bothGiveTheGoalsTheSameOptions() {
    String option = "\\.option\\(\"(--[a-z-]+)\"";
    assertThat(found(option, GRADLE)).contains("--flavor").hasSameElementsAs(found(option, MAVEN));
  }
}
