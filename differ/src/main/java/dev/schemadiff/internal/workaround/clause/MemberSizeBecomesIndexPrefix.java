package dev.schemadiff.internal.workaround.clause;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;

/** Adds an index again when one of its columns goes from ENUM or SET to a string. */
public final class MemberSizeBecomesIndexPrefix implements AddsIndexAgain {
  private static final Releases RELEASES =
      Releases.ALL.except(Capability.RETYPED_ENUM_KEEPS_WHOLE_INDEX.releases());

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "An indexed `ENUM` or `SET` becomes a string";
  }

  @Override
  public String problem() {
    return "MySQL would keep the size in bytes of an `ENUM` or `SET` as the prefix of its index.";
  }

  @Override
  public String remedy() {
    return "The index is dropped and added again.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a SET('x', 'y'), KEY k (a)) CHARSET latin1;
    ALTER TABLE t MODIFY a VARCHAR(10);
    """;
  }

  @Override
  public String caseName() {
    return "key-on-a-set-stays-whole";
  }

  @Override
  public boolean addsAgain(Index old, Index goal, PlannedAlter alter) {
    return old.shape().parts().stream()
        .filter(part -> part.column() != null && !part.period() && part.prefix() == 0)
        .anyMatch(part -> gainsPrefix(requireNonNull(part.column()), alter));
  }

  private static boolean gainsPrefix(String name, PlannedAlter alter) {
    Column now = alter.after().column(alter.newName(name)).orElse(null);
    if (now == null) {
      return false;
    }
    int prefix =
        IndexRules.inheritedPrefix(alter.before().column(name).orElseThrow(), now, alter.flavor());
    // A prefix as long as its column vanishes, but only after a new foreign key has found the index
    // unfit.
    return prefix > 0 && (prefix != now.type().length() || isInNewForeignKey(now, alter));
  }

  private static boolean isInNewForeignKey(Column column, PlannedAlter alter) {
    return alter.addedForeignKeys().stream()
        .anyMatch(added -> added.reference().columns().contains(column.name()));
  }
}
