package dev.schemadiff.model;

import java.math.BigInteger;

/** A MariaDB sequence. Its current value is data, and no part of the schema. */
public interface Sequence extends SchemaObject {
  /** The type of its values. */
  DataType type();

  /** Its {@code START WITH}. */
  BigInteger start();

  /** Its {@code INCREMENT BY}. */
  BigInteger increment();

  /** Its {@code MINVALUE}. */
  BigInteger minValue();

  /** Its {@code MAXVALUE}. */
  BigInteger maxValue();

  /** Whether it starts again after its last value. */
  boolean cycles();
}
