package dev.schemadiff.internal.workaround.copy;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.IndexShape;
import java.util.List;
import java.util.Map;

/**
 * When an index is dropped and added, MySQL does not compare its block size, visibility or engine
 * attributes. If the statement changes nothing else, it finds nothing to do.
 */
public final class OnlyIndexOptionsChange implements ForcedCopy {
  @Override
  public Releases releases() {
    return Releases.MYSQL;
  }

  @Override
  public String change() {
    return "Only an index's `KEY_BLOCK_SIZE` or engine attribute changes";
  }

  @Override
  public String problem() {
    return "In place, MySQL takes the index for unchanged, and does nothing.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT, KEY by_a (a));
    ALTER TABLE t DROP KEY by_a, ADD KEY by_a (a) KEY_BLOCK_SIZE=8;
    """;
  }

  @Override
  public String caseName() {
    return "index-trades-its-attribute-for-invisibility";
  }

  @Override
  public boolean isNeeded(UnforcedAlter alter) {
    if (alter.copies() || alter.after().engine().equals(Engine.MYISAM)) {
      return false;
    }
    List<UnforcedAlter.ReaddedIndex> overlooked =
        alter.readdedIndexes().stream()
            .filter(index -> looksUnchanged(index, alter.flavor()))
            .toList();
    boolean doesNothingElse = alter.clauses().size() == 2 * overlooked.size();
    return doesNothingElse
        && overlooked.stream()
            .anyMatch(index -> !index.before().shape().equals(index.after().shape()));
  }

  /** A USING that the engine ignores is not written again, and the server does notice that. */
  private static boolean looksUnchanged(UnforcedAlter.ReaddedIndex index, Flavor flavor) {
    return index.before().rememberedUsing(flavor) == null
        && withoutOptions(index.before().shape()).equals(withoutOptions(index.after().shape()));
  }

  private static IndexShape withoutOptions(IndexShape shape) {
    return new IndexShape(
        shape.kind(),
        shape.parts(),
        shape.using(),
        0,
        shape.parser(),
        shape.comment(),
        false,
        Map.of());
  }
}
