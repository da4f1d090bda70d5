package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.internal.pull.Pull;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Recordings;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Each case's old file is pulled from what a server made of its new one. The result must equal
 * that, and a table that the server describes alike before and after must keep the bytes of its
 * CREATE.
 */
class PullCasesTest {
  private static final Pattern TABLE = Pattern.compile("(?ms)^CREATE TABLE `?([^` ]+)`? \\(.*?;$");

  @TestFactory
  Stream<DynamicTest> aPullGivesTheNewSchema() {
    return Recordings.FLAVORS.stream()
        .filter(flavor -> flavor.startsWith("mysql-8.4") || flavor.startsWith("mariadb-11"))
        .flatMap(
            flavor ->
                Case.all().stream()
                    .filter(example -> example.isChosen() && example.runsOn(flavor))
                    .filter(example -> !example.words("skip").contains("quiet"))
                    .map(
                        example ->
                            dynamicTest(
                                example.name() + " on " + flavor, () -> check(example, flavor))));
  }

  private static void check(Case example, String flavor) {
    SchemaDiff schemaDiff = SchemaDiff.create().withFlavor(flavor).withEmptyAllowed(true);
    String after = Recordings.of(example.newSide(), flavor);
    Source live = Source.ofText("recording", RecordedSchemasTest.asDump(after, flavor));

    String pulled =
        PullEditsTest.text(
            Pull.of(live.content, PullEditsTest.files(example.oldSql()), schemaDiff.options));

    assertThat(schemaDiff.compare(live, Source.ofText("pulled", pulled)).changes())
        .as(pulled)
        .isEmpty();
    String before = Recordings.of(example.oldSide(), flavor);
    // A table that states no collation must come to do so when its database gets another.
    if (declarations(before).equals(declarations(after))) {
      List<String> unchanged =
          tables(before)
              .filter(table -> after.contains(table.group()))
              .map(table -> table.group(1))
              .toList();
      tables(example.oldSql())
          .filter(table -> unchanged.contains(table.group(1)))
          .forEach(table -> assertThat(pulled).contains(table.group()));
    }
  }

  private static Stream<MatchResult> tables(String script) {
    return TABLE.matcher(script).results();
  }

  private static List<String> declarations(String recording) {
    return recording.lines().filter(line -> line.matches("(CREATE|ALTER) DATABASE .*")).toList();
  }
}
