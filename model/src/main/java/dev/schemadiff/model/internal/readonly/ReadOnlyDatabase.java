package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;

/** The public form of a database. */
record ReadOnlyDatabase(String storedName, Database database, Flavor flavor)
    implements dev.schemadiff.model.Database {
  @Override
  public Optional<String> name() {
    return Optional.of(storedName).filter(name -> !name.equals(Schema.UNNAMED));
  }

  @Override
  public String characterSet() {
    return database.collation().charset().sql(flavor);
  }

  @Override
  public String collation() {
    return database.collation().sql(flavor);
  }

  @Override
  public boolean isEncrypted() {
    return database.encrypted();
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(database.comment());
  }

  @Override
  public List<dev.schemadiff.model.SchemaObject> objects() {
    return database.objects().values().stream()
        .map(object -> ReadOnly.object(Schema.nameIn(storedName, object.name()), object, flavor))
        .toList();
  }

  @Override
  public String toString() {
    return "database" + name().map(name -> " " + ObjectName.of(name)).orElse("");
  }
}
