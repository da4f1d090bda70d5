package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Sequence;
import dev.schemadiff.model.internal.text.ObjectName;
import java.math.BigInteger;
import java.util.Objects;

/** The public form of a sequence. */
final class ReadOnlySequence extends ReadOnlyObject implements dev.schemadiff.model.Sequence {
  private final Sequence sequence;

  ReadOnlySequence(ObjectName name, Sequence sequence, Flavor flavor) {
    super(name, sequence, flavor);
    this.sequence = sequence;
  }

  @Override
  public dev.schemadiff.model.DataType type() {
    return new ReadOnlyDataType(sequence.type());
  }

  @Override
  public BigInteger start() {
    return setting(Sequence.Setting.START);
  }

  @Override
  public BigInteger increment() {
    return setting(Sequence.Setting.INCREMENT);
  }

  @Override
  public BigInteger minValue() {
    return setting(Sequence.Setting.MINVALUE);
  }

  @Override
  public BigInteger maxValue() {
    return setting(Sequence.Setting.MAXVALUE);
  }

  @Override
  public boolean cycles() {
    return setting(Sequence.Setting.CYCLE).signum() != 0;
  }

  private BigInteger setting(Sequence.Setting setting) {
    return Objects.requireNonNull(sequence.settings().get(setting));
  }
}
