package dev.schemadiff.internal.window;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.window.DateScale.Dated;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.PartitionWindow;
import dev.schemadiff.model.internal.text.SettingName;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Moves the partitions of one table to the window of its hint.
 *
 * <p>The bounds that the table has stay. New ones are put between the last that is not beyond the
 * window and whatever follows it, such as MAXVALUE. A partition goes only if its bound shows that
 * all its rows are older than the window. No new partition is expired from the start, so rows that
 * have gathered in MAXVALUE are kept, and a second roll on the same day changes nothing.
 */
final class RollingTable {
  private final Table table;
  private final PartitionWindow window;
  private final ServerSettings server;
  private final LocalDate today;
  private final Consumer<Diagnostic> warnings;
  private final DateScale scale;
  private final List<Dated> written;

  /** Throws if the hint does not fit the table. */
  RollingTable(Table table, ServerSettings server, LocalDate today, Consumer<Diagnostic> warnings) {
    this.table = table;
    this.window = requireNonNull(table.origin().window());
    this.server = server;
    this.today = today;
    this.warnings = warnings;
    scale =
        DateScale.of(table, server)
            .orElseThrow(
                () ->
                    error(
                        "must be partitioned by RANGE COLUMNS on one date, or by RANGE on TO_DAYS,"
                            + " YEAR or UNIX_TIMESTAMP of one"));
    if (today.isBefore(DateScale.EARLIEST) || today.isAfter(DateScale.LATEST)) {
      throw error("cannot be rolled to " + today + "; the date must be in the years 1971 to 9999");
    }
    written = dated(requireNonNull(table.partitioning()));
    Periods periods = Periods.of(window.every(), List.of(written));
    // An expression that cannot tell the periods apart fails on one of two starts in a row.
    boundAt(periods.start(today, 1));
    boundAt(periods.start(today, 2));
  }

  /** The window for a table that is created, or is partitioned anew. */
  Partitioning created() {
    return new Roll(requireNonNull(table.partitioning()), written, warning -> {})
        .rolled()
        .withExpired(List.of());
  }

  /** The window for a table that has these partitions. */
  Partitioning rolledFrom(Partitioning present) {
    return new Roll(present, dated(present), warnings).rolled();
  }

  /**
   * As {@link #rolledFrom}, but the partitions stay as they are while one is there for today's
   * rows.
   */
  Partitioning toleratedFrom(Partitioning present) {
    Roll roll = new Roll(present, dated(present), warning -> {});
    Partitioning rolled = roll.rolled();
    boolean lacksMaxValue = endsInMaxValue(written) && !endsInMaxValue(roll.present);
    if (rolled.equals(present) || lacksMaxValue) {
      return rolled;
    }
    Optional<LocalDate> end = roll.lastDayWithin().filter(today::isBefore);
    end.ifPresent(
        day ->
            warnings.accept(
                Messages.note(
                    Code.PARTITION_HINT,
                    window.location(),
                    "the partitions of table "
                        + quote(table.name())
                        + " are behind their window, which is no drift until they run out on "
                        + day)));
    return end.isPresent() ? present : rolled;
  }

  private List<Dated> dated(Partitioning partitioning) {
    return partitioning.partitions().stream().map(scale::dated).toList();
  }

  private static boolean endsInMaxValue(List<Dated> partitions) {
    return partitions.get(partitions.size() - 1).partition().bound().contains(Partition.MAXVALUE);
  }

  private Expression boundAt(LocalDate day) {
    return scale
        .boundAt(day)
        .orElseThrow(
            () ->
                error(
                    "cannot have a partition for each "
                        + window.period()
                        + ": its partitioning has no bound for the start of "
                        + day));
  }

  private SchemaException error(String problem) {
    return window
        .location()
        .error(
            Code.PARTITION_HINT,
            "table " + quote(table.name()) + ", which this hint is for, " + problem);
  }

  /** One list of partitions on its way to the window. */
  private final class Roll {
    private final Partitioning partitioning;
    private final List<Dated> present;
    private final Consumer<Diagnostic> remarks;
    private final Periods periods;

    /** The first day after the window. */
    private final LocalDate horizon;

    /** The first day of the window, if it has one. */
    private final Optional<LocalDate> cutoff;

    /** The partitions that do not reach beyond the window, and those that do. */
    private final List<Dated> within;

    private final List<Dated> beyond;

    /** In lower case. Partitions and subpartitions share their names. */
    private final Set<String> names = new HashSet<>();

    Roll(Partitioning partitioning, List<Dated> present, Consumer<Diagnostic> remarks) {
      this.partitioning = partitioning;
      this.present = present;
      this.remarks = remarks;
      periods = Periods.of(window.every(), List.of(written, present));
      horizon = periods.start(today, window.ahead() + 1L);
      cutoff = window.keep().stream().mapToObj(keep -> periods.start(today, -keep)).findFirst();
      within = present.stream().filter(each -> !each.day().isAfter(horizon)).toList();
      beyond = new ArrayList<>(present.subList(within.size(), present.size()));
      present.forEach(each -> claim(each.partition()));
      if (endsInMaxValue(written) && !endsInMaxValue(present)) {
        Partition rest = written.get(written.size() - 1).partition();
        beyond.add(scale.dated(modelledOn(rest, freeName(rest.name()), Partition.MAXVALUE)));
      }
    }

    Optional<LocalDate> lastDayWithin() {
      return within.stream()
          .filter(Dated::hasDate)
          .map(Dated::day)
          .reduce((earlier, later) -> later);
    }

    Partitioning rolled() {
      List<Partition> expired =
          within.stream().filter(this::isExpired).map(Dated::partition).toList();
      List<Partition> added = added();
      List<Partition> all = new ArrayList<>();
      within.stream().filter(each -> !isExpired(each)).forEach(each -> all.add(each.partition()));
      all.addAll(added);
      beyond.forEach(each -> all.add(each.partition()));
      warnOfMaxValue();
      warnOfNulls(expired);
      if (!added.isEmpty() && scale.dependsOnTimeZone()) {
        warnOfTimeZone();
      }
      return partitioning.withPartitions(all).withExpired(expired);
    }

    private boolean isExpired(Dated partition) {
      return partition.hasDate()
          && cutoff.filter(first -> !partition.end().isAfter(first)).isPresent();
    }

    private List<Partition> added() {
      LocalDate limit = beyond.isEmpty() ? LocalDate.MAX : beyond.get(0).day();
      Function<LocalDate, String> naming =
          PartitionNaming.of(
              lastDayWithin().isPresent() ? within : present, written, window.every(), scale);
      String lastName = within.isEmpty() ? "" : within.get(within.size() - 1).partition().name();
      List<Partition> added = new ArrayList<>();
      LocalDate reached = firstDayToCover();
      LocalDate next = periods.start(reached, 1);
      for (; reached.isBefore(horizon) && next.isBefore(limit); next = periods.start(next, 1)) {
        String name = naming.apply(next);
        // After p202501 with the bound '2025-01-31', the day that is left gets no partition of its
        // own.
        if (!added.isEmpty()
            || !name.equalsIgnoreCase(lastName)
            || next.isAfter(periods.start(reached, 1))) {
          added.add(modelledOn(model(), freeName(name), boundAt(next)));
          requireRoomFor(added.size());
          reached = next;
        }
      }
      return added;
    }

    /** The first new partition also takes whatever rows are older than this day. */
    private LocalDate firstDayToCover() {
      return Stream.concat(lastDayWithin().stream(), cutoff.stream())
          .max(Comparator.naturalOrder())
          .map(day -> day.isBefore(DateScale.EARLIEST) ? DateScale.EARLIEST : day)
          .orElse(periods.start(today, 0));
    }

    /** Partitions are added before the expired ones are dropped. */
    private void requireRoomFor(int added) {
      long count =
          (long) (within.size() + added + beyond.size())
              * Math.max(1, partitioning.subpartitionCount());
      if (count > Partitioning.MAX_PARTITIONS) {
        throw error(
            "would have more than "
                + Partitioning.MAX_PARTITIONS
                + " partitions and subpartitions; choose a longer period, or a smaller `ahead` or"
                + " `keep`");
      }
    }

    /** The last partition that the definition lists with a date. */
    private Partition model() {
      for (int i = written.size() - 1; i > 0; i--) {
        if (written.get(i).hasDate()) {
          return written.get(i).partition();
        }
      }
      return written.get(0).partition();
    }

    /**
     * A partition with the options and subpartitions of another. A comment is about that other one.
     */
    private Partition modelledOn(Partition model, String name, Expression bound) {
      List<Partition> subpartitions = new ArrayList<>();
      for (Partition sub : model.subpartitions()) {
        String own =
            sub.name().contains(model.name())
                ? sub.name().replace(model.name(), name)
                : name + "sp" + subpartitions.size();
        subpartitions.add(
            Partition.bare(freeName(own), sub.holds())
                .withOptions(Maps.with(sub.options(), TableOption.COMMENT, null)));
      }
      return new Partition(
          name,
          model.holds(),
          Set.of(List.of(bound)),
          Maps.with(model.options(), TableOption.COMMENT, null),
          List.copyOf(subpartitions));
    }

    private void claim(Partition partition) {
      names.add(fold(partition.name()));
      partition.subpartitions().forEach(this::claim);
    }

    private String freeName(String wanted) {
      String name = wanted;
      for (int i = 2; !names.add(fold(name)); i++) {
        name = wanted + "_" + i;
      }
      return name;
    }

    private void warnOfMaxValue() {
      if (endsInMaxValue(present) && !endsInMaxValue(written)) {
        warn(
            " keeps its MAXVALUE partition "
                + quote(present.get(present.size() - 1).partition().name())
                + ", which may hold rows; list it in the definition, or drop it by hand");
      }
    }

    private void warnOfNulls(List<Partition> expired) {
      Partition first = present.get(0).partition();
      if (scale.column().nullable() && expired.contains(first)) {
        warn(
            " has its rows in which "
                + quote(scale.column().name())
                + " is NULL in the expired partition "
                + quote(first.name()));
      }
    }

    private void warnOfTimeZone() {
      Optional<Dated> last =
          within.stream().filter(Dated::hasDate).reduce((earlier, later) -> later);
      boolean isOffMidnight =
          last.filter(
                  each ->
                      !scale
                          .boundAt(each.day())
                          .equals(Optional.of(each.partition().bound().get(0))))
              .isPresent();
      if (isOffMidnight || server.hasApproximateZone()) {
        warn(
            " gets bounds at midnight in time zone "
                + server.zone()
                + (isOffMidnight
                    ? ", which its last bound is not"
                    : ", as only the server's present offset is known")
                + "; ",
            SettingName.TIME_ZONE,
            " sets another");
      }
    }

    private void warn(Object... rest) {
      remarks.accept(
          window
              .location()
              .warning(Code.PARTITION_HINT, "table " + quote(table.name()), Message.of(rest)));
    }
  }
}
