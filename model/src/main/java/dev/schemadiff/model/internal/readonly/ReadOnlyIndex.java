package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Index;
import java.util.List;
import java.util.Optional;

/** The public form of an index. */
record ReadOnlyIndex(Index index, Flavor flavor) implements dev.schemadiff.model.Index {
  @Override
  public String name() {
    return index.name();
  }

  @Override
  public Kind kind() {
    return Kind.valueOf(index.shape().kind().name());
  }

  @Override
  public boolean isUnique() {
    return index.shape().kind().isUnique();
  }

  @Override
  public List<dev.schemadiff.model.KeyPart> parts() {
    return index.shape().parts().stream()
        .<dev.schemadiff.model.KeyPart>map(ReadOnlyKeyPart::new)
        .toList();
  }

  @Override
  public boolean isInvisible() {
    return index.shape().hidden();
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(index.shape().comment());
  }

  @Override
  public String toSql() {
    return new ElementPrinter(flavor).print(Definitions.index(index));
  }

  @Override
  public String toString() {
    return toSql();
  }
}
