package dev.schemadiff.internal.read;

import dev.schemadiff.Keep;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options that say what the new schema cannot: what is renamed, and what stays though it is not
 * mentioned.
 *
 * @param entities whether the new schema comes from JPA entities, or null to ask its source
 */
public record AlignOptions(
    Set<Keep> kept,
    @Nullable Boolean entities,
    boolean listsKept,
    List<GivenRename> renames,
    List<ColumnPattern> ignoredColumns) {

  /** Whether the new schema is known to come from entities. A comparison has settled that. */
  public boolean isForEntities() {
    return Boolean.TRUE.equals(entities);
  }

  /** Whether anything may stay that the new schema does not mention. */
  public boolean keepsAnything() {
    return isForEntities() || !kept.isEmpty() || !ignoredColumns.isEmpty();
  }

  /** These options in the making. */
  public static final class Builder {
    public final Set<Keep> kept = EnumSet.noneOf(Keep.class);
    public @Nullable Boolean entities;

    public boolean listsKept;
    public final List<GivenRename> renames = new ArrayList<>();
    public final List<ColumnPattern> ignoredColumns = new ArrayList<>();

    public Builder() {}

    Builder(AlignOptions options) {
      kept.addAll(options.kept);
      entities = options.entities;

      listsKept = options.listsKept;
      renames.addAll(options.renames);
      ignoredColumns.addAll(options.ignoredColumns);
    }

    AlignOptions build() {
      return new AlignOptions(
          Set.copyOf(kept), entities, listsKept, List.copyOf(renames), List.copyOf(ignoredColumns));
    }
  }
}
