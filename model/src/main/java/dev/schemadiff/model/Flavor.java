package dev.schemadiff.model;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A vendor and a version: the server for which a schema is read and a plan is made. A version that
 * leaves out its last numbers, such as {@code mysql-8.0}, means the latest release of that series.
 */
public final class Flavor {
  private static final Pattern SYNTAX =
      Pattern.compile("(mysql|mariadb)(?:[-:](\\d{1,2})(?:\\.(\\d{1,2}|x))?(?:\\.(\\d{1,2}))?)?");

  /** The number that stands for the latest release. No real one is as high. */
  private static final int LATEST = 99;

  private final Vendor vendor;
  private final int major;
  private final int minor;
  private final int patch;

  private Flavor(Vendor vendor, int major, int minor, int patch) {
    this.vendor = vendor;
    this.major = major;
    this.minor = minor;
    this.patch = patch;
  }

  /**
   * Reads {@code mysql-8.0}, {@code mysql:8.0}, {@code mariadb-10.11.19} and the like. A bare
   * {@code mysql} is MySQL 8.4, and a bare {@code mariadb} MariaDB 11.8.
   *
   * @throws IllegalArgumentException if that is no flavor, or one older than MySQL 5.7 or MariaDB
   *     10.3
   */
  public static Flavor parse(String text) {
    Matcher parts = SYNTAX.matcher(text.toLowerCase(Locale.ROOT));
    String quoted = "`" + text.replace("`", "``") + "`";
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "unknown flavor " + quoted + "; write it as mysql-8.0 or mariadb-10.11.19");
    }
    Vendor vendor = Vendor.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
    if (parts.group(2) == null) {
      return vendor == Vendor.MYSQL ? mysql(8, 4) : mariaDb(11, 8);
    }
    Flavor flavor =
        new Flavor(vendor, number(parts.group(2)), number(parts.group(3)), number(parts.group(4)));
    if (!flavor.isAtLeast(oldest(vendor))) {
      throw new IllegalArgumentException(
          "flavor " + quoted + " is older than MySQL 5.7 and MariaDB 10.3, the oldest supported");
    }
    return flavor;
  }

  /**
   * The latest release of a MySQL series.
   *
   * @throws IllegalArgumentException if it is older than 5.7
   */
  public static Flavor mysql(int major, int minor) {
    return parse("mysql-" + major + "." + minor);
  }

  /**
   * The latest release of a MariaDB series.
   *
   * @throws IllegalArgumentException if it is older than 10.3
   */
  public static Flavor mariaDb(int major, int minor) {
    return parse("mariadb-" + major + "." + minor);
  }

  private static int number(@Nullable String digits) {
    return digits == null || digits.equals("x") ? LATEST : Integer.parseInt(digits);
  }

  private static Flavor oldest(Vendor vendor) {
    return vendor == Vendor.MYSQL ? new Flavor(vendor, 5, 7, 0) : new Flavor(vendor, 10, 3, 0);
  }

  private boolean isAtLeast(Flavor other) {
    return version() >= other.version();
  }

  /** Who makes the server. */
  public Vendor vendor() {
    return vendor;
  }

  /**
   * The version as a version comment writes it: 80031 for 8.0.31. A number that is left out is 99,
   * so {@code mysql-8.0} gives 80099.
   */
  public int version() {
    return major * 10000 + minor * 100 + patch;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flavor that && vendor == that.vendor && version() == that.version();
  }

  @Override
  public int hashCode() {
    return 31 * version() + vendor.name().hashCode();
  }

  /** The flavor as {@link #parse} reads it, such as {@code mysql-8.0.31}. */
  @Override
  public String toString() {
    return vendor.name().toLowerCase(Locale.ROOT)
        + "-"
        + major
        + (minor == LATEST ? "" : "." + minor)
        + (patch == LATEST ? "" : "." + patch);
  }
}
