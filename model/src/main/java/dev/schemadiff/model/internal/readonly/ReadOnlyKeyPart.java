package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.KeyPart;
import java.util.Optional;
import java.util.OptionalInt;

/** The public form of a key part. */
record ReadOnlyKeyPart(KeyPart part) implements dev.schemadiff.model.KeyPart {
  @Override
  public Optional<String> column() {
    return part.period() ? Optional.empty() : Optional.ofNullable(part.column());
  }

  @Override
  public Optional<String> expression() {
    return ReadOnly.sql(part.expression());
  }

  @Override
  public OptionalInt prefixLength() {
    return part.prefix() == 0 ? OptionalInt.empty() : OptionalInt.of(part.prefix());
  }

  @Override
  public boolean isDescending() {
    return part.descending();
  }

  @Override
  public String toSql() {
    return ElementPrinter.keyPart(part);
  }

  @Override
  public String toString() {
    return toSql();
  }
}
