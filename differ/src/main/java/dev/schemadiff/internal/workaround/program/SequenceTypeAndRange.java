package dev.schemadiff.internal.workaround.program;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Sequence;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * ALTER SEQUENCE ... AS takes no other clause, and refuses a range that the new type does not hold.
 * So a sequence that narrows gets its range before its type, and one that widens gets it after.
 */
public final class SequenceTypeAndRange implements Workaround {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Capability.TYPED_SEQUENCES.releases();
  }

  @Override
  public String change() {
    return "A sequence changes its type and its range or another setting";
  }

  @Override
  public String problem() {
    return "`ALTER SEQUENCE ... AS` takes no other clause (error 1235), and no range that "
        + "the type does not hold (error 1264).";
  }

  @Override
  public String remedy() {
    return "The type changes in a statement of its own.";
  }

  @Override
  public String example() {
    return """
    CREATE SEQUENCE s AS BIGINT;
    ALTER SEQUENCE s AS INT MAXVALUE 1000;
    """;
  }

  @Override
  public String caseName() {
    return "sequence-narrows-its-type";
  }

  /** The sequence as it must be when its type changes, in a range that both types hold. */
  public Sequence beforeTypeChanges(Sequence before, Sequence after) {
    return isWithin(before, after.type()) ? before : within(before.type(), after);
  }

  /** A sequence cannot reach the least and the greatest value of its type. */
  private static BigInteger nearestIn(DataType type, BigInteger value) {
    return value
        .max(type.minimum().add(BigInteger.ONE))
        .min(type.maximum().subtract(BigInteger.ONE));
  }

  private static boolean isWithin(Sequence sequence, DataType type) {
    return Stream.of(sequence.minValue(), sequence.maxValue())
        .allMatch(limit -> nearestIn(type, limit).equals(limit));
  }

  /** A sequence with as much of its range as {@code type} holds, or else with 1 and 2. */
  private static Sequence within(DataType type, Sequence sequence) {
    BigInteger least = nearestIn(type, sequence.minValue());
    BigInteger most = nearestIn(type, sequence.maxValue());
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
}
