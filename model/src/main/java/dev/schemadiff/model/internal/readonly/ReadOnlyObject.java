package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the public forms of all objects in a database share. */
abstract class ReadOnlyObject implements dev.schemadiff.model.SchemaObject {
  final ObjectName fullName;
  final Flavor flavor;
  private final SchemaObject object;

  ReadOnlyObject(ObjectName fullName, SchemaObject object, Flavor flavor) {
    this.fullName = fullName;
    this.object = object;
    this.flavor = flavor;
  }

  @Override
  public Optional<String> database() {
    return Optional.ofNullable(fullName.database());
  }

  @Override
  public String name() {
    return fullName.name();
  }

  @Override
  public Optional<SourceLocation> location() {
    return ReadOnly.location(object.origin());
  }

  @Override
  public String toSql() {
    Statement create =
        object instanceof Table table
            ? Definitions.createTable(fullName, table, null, flavor)
            : Definitions.create(fullName, object, IfPresent.FAIL, flavor);
    return Passwords.mask(new StatementPrinter(flavor).print(create));
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof ReadOnlyObject that
        && fullName.equals(that.fullName)
        && Equivalence.same(object, that.object);
  }

  @Override
  public final int hashCode() {
    return fullName.hashCode();
  }

  @Override
  public String toString() {
    return object.kind().noun() + " " + fullName;
  }
}
