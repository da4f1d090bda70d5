package dev.schemadiff.samples.recording;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.samples.server.Share;
import dev.schemadiff.testing.Case;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks the recordings of the servers that a case's key {@code servers} leaves out, many of which
 * are refusals. {@code CasesTest} checks the others, as it has their schemas loaded anyway.
 */
class OtherServersTest {
  @TestFactory
  Stream<DynamicTest> makeOfEachCaseWhatWasRecorded() {
    return Servers.FLAVORS.stream()
        .flatMap(
            flavor ->
                Case.all().stream()
                    .filter(example -> example.isChosen() && isFor(flavor, example))
                    .flatMap(example -> example.sides().stream())
                    .map(side -> dynamicTest(side + " on " + flavor, () -> check(side, flavor))));
  }

  private static boolean isFor(String flavor, Case example) {
    return Share.includes(
        flavor,
        example.name(),
        Servers.ALL_FLAVORS.stream()
            .filter(other -> example.isRecordedOn(other) && !example.runsOn(other))
            .toList());
  }

  private static void check(Case.Side side, String flavor) {
    Recorder.assertAsRecorded(flavor, side, Recorder.record(Servers.get(flavor), side.sql()));
  }
}
