package dev.schemadiff.samples.recording;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Recordings;
import org.junit.jupiter.api.Test;

/** How far a server may stray from its recording. */
class RecorderTest {
  private static final String RECORDED_RELEASE = Recordings.FLAVORS.get(5);
  private static final String LATER_RELEASE = "mariadb-11.8.999";

  private final Case.Side side =
      Case.all().stream()
          .filter(example -> example.name().equals("alterations/default-only"))
          .findFirst()
          .orElseThrow()
          .oldSide();
  private final String recorded = Recordings.of(side, RECORDED_RELEASE);

  private void assertFails(String flavor, String made) {
    assertThatThrownBy(() -> Recorder.assertAsRecorded(flavor, side, made))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void onlyAnotherPatchReleaseMaySpellATableOtherwise() {
    String respelt = recorded.replace("int(11)", "int");
    Recorder.assertAsRecorded(LATER_RELEASE, side, respelt);
    assertFails(RECORDED_RELEASE, respelt);
  }

  @Test
  void noReleaseMayMakeAnotherTableOrRefuseIt() {
    assertFails(LATER_RELEASE, recorded.replace("int(11)", "bigint(20)"));
    assertFails(LATER_RELEASE, "ERROR 1064 at line 1\n");
  }
}
