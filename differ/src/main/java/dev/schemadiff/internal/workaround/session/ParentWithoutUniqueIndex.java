package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;

/**
 * MySQL looks for the unique index when the foreign key is added, and again whenever the parent is
 * created, altered or renamed, whatever the change.
 */
public final class ParentWithoutUniqueIndex implements SessionVariable {
  @Override
  public Releases releases() {
    return Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT.releases();
  }

  @Override
  public String change() {
    return "A foreign key to columns that are not unique is added, or its parent is created,"
        + " altered or renamed";
  }

  @Override
  public String problem() {
    return "MySQL refuses by default (error 6125).";
  }

  @Override
  public String remedy() {
    return "`restrict_fk_on_non_standard_key` is `OFF`.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (code INT, KEY (code));
    CREATE TABLE child (code INT, FOREIGN KEY (code) REFERENCES parent (code));
    """;
  }

  @Override
  public String caseName() {
    return "parent-index-comes-before-its-own-key";
  }

  @Override
  public String variable() {
    return "restrict_fk_on_non_standard_key";
  }

  @Override
  public String value(String otherwise) {
    return "OFF";
  }

  /** {@code references} are those of the foreign keys that refer to {@code parent}. */
  public boolean isNeeded(Table parent, List<Reference> references) {
    return references.stream()
        .anyMatch(reference -> !ForeignKeyRules.hasUniqueKey(parent, reference.parentColumns()));
  }
}
