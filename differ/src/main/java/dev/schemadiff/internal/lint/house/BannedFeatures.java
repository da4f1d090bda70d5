package dev.schemadiff.internal.lint.house;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.List;

/** Finds floating-point columns and foreign keys, for the teams that do without them. */
final class BannedFeatures implements Inspector {
  private static final Rule FLOAT_COLUMN =
      new Rule(
          "float-column",
          Level.OFF,
          Rule.Group.HOUSE,
          "A column is `FLOAT` or `DOUBLE`. These types round what they store, so that a sum of"
              + " money is not exact and `=` may miss a value. `DECIMAL` is exact.",
          Example.of("CREATE TABLE products (id INT PRIMARY KEY, price FLOAT);")
              .with("rule.float-column", "warning"));

  private static final Rule FOREIGN_KEY =
      new Rule(
          "foreign-key",
          Level.OFF,
          Rule.Group.HOUSE,
          "A table has a foreign key. Some teams do without them, as gh-ost cannot change such a"
              + " table, InnoDB cannot partition it, and its parent cannot be on another shard.",
          Example.of(
                  """
                  CREATE TABLE authors (id INT PRIMARY KEY);
                  CREATE TABLE books (
                    id INT PRIMARY KEY,
                    author_id INT,
                    CONSTRAINT written_by FOREIGN KEY (author_id) REFERENCES authors (id)
                  );
                  """)
              .with("rule.foreign-key", "warning"));

  @Override
  public List<Rule> rules() {
    return List.of(FLOAT_COLUMN, FOREIGN_KEY);
  }

  @Override
  public void inspect(Inspection inspection) {
    for (Named<Table> named : inspection.all(Table.class)) {
      Subject table = Subject.of(named);
      for (Column column : named.object().columns()) {
        TypeKind type = column.type().kind();
        if (type == TypeKind.FLOAT || type == TypeKind.DOUBLE) {
          Subject subject = table.column(column.name());
          inspection.report(
              FLOAT_COLUMN
                  .finding(subject, subject + " is " + type.name() + ", which rounds its values")
                  .withNote("DECIMAL stores them exactly"));
        }
      }
      for (ForeignKey foreignKey : named.object().foreignKeys().values()) {
        String name = quote(foreignKey.name());
        inspection.report(
            FOREIGN_KEY
                .finding(
                    table.foreignKey(foreignKey.name()),
                    table + " has the foreign key " + name + ", and none is allowed")
                .withFix("ALTER TABLE " + named.name() + " DROP FOREIGN KEY " + name + ";"));
      }
    }
  }
}
