package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.testing.Blocks;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Outline;
import dev.schemadiff.testing.Recordings;
import dev.schemadiff.testing.TaggedLines;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The catalog makes of each case what each server made of it. Our parser never reads the recording
 * here. The server's own text is the expected value, so that a wrong rule cannot cancel itself out.
 */
class RecordingsTest {
  /** The lines that differ today, each with its reason. No command rewrites this file. */
  private static final Map<String, String> KNOWN_DIFFERENCES =
      Blocks.read(Checkout.path("model/src/test/known-differences.txt"));

  private static Stream<Case.Side> sides() {
    return Case.all().stream().flatMap(example -> example.sides().stream());
  }

  @TestFactory
  Stream<DynamicTest> theCatalogAgreesWithEachServer() {
    return sides()
        .filter(side -> side.example().isChosen())
        .map(side -> dynamicTest(side.toString(), () -> check(side)));
  }

  @Test
  void eachKnownDifferenceIsOfACaseAndHasAReason() {
    assertThat(KNOWN_DIFFERENCES.keySet()).isSubsetOf(sides().map(Case.Side::toString).toList());
    assertThat(KNOWN_DIFFERENCES.values()).allMatch(block -> block.startsWith("why: "));
  }

  private static void check(Case.Side side) {
    Map<String, String> differences = new LinkedHashMap<>();
    Recordings.FLAVORS.stream()
        .filter(side.example()::isRecordedOn)
        .forEach(flavor -> differences.put(flavor, difference(side, flavor)));
    String known =
        KNOWN_DIFFERENCES.getOrDefault(side.toString(), "").replaceFirst("why: .*\n", "");
    assertThat(TaggedLines.merge(differences)).as("the differences in %s", side).isEqualTo(known);
  }

  /** Empty if the catalog agrees with the recording. */
  private static String difference(Case.Side side, String flavor) {
    String recording = Recordings.of(side, flavor);
    StockCatalog catalog = StockCatalog.of(flavor);
    try {
      String outline = Outline.of(script(catalog, catalog.read(side.sql())));
      return Recordings.isRefusal(recording)
          ? "server:  " + recording + "catalog: takes it\n"
          : Outline.difference("server:  ", Outline.of(recording), "catalog: ", outline);
    } catch (Refusal refusal) {
      return isLike(refusal, recording)
          ? ""
          : "server:  %s\ncatalog: ERROR %d at line %d\n"
              .formatted(
                  Recordings.isRefusal(recording) ? recording.strip() : "takes it",
                  refusal.code(),
                  refusal.location().line());
    }
  }

  /**
   * The catalog knows only some errors' numbers. It names the line of the fault, and the server's
   * client the line on which the statement starts.
   */
  private static boolean isLike(Refusal refusal, String recording) {
    if (!Recordings.isRefusal(recording)) {
      return false;
    }
    String[] words = recording.strip().split(" ", -1);
    boolean numberFits = refusal.code() == 0 || refusal.code() == Integer.parseInt(words[1]);
    return numberFits && refusal.location().line() >= Integer.parseInt(words[4]);
  }

  private static String script(StockCatalog catalog, Schema schema) {
    StringBuilder script = new StringBuilder();
    schema
        .databases()
        .forEach(
            (name, database) -> {
              script.append(name.equals(Schema.UNNAMED) ? "" : "USE `" + name + "`;\n");
              database
                  .objects()
                  .values()
                  .forEach(object -> script.append(catalog.print(object) + ";\n"));
            });
    return script.toString();
  }
}
