package dev.schemadiff.internal.workaround.stage;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;

/**
 * Drops an index on a long prefix before the table gets a row format that allows only 767 bytes.
 */
public final class LongPrefixPinsRowFormat implements PreparesTable {

  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "An index on a long prefix of a `TEXT` or `BLOB` goes as the row format becomes"
        + " `COMPACT` or `REDUNDANT`";
  }

  @Override
  public String problem() {
    return "InnoDB measures an index prefix against the new row format even as it drops the index"
        + " (error 1709).";
  }

  @Override
  public String remedy() {
    return "The index is dropped first.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a TEXT CHARSET utf8mb4, b INT, KEY k (a(700)));
    ALTER TABLE t DROP KEY k, DROP a, ROW_FORMAT=COMPACT;
    """;
  }

  @Override
  public String caseName() {
    return "long-prefix-goes-before-the-row-format";
  }

  @Override
  public Table prepare(Table stage, Transition transition) {
    if (!transition.target().limitsKeyPartsTo767Bytes()) {
      return stage;
    }
    return TableEdits.withoutIndexes(
        stage,
        index ->
            index.shape().parts().stream().anyMatch(part -> isLongPrefixOfText(part, transition)));
  }

  private static boolean isLongPrefixOfText(KeyPart part, Transition transition) {
    return part.prefix() > 0
        && transition
            .current()
            .column(requireNonNull(part.column()))
            .filter(column -> column.type().kind().isTextOrBlob())
            .filter(
                column -> part.prefix() * column.bytesPerCharacter() > Table.SHORT_KEY_PART_BYTES)
            .filter(column -> transition.successor(column).map(column::hasTypeOf).orElse(true))
            .isPresent();
  }
}
