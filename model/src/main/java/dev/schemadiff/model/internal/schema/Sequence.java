package dev.schemadiff.model.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.text.Origin;
import java.math.BigInteger;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A MariaDB sequence. Its current value is data, and no part of the schema.
 *
 * @param comment as a SQL string
 */
public record Sequence(
    String name,
    DataType type,
    Map<Setting, BigInteger> settings,
    Engine engine,
    @Nullable String comment,
    Origin origin)
    implements SchemaObject {
  /** The numbers that define a sequence. CYCLE is 0 or 1. */
  public enum Setting {
    START,
    MINVALUE,
    MAXVALUE,
    INCREMENT,
    CACHE,
    CYCLE
  }

  @Override
  public ObjectKind kind() {
    return ObjectKind.SEQUENCE;
  }

  public Sequence with(String newName, Engine newEngine, @Nullable String newComment) {
    return new Sequence(newName, type, settings, newEngine, newComment, origin);
  }

  public BigInteger minValue() {
    return requireNonNull(settings.get(Setting.MINVALUE));
  }

  public BigInteger maxValue() {
    return requireNonNull(settings.get(Setting.MAXVALUE));
  }

  public boolean ascends() {
    return requireNonNull(settings.get(Setting.INCREMENT)).signum() >= 0;
  }

  public Sequence withOrigin(Origin other) {
    return new Sequence(name, type, settings, engine, comment, other);
  }
}
