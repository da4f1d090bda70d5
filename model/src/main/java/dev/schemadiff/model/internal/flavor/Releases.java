package dev.schemadiff.model.internal.flavor;

import dev.schemadiff.model.Vendor;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A set of server releases, such as those that have a feature or a bug. Start from all of a
 * vendor's releases, and narrow or join them:
 *
 * <pre>
 * MYSQL.before("8.0")
 * MYSQL.from("8.0.16").or(MARIADB)
 * MARIADB.from("11.0").before("11.8")
 * MARIADB.from("11.4").backportedTo("10.6.17", "10.11.7")
 * </pre>
 *
 * <p>Releases older than schemadiff supports are in no set, so {@code MARIADB.from("10.2")} equals
 * {@code MARIADB}.
 */
public final class Releases {
  /** The end of a range that includes all future releases. */
  private static final int NO_END = Integer.MAX_VALUE;

  public static final Releases MYSQL = allOf(Vendor.MYSQL);
  public static final Releases MARIADB = allOf(Vendor.MARIADB);
  public static final Releases ALL = MYSQL.or(MARIADB);

  /** Sorted, and none is empty or touches another. Equal sets therefore have equal lists. */
  private final List<Range> ranges;

  /** The versions from {@code first} up to {@code end}, which is not included. */
  private record Range(Vendor vendor, int first, int end) implements Comparable<Range> {
    @Override
    public int compareTo(Range other) {
      return vendor == other.vendor
          ? Integer.compare(first, other.first)
          : vendor.compareTo(other.vendor);
    }

    boolean startsAtOldest() {
      return first == oldestSupported(vendor);
    }

    /** What follows the vendor's name in a description: nothing for all of its releases. */
    String describe() {
      if (end == NO_END) {
        return startsAtOldest() ? "" : " from " + format(first) + " on";
      }
      if (end == nextSeries(first)) {
        String series = " " + format(first - first % 100);
        return first % 100 == 0 ? series : series + " from " + format(first);
      }
      return (startsAtOldest() ? "" : " from " + format(first) + " to") + " before " + format(end);
    }
  }

  private Releases(List<Range> unsorted) {
    Collections.sort(unsorted);
    List<Range> merged = new ArrayList<>();
    for (Range range : unsorted) {
      if (range.first >= range.end) {
        continue;
      }
      Range last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && last.vendor == range.vendor && range.first <= last.end) {
        merged.set(
            merged.size() - 1, new Range(last.vendor, last.first, Math.max(last.end, range.end)));
      } else {
        merged.add(range);
      }
    }
    ranges = List.copyOf(merged);
  }

  static int oldestSupported(Vendor vendor) {
    return vendor == Vendor.MYSQL ? 50700 : 100300;
  }

  private static Releases allOf(Vendor vendor) {
    return new Releases(
        new ArrayList<>(List.of(new Range(vendor, oldestSupported(vendor), NO_END))));
  }

  /** Those of these releases that are {@code version} or later. 8.0 means 8.0.0. */
  public Releases from(String version) {
    return within(parse(version), NO_END);
  }

  /** Those of these releases that are earlier than {@code version}. */
  public Releases before(String version) {
    return within(0, parse(version));
  }

  private Releases within(int first, int end) {
    Vendor vendor = onlyVendor();
    List<Range> kept = new ArrayList<>();
    for (Range range : ranges) {
      kept.add(new Range(vendor, Math.max(range.first, first), Math.min(range.end, end)));
    }
    return new Releases(kept);
  }

  /** Adds each of these versions, and the later ones of its series: 10.6.17 adds 10.6.18 too. */
  public Releases backportedTo(String... versions) {
    Vendor vendor = onlyVendor();
    List<Range> all = new ArrayList<>(ranges);
    for (String version : versions) {
      int first = parse(version);
      all.add(new Range(vendor, Math.max(first, oldestSupported(vendor)), nextSeries(first)));
    }
    return new Releases(all);
  }

  /** The releases that are in either set. */
  public Releases or(Releases other) {
    List<Range> all = new ArrayList<>(ranges);
    all.addAll(other.ranges);
    return new Releases(all);
  }

  /** These releases without the others: those that have a bug, say, but not its fix. */
  public Releases except(Releases others) {
    List<Range> left = new ArrayList<>(ranges);
    for (Range cut : others.ranges) {
      List<Range> pieces = new ArrayList<>();
      for (Range range : left) {
        if (range.vendor == cut.vendor) {
          pieces.add(new Range(range.vendor, range.first, Math.min(range.end, cut.first)));
          pieces.add(new Range(range.vendor, Math.max(range.first, cut.end), range.end));
        } else {
          pieces.add(range);
        }
      }
      left = pieces;
    }
    return new Releases(left);
  }

  public boolean contains(Flavor flavor) {
    int version = flavor.version();
    // An index rather than an iterator, as this is asked several times for every column.
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      if (range.vendor == flavor.vendor() && version >= range.first && version < range.end) {
        return true;
      }
    }
    return false;
  }

  /**
   * What a server that is not in this set could change to, such as "MySQL 8.0.16 or MariaDB". It
   * names one release of each vendor: the first, or for the server's own vendor the next.
   */
  String upgradesFor(Flavor flavor) {
    StringJoiner upgrades = new StringJoiner(" or ");
    Vendor named = null;
    for (Range range : ranges) {
      boolean isOlder = range.vendor == flavor.vendor() && range.end <= flavor.version();
      if (range.vendor != named && !isOlder) {
        upgrades.add(
            range.vendor.title() + (range.startsAtOldest() ? "" : " " + format(range.first)));
        named = range.vendor;
      }
    }
    return upgrades.toString();
  }

  /** The set in words, such as "MySQL 5.7 and MariaDB from 10.11 on". */
  @Override
  public String toString() {
    if (ranges.isEmpty()) {
      return "no server";
    }
    StringBuilder words = new StringBuilder();
    for (int i = 0; i < ranges.size(); i++) {
      if (i > 0) {
        words.append(i == ranges.size() - 1 ? " and " : ", ");
      }
      words.append(ranges.get(i).vendor.title()).append(ranges.get(i).describe());
    }
    return words.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Releases that && ranges.equals(that.ranges);
  }

  @Override
  public int hashCode() {
    return ranges.hashCode();
  }

  /** A version number means nothing without its vendor. */
  private Vendor onlyVendor() {
    if (ranges.isEmpty() || ranges.get(0).vendor != ranges.get(ranges.size() - 1).vendor) {
      throw new IllegalStateException("a version needs the releases of one vendor, not " + this);
    }
    return ranges.get(0).vendor;
  }

  /** The number that {@link Flavor#version} has for a version such as 8.0 or 10.6.17. */
  private static int parse(String version) {
    String[] parts = version.split("\\.", -1);
    if (parts.length < 2 || parts.length > 3) {
      throw new IllegalArgumentException("write a version as 8.0 or 8.0.16, not " + version);
    }
    int patch = parts.length == 3 ? Integer.parseInt(parts[2]) : 0;
    return Integer.parseInt(parts[0]) * 10000 + Integer.parseInt(parts[1]) * 100 + patch;
  }

  private static String format(int version) {
    String series = version / 10000 + "." + version / 100 % 100;
    return version % 100 == 0 ? series : series + "." + version % 100;
  }

  /** The first version of the series that follows. MySQL went from 5.7 to 8.0. */
  private static int nextSeries(int version) {
    int series = version / 100;
    return series == 507 ? 80000 : (series + 1) * 100;
  }
}
