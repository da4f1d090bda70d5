package dev.schemadiff.model.internal.text;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The name of a table or other object, with its database where that is given. */
public record ObjectName(@Nullable String database, String name) {
  public static ObjectName of(String name) {
    return new ObjectName(null, name);
  }

  /** This name with {@code home} as its database, unless it has one. */
  public ObjectName in(@Nullable String home) {
    return database == null ? new ObjectName(home, name) : this;
  }

  /** This name without its database, if that is {@code home}. */
  public ObjectName relativeTo(@Nullable String home) {
    return Objects.equals(database, home) ? of(name) : this;
  }

  /** The name as SQL. */
  @Override
  public String toString() {
    return database == null ? quote(name) : quote(database) + "." + quote(name);
  }
}
