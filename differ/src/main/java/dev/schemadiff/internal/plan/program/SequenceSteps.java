package dev.schemadiff.internal.plan.program;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement.AdvanceSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterSequence;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The steps that change a sequence, which keeps its place wherever its new range allows. */
public final class SequenceSteps {

  private SequenceSteps() {}

  public static List<Step> between(ObjectName name, Sequence before, Sequence after) {
    List<Step> steps = new ArrayList<>();
    if (before.type().equals(after.type())) {
      steps.addAll(settings(name, before, after));
      if (!before.engine().equals(after.engine())
          || !Objects.equals(before.comment(), after.comment())) {
        steps.add(tableOptions(name, before, after, false));
      }
      return steps;
    }
    Sequence between = isWithin(before, after.type()) ? before : within(before.type(), after);
    steps.addAll(settings(name, before, between));
    // ALTER SEQUENCE … AS finds the indexes and checks of the thread's last CREATE or ALTER TABLE,
    // even another connection's, and refuses them (4086). An ALTER TABLE without any clears them.
    steps.add(
        tableOptions(name, before, after, true)
            .noting(List.of("Without this, MariaDB may refuse the next statement (4086).")));
    steps.add(retype(name, before.type(), after.type()));
    steps.addAll(settings(name, between, after));
    return steps;
  }

  /** {@code restatesComment}: whether the comment is stated even if it stays. */
  private static Step tableOptions(
      ObjectName name, Sequence before, Sequence after, boolean restatesComment) {
    Map<TableOption, String> comment =
        !restatesComment && Objects.equals(before.comment(), after.comment())
            ? Map.of()
            : Map.of(
                TableOption.COMMENT,
                Objects.requireNonNullElse(after.comment(), TableOption.COMMENT.reset()));
    TableSettings options =
        new TableSettings(
            before.engine().equals(after.engine()) ? null : after.engine().name(),
            CharsetSpec.NONE,
            comment,
            List.of(),
            false);
    return Step.of(AlterTable.of(name, List.of(new SetOptions(options))));
  }

  /**
   * ALTER SEQUENCE … AS takes no other clause (1235), and refuses a range that the new type does
   * not hold (1264). So a sequence that narrows gets its range first.
   */
  private static Step retype(ObjectName name, DataType from, DataType to) {
    boolean narrows =
        to.minimum().compareTo(from.minimum()) > 0 || to.maximum().compareTo(from.maximum()) < 0;
    return Step.of(new AlterSequence(name, false, to, Map.of(), false))
        .remarking(
            Step.Topic.FAILURE,
            narrows
                ? List.of("a next value, past the cache, that " + to + " cannot hold")
                : List.of());
  }

  /** A sequence cannot reach the least and the greatest value of its type. */
  private static BigInteger nearestIn(DataType type, BigInteger value) {
    return value
        .max(type.minimum().add(BigInteger.ONE))
        .min(type.maximum().subtract(BigInteger.ONE));
  }

  private static boolean isWithin(Sequence sequence, DataType type) {
    return Stream.of(sequence.least(), sequence.most())
        .allMatch(limit -> nearestIn(type, limit).equals(limit));
  }

  /** A sequence with as much of its range as {@code type} holds, or else with 1 and 2. */
  private static Sequence within(DataType type, Sequence sequence) {
    BigInteger least = nearestIn(type, sequence.least());
    BigInteger most = nearestIn(type, sequence.most());
    if (least.equals(most)) {
      least = BigInteger.ONE;
      most = BigInteger.TWO;
    }
    Map<Sequence.Setting, BigInteger> settings = new EnumMap<>(sequence.settings());
    settings.put(Sequence.Setting.MINVALUE, least);
    settings.put(Sequence.Setting.MAXVALUE, most);
    settings.merge(Sequence.Setting.START, least, BigInteger::max);
    settings.merge(Sequence.Setting.START, most, BigInteger::min);
    return new Sequence(
        sequence.name(), type, settings, sequence.engine(), sequence.comment(), sequence.origin());
  }

  /**
   * The server refuses a range that the next value has not yet reached. SETVAL only ever skips
   * ahead, so it repeats no value, but it works in the old range and direction.
   */
  private static List<Step> settings(ObjectName name, Sequence before, Sequence after) {
    if (before.settings().equals(after.settings())) {
      return List.of();
    }
    boolean disjoint =
        after.least().compareTo(before.most()) > 0 || after.most().compareTo(before.least()) < 0;
    boolean startsLater =
        after.ascends()
            ? after.least().compareTo(before.least()) > 0
            : after.most().compareTo(before.most()) < 0;
    boolean restarts = disjoint || (startsLater && before.ascends() != after.ascends());
    Step alter =
        Step.of(
                new AlterSequence(
                    name,
                    false,
                    null,
                    Definitions.changedSettings(before.settings(), after),
                    restarts))
            .losing(
                restarts && !disjoint
                    ? List.of("restarts sequence " + name + ", which may then repeat values")
                    : List.of());
    return startsLater && !restarts
        ? List.of(
            Step.of(new AdvanceSequence(name, after.ascends() ? after.least() : after.most())),
            alter)
        : List.of(alter);
  }
}
