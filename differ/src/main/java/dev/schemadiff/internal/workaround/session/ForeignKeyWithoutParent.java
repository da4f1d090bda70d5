package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Releases;

/**
 * A schema that was loaded with foreign key checks off may refer to a table that it lacks. A plan
 * gets there the same way, whether it adds the foreign key or drops the parent.
 */
public final class ForeignKeyWithoutParent implements SessionVariable {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "NEW has a foreign key whose parent it lacks";
  }

  @Override
  public String problem() {
    return "The server refuses to add the foreign key (errors 1215, 1824, 1005), or to drop "
        + "the parent.";
  }

  @Override
  public String remedy() {
    return "`foreign_key_checks` is 0.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE child (parent_id INT, FOREIGN KEY (parent_id) REFERENCES parent (id));
    """;
  }

  @Override
  public String caseName() {
    return "parent-that-the-schema-lacks";
  }

  @Override
  public String variable() {
    return "foreign_key_checks";
  }

  @Override
  public String value(String otherwise) {
    return "0";
  }
}
