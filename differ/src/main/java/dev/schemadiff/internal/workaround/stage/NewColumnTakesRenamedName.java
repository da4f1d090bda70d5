package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.flavor.Releases;

/**
 * The server matches the parts of an index with the columns by their old names. So in one
 * statement, an index on the renamed column may pass to the new column that has taken its name.
 */
public final class NewColumnTakesRenamedName implements Workaround {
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
    return "A new column takes the old name of a renamed one";
  }

  @Override
  public String problem() {
    return "In one statement, the server may give a new column the indexes of the renamed "
        + "column whose name it takes.";
  }

  @Override
  public String remedy() {
    return "The rename comes first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, KEY by_a (a));
    ALTER TABLE t CHANGE a b INT, ADD COLUMN a INT FIRST;
    """;
  }

  @Override
  public String caseName() {
    return "new-column-takes-a-renamed-one's-name";
  }

  public boolean isNeeded(TableDiff diff) {
    return diff.added().stream()
        .anyMatch(column -> diff.renames().containsKey(fold(column.name())));
  }
}
