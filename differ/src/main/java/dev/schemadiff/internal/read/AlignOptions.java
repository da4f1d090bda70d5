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
 * @param statedEarlier what the entities stated when a migration was last written from them
 */
public record AlignOptions(
    Set<Keep> kept,
    @Nullable Boolean entities,
    Set<String> statedEarlier,
    boolean listsKept,
    List<GivenRename> renames,
    List<ColumnPattern> ignoredColumns) {

  /** These options in the making. */
  public static final class Builder {
    public final Set<Keep> kept = EnumSet.noneOf(Keep.class);
    public @Nullable Boolean entities;
    public Set<String> statedEarlier = Set.of();
    public boolean listsKept;
    public final List<GivenRename> renames = new ArrayList<>();
    public final List<ColumnPattern> ignoredColumns = new ArrayList<>();

    public Builder() {}

    Builder(AlignOptions options) {
      kept.addAll(options.kept);
      entities = options.entities;
      statedEarlier = options.statedEarlier;
      listsKept = options.listsKept;
      renames.addAll(options.renames);
      ignoredColumns.addAll(options.ignoredColumns);
    }

    AlignOptions build() {
      return new AlignOptions(
          Set.copyOf(kept),
          entities,
          statedEarlier,
          listsKept,
          List.copyOf(renames),
          List.copyOf(ignoredColumns));
    }
  }
}
