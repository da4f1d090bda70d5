package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Recordings;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A schema does not differ from a server's description of it. Both go through our catalog, so this
 * says little of the catalog's rules, which the model's {@code RecordingsTest} holds. What it adds
 * is that we see through the way in which a server rewrites expressions, views and programs.
 */
class RecordedSchemasTest {
  @TestFactory
  Stream<DynamicTest> aSchemaEqualsItsRecording() {
    return Case.all().stream()
        .filter(example -> example.isChosen() && !example.words("skip").contains("quiet"))
        .flatMap(example -> example.sides().stream())
        .map(side -> dynamicTest(side.toString(), () -> check(side)));
  }

  private static void check(Case.Side side) {
    for (String flavor : Recordings.FLAVORS.stream().filter(side.example()::runsOn).toList()) {
      Plan plan =
          SchemaDiff.create()
              .withFlavor(flavor)
              .withEmptyAllowed(true)
              .diff(
                  Source.ofText("recording", asDump(Recordings.of(side, flavor), flavor)),
                  Source.ofText("case", side.sql()));
      assertThat(plan.toSql()).as("%s on %s", side, flavor).isEmpty();
    }
  }

  /** A recording with the first lines of a dump, by which it counts as a server's own words. */
  static String asDump(String recording, String flavor) {
    String version = flavor.replaceFirst("mysql-", "").replaceFirst("mariadb-(.*)", "$1-MariaDB");
    return """
    -- Host: 127.0.0.1    Database: tested
    -- Server version\t%s
    SET foreign_key_checks = 0, sql_mode = 'NO_AUTO_VALUE_ON_ZERO';
    """
            .formatted(version)
        + recording;
  }
}
