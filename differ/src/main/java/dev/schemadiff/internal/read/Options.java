package dev.schemadiff.internal.read;

import dev.schemadiff.Definer;
import dev.schemadiff.Ignore;
import dev.schemadiff.PartitionMode;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that the user can set.
 *
 * @param toolTables whether to compare Flyway's history table, and the work tables of gh-ost and
 *     pt-online-schema-change
 * @param serverVariables those that the user has given, which go before a live server's
 * @param keepsJournal whether each {@link Side} has the statements that made it, as findings need
 * @param today the date for rolling partitions and for rules, or null for the present date
 */
public record Options(
    @Nullable Flavor flavor,
    CharsetSpec defaultCharset,
    @Nullable ZoneId zone,
    boolean lowerCaseNames,
    Map<ServerVariable, String> serverVariables,
    Definer definer,
    @Nullable String database,
    PartitionMode partitions,
    Set<Ignore> ignored,
    List<NamePattern> included,
    List<NamePattern> excluded,
    boolean toolTables,
    Demands demands,
    boolean allowEmpty,
    boolean selfCheck,
    boolean keepsJournal,
    Resumption resumption,
    RowOptions rows,
    AlignOptions align,
    boolean skipsDestructive,
    boolean allowsExpired,
    @Nullable LocalDate today,
    WindowUse windows,
    LintOptions lint) {

  public boolean ignores(Ignore attribute) {
    return ignored.contains(attribute);
  }

  /** Whether --include and --exclude take something, given which of their patterns match it. */
  public boolean selects(Predicate<NamePattern> matches) {
    return (included.isEmpty() || included.stream().anyMatch(matches))
        && excluded.stream().noneMatch(matches);
  }

  /** The given date, or else the present one in the server's time zone. */
  public LocalDate todayIn(ZoneId serverZone) {
    return today != null ? today : LocalDate.now(serverZone);
  }

  /**
   * A drift report skips no difference, and does not count rolling partitions that are merely late.
   */
  public Options forDrift() {
    return with(
        changed -> {
          changed.skipsDestructive = false;
          changed.windows = WindowUse.TOLERATE_DELAY;
        });
  }

  public Options with(Consumer<Builder> change) {
    Builder copy = new Builder();
    copy.flavor = flavor;
    copy.defaultCharset = defaultCharset;
    copy.zone = zone;
    copy.lowerCaseNames = lowerCaseNames;
    serverVariables.forEach((variable, value) -> copy.serverVariables.put(variable.id(), value));
    copy.definer = definer;
    copy.database = database;
    copy.partitions = partitions;
    copy.ignored.addAll(ignored);
    copy.included.addAll(included);
    copy.excluded.addAll(excluded);
    copy.selfCheck = selfCheck;
    copy.toolTables = toolTables;
    copy.demands = demands;
    copy.allowEmpty = allowEmpty;
    copy.keepsJournal = keepsJournal;
    copy.resumption = resumption;
    copy.rows = rows;
    copy.align = new AlignOptions.Builder(align);
    copy.skipsDestructive = skipsDestructive;
    copy.allowsExpired = allowsExpired;
    copy.today = today;
    copy.windows = windows;
    copy.lint = new LintOptions.Builder(lint);
    change.accept(copy);
    return copy.build();
  }

  /** Options in the making. */
  public static final class Builder {
    public @Nullable Flavor flavor;
    public CharsetSpec defaultCharset = CharsetSpec.NONE;
    public @Nullable ZoneId zone;
    public boolean lowerCaseNames;

    /** Values by name, both as the user wrote them. */
    public final Map<String, String> serverVariables = new LinkedHashMap<>();

    public Definer definer = Definer.KEEP;
    public @Nullable String database;
    public PartitionMode partitions = PartitionMode.KEEP;
    public final Set<Ignore> ignored = EnumSet.noneOf(Ignore.class);
    public final List<NamePattern> included = new ArrayList<>();
    public final List<NamePattern> excluded = new ArrayList<>();
    public boolean selfCheck = true;
    public boolean toolTables;
    public boolean allowEmpty;
    public Demands demands = Demands.NONE;
    public boolean keepsJournal;
    public Resumption resumption = Resumption.NONE;
    public RowOptions rows = RowOptions.NONE;
    public AlignOptions.Builder align = new AlignOptions.Builder();
    public boolean skipsDestructive;
    public boolean allowsExpired;
    public @Nullable LocalDate today;
    public WindowUse windows = WindowUse.ROLL;
    public LintOptions.Builder lint = new LintOptions.Builder();

    /** Throws {@link IllegalArgumentException} for an unknown variable or a wrong value. */
    public Options build() {
      Map<ServerVariable, String> variables = GivenVariables.read(this);
      return new Options(
          flavor,
          defaultCharset,
          zone,
          lowerCaseNames,
          variables,
          definer,
          database,
          partitions,
          Set.copyOf(ignored),
          List.copyOf(included),
          List.copyOf(excluded),
          toolTables,
          demands,
          allowEmpty,
          selfCheck,
          keepsJournal,
          resumption,
          rows,
          align.build(),
          skipsDestructive,
          allowsExpired,
          today,
          windows,
          lint.build());
    }
  }
}
