package dev.schemadiff.internal.workaround.foreignkey;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Table;

/**
 * A table may rename its columns, or go through other statements, before its main one. Any of these
 * may be refused while the foreign key exists. The other workarounds protect only foreign keys that
 * stay, so one that is to go is dropped before them all.
 */
public final class ForeignKeyBeforeOtherStatements implements EarlyForeignKeyDrop {
  @Override
  public Kind kind() {
    return Kind.EXTRA_STATEMENT;
  }

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A table loses a foreign key, and also renames a column or needs an earlier "
        + "statement";
  }

  @Override
  public String problem() {
    return "The server may refuse this table's next change while the foreign key exists "
        + "(errors 1846, 1832, 1553).";
  }

  @Override
  public String remedy() {
    return "The foreign key is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, n INT, FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child CHANGE parent_id owner_id INT, MODIFY n BIGINT;
    """;
  }

  @Override
  public String caseName() {
    return "foreign-key-goes-before-a-rename";
  }

  @Override
  public boolean dropsEarly(Link link) {
    TableDiff diff = link.child().diff();
    if (diff == null) {
      return false;
    }
    if (!diff.renames().isEmpty()) {
      return true;
    }
    Link.Context context = link.context();
    Table released =
        diff.before()
            .with(
                table ->
                    table.foreignKeys.removeIf(
                        foreignKey -> context.drops(link.child(), foreignKey)));
    return !context.earlyStages(released, diff.after()).isEmpty();
  }
}
