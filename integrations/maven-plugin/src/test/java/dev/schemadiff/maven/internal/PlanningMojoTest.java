package dev.schemadiff.maven.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlanningMojoTest {
  @Test
  void onlyASemicolonOutsideQuotesSeparatesBackfills() {
    assertThat(PlanningMojo.backfills("t.a=CONCAT(b, ';\\';'); t.`c;d`=0;\n"))
        .containsExactly("t.a=CONCAT(b, ';\\';')", "t.`c;d`=0");
  }
}
