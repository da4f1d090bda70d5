package dev.schemadiff.model.internal.query;

import dev.schemadiff.model.internal.flavor.CharacterSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a query can read from. */
public interface Relation {
  /** A column, as far as a query needs to know it. */
  record Field(String name, @Nullable CharacterSet charset, boolean visible) {}

  /** The columns, unless they cannot be worked out. */
  Optional<List<Field>> fields();

  /** A table's columns. */
  record Fixed(List<Field> columns) implements Relation {
    @Override
    public Optional<List<Field>> fields() {
      return Optional.of(columns);
    }
  }
}
