package dev.schemadiff.samples.generated;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.Ignore;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generated schemas, histories and partition layouts, judged by the servers. The testing guide says
 * how to make a longer run.
 */
class GeneratedTest {
  private static final long SEED = Long.getLong("seed", 1);
  private static final int ROUNDS = Integer.getInteger("rounds", 60);

  /** A pair that jqwik can make smaller, a part at a time. */
  private record Sample(String flavor, Pair pair) implements Shrinkable<Sample> {
    @Override
    public Sample value() {
      return this;
    }

    @Override
    public Stream<Shrinkable<Sample>> shrink() {
      return pair.smaller().map(smaller -> new Sample(flavor, smaller));
    }

    @Override
    public ShrinkingDistance distance() {
      return ShrinkingDistance.of(pair.size());
    }
  }

  @Provide
  Arbitrary<Sample> samples() {
    Random random = new Random(SEED);
    return Arbitraries.fromGenerator(
        unseeded -> {
          Dice dice = new Dice(random, Servers.FLAVORS.get(random.nextInt(Servers.FLAVORS.size())));
          return new Sample(dice.flavor(), Pair.random(new Editor(dice), dice));
        });
  }

  @Property(afterFailure = net.jqwik.api.AfterFailureMode.RANDOM_SEED)
  void plansGiveTheirTargets(@ForAll("samples") Sample sample) {
    Assume.that(new Referee(Servers.get(sample.flavor())).judge(sample.pair()));
  }

  @ParameterizedTest
  @MethodSource("flavors")
  void partitionPlansKeepRows(String flavor) {
    rounds(flavor).forEach(dice -> new Layouts(dice, Servers.get(flavor)).judge());
  }

  @ParameterizedTest
  @MethodSource("flavors")
  void refusesOnlyWhatTheServerRefuses(String flavor) {
    rounds(flavor)
        .forEach(
            dice -> {
              Editor editor = new Editor(dice);
              editor.create();
              editor.refused().stream()
                  .limit(2)
                  .forEach(new Referee(Servers.get(flavor))::judgeRefusal);
            });
  }

  @ParameterizedTest
  @MethodSource("flavors")
  void historiesLeaveWhatTheServerHolds(String flavor) {
    rounds(flavor)
        .forEach(
            dice -> {
              Sketch start = new Editor(dice).create();
              start.programs().clear();
              new Referee(Servers.get(flavor))
                  .judgeHistory(
                      start,
                      Stream.generate(() -> new Grammar(dice).alterTable(start))
                          .limit(12)
                          .toList());
            });
  }

  /** A referee that cannot fail would prove nothing. */
  @Test
  void refereeNoticesAMissedChange() {
    Server server = Servers.get(Servers.FLAVORS.get(0));
    Sketch old =
        new Sketch(
            List.of(new Sketch.Table("t0", "", List.of("c0 INT COMMENT 'a'"), Map.of())), Map.of());
    Referee blind =
        new Referee(
            server, SchemaDiff.create().withFlavor(server.flavor()).ignoring(Ignore.COMMENTS));
    assertThatThrownBy(
            () -> blind.judge(new Pair(old, old.map(text -> text.replace("'a'", "'b'")))))
        .hasMessageStartingWith("missed");
  }

  static List<String> flavors() {
    return Servers.FLAVORS;
  }

  private static Stream<Dice> rounds(String flavor) {
    return IntStream.range(0, ROUNDS)
        .mapToObj(round -> new Dice(new Random(SEED * 1_000_003 + 7919L * round), flavor));
  }
}
