package dev.schemadiff.samples.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Ignore;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.samples.generated.Referee.Planner;
import dev.schemadiff.samples.generated.Referee.Script;
import dev.schemadiff.samples.server.Servers;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A referee that cannot fail would prove nothing. Each planner here has a rule broken on purpose.
 */
class RefereeTest {
  private static final String FLAVOR = Servers.flavor("mariadb-11.8");
  private static final SchemaDiff SOUND = SchemaDiff.create().withFlavor(FLAVOR);

  static Stream<Arguments> brokenPlanners() {
    return Stream.of(
        Arguments.of(
            "missed", "comments do not count", Referee.planner(SOUND.ignoring(Ignore.COMMENTS))),
        Arguments.of(
            "noisy",
            "a TIMESTAMP is NOT NULL, as it was in 10.9",
            Referee.planner(SOUND.withFlavor("mariadb-10.9"))),
        Arguments.of(
            "refused",
            "foreign keys are not dropped before their columns change",
            editing(
                sql ->
                    sql.matches("(?s)ALTER TABLE \\S+\\s+DROP FOREIGN KEY \\S+") ? "DO 0" : sql)),
        Arguments.of(
            "lost",
            "a rename is a drop and an addition",
            (Planner)
                (from, to) ->
                    unmarked(Referee.planner(SOUND).plan(from, to.replace("@renamed", "")))),
        Arguments.of(
            "needless",
            "a new column brings a rebuild",
            editing(
                sql -> sql.replaceFirst("^(ALTER TABLE \\S+)(\n  ADD COLUMN)", "$1\n  FORCE,$2"))));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("brokenPlanners")
  void generatedPairsShowTheFault(String kind, String broken, Planner planner) {
    Referee referee = new Referee(Servers.get(FLAVOR), planner);
    assertThat(
            IntStream.range(0, 500)
                .anyMatch(
                    number -> {
                      try {
                        referee.judge(Pair.random(Dice.numbered(number, FLAVOR)));
                        return false;
                      } catch (AssertionError fault) {
                        return fault.getMessage().startsWith(kind);
                      }
                    }))
        .as(broken)
        .isTrue();
  }

  private static Planner editing(UnaryOperator<String> edit) {
    return (from, to) -> {
      Script sound = Referee.planner(SOUND).plan(from, to);
      return new Script(
          sound.statements().stream().map(edit).toList(), sound.text(), sound.steps());
    };
  }

  private static Script unmarked(Script plan) {
    return new Script(
        plan.statements(), plan.text().replace("-- DESTRUCTIVE", "-- MAY FAIL"), plan.steps());
  }
}
