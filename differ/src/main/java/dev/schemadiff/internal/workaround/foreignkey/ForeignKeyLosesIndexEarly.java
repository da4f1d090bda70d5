package dev.schemadiff.internal.workaround.foreignkey;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;

/**
 * Other workarounds may drop an index in a statement before the table's main one, which then adds
 * its replacement. In between, the foreign key would have no index.
 */
public final class ForeignKeyLosesIndexEarly implements ForeignKeyRecreation.AtEitherEnd {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "The only index that serves a foreign key, at either end, must go in an earlier "
        + "statement";
  }

  @Override
  public String problem() {
    return "A foreign key cannot be without an index, even between two statements (error "
        + "1553).";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (id INT PRIMARY KEY);
    CREATE TABLE child (parent_id INT, note TEXT, KEY by_parent (parent_id, note(700)),
      FOREIGN KEY (parent_id) REFERENCES parent (id));
    ALTER TABLE child DROP KEY by_parent;
    """;
  }

  @Override
  public String caseName() {
    return "key-gives-way-while-its-index-goes-before-a-row-format";
  }

  @Override
  public boolean isNeededAt(Link.End end) {
    Table before = end.before();
    List<KeyPart> parts = end.columns().stream().map(KeyPart::of).toList();
    List<String> candidates =
        before.indexes().values().stream()
            .filter(index -> before.asBuilt(index).startsWith(parts.subList(0, 1), true))
            .map(index -> fold(index.name()))
            .toList();
    return end.link().context().earlyStages(before, end.after()).stream()
        .filter(stage -> !stage.indexes().keySet().containsAll(candidates))
        .anyMatch(
            stage ->
                stage.indexes().values().stream()
                    .noneMatch(index -> stage.asBuilt(index).startsWith(parts, true)));
  }

  @Override
  public boolean concernsIndexes() {
    return true;
  }
}
