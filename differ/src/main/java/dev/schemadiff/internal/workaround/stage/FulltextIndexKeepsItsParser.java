package dev.schemadiff.internal.workaround.stage;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Objects;

/** Drops a FULLTEXT index in an earlier statement than the one that adds it with another parser. */
public final class FulltextIndexKeepsItsParser implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "A `FULLTEXT` index changes its parser";
  }

  @Override
  public String problem() {
    return "If one statement drops a `FULLTEXT` index and adds it with another parser, MySQL keeps"
        + " it as it was built.";
  }

  @Override
  public String remedy() {
    return "The index is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a TEXT, FULLTEXT KEY k (a));
    ALTER TABLE t DROP KEY k, ADD FULLTEXT KEY k (a) WITH PARSER ngram;
    """;
  }

  @Override
  public String caseName() {
    return "fulltext-index-gets-a-parser";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    return TableEdits.withoutIndexes(stage, index -> changesOnlyParser(index, transition));
  }

  private static boolean changesOnlyParser(Index index, Transition transition) {
    IndexShape before = index.shape();
    Index after = transition.target().indexes().get(fold(index.name()));
    if (after == null || Objects.equals(after.shape().parser(), before.parser())) {
      return false;
    }
    return after.shape().kind() == before.kind()
        && after.shape().parts().equals(before.renameColumns(transition::newName).parts());
  }
}
