package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Span;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A vendor and version.
 *
 * @param version as in a version comment: 80031 for 8.0.31. 99 stands for the latest of a series.
 * @param alsoIgnoring null for a real server; see {@link #ignoringLike}
 */
public record Flavor(Vendor vendor, int version, @Nullable Flavor alsoIgnoring) {
  private static final int LATEST = 99;

  private static final Pattern SERVER_VERSION =
      Pattern.compile("(?:5\\.5\\.5-)?(\\d{1,2})\\.(\\d{1,2})\\.(\\d{1,2})");

  /** A server that lacks one of these ignores a clause, or overlooks a mistake, without a word. */
  private static final Set<Capability> IGNORED_WHERE_LACKED =
      EnumSet.of(
          Capability.CHECKS,
          Capability.DESCENDING_INDEXES,
          Capability.REFUSES_NULL_IN_PRIMARY_KEY,
          Capability.REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS);

  public Flavor(Vendor vendor, int version) {
    this(vendor, version, null);
  }

  /** Reads {@code mysql-8.0}, {@code mysql:8.0}, {@code mariadb-10.11.19} and the like. */
  public static Flavor parse(String text) {
    return of(dev.schemadiff.model.Flavor.parse(text));
  }

  public static Flavor of(dev.schemadiff.model.Flavor published) {
    return new Flavor(published.vendor(), published.version());
  }

  /** This flavor as the library's users see it. */
  public dev.schemadiff.model.Flavor published() {
    return dev.schemadiff.model.Flavor.parse(toString());
  }

  /**
   * The flavor of a server that reports {@code text}, or the oldest supported one if it is older.
   */
  public static Optional<Flavor> ofServerVersion(String text) {
    Matcher parts = SERVER_VERSION.matcher(text);
    if (!parts.lookingAt()) {
      return Optional.empty();
    }
    int major = Integer.parseInt(parts.group(1));
    Vendor vendor =
        fold(text).contains("mariadb") || (major >= 10 && major < 20)
            ? Vendor.MARIADB
            : Vendor.MYSQL;
    int version =
        major * 10000 + Integer.parseInt(parts.group(2)) * 100 + Integer.parseInt(parts.group(3));
    int oldest = Releases.oldestSupported(vendor);
    return Optional.of(new Flavor(vendor, version < oldest ? oldest + LATEST : version));
  }

  /**
   * This flavor, made to ignore the clauses and version comments that {@code other} ignores. When a
   * flavor is guessed, this tells whether the other takes a file only because it skips a part.
   * MySQL 5.7 takes {@code CHECK (prise > 0)} with its typo, which is no reason to choose 5.7.
   */
  public Flavor ignoringLike(Flavor other) {
    return new Flavor(vendor, version, other);
  }

  public boolean has(Capability capability) {
    boolean ignored =
        alsoIgnoring != null
            && IGNORED_WHERE_LACKED.contains(capability)
            && !alsoIgnoring.has(capability);
    return !ignored && capability.releases().contains(this);
  }

  /** Refuses the text at {@code at} unless this flavor has the capability. */
  public void require(Capability capability, Span at) {
    if (!has(capability)) {
      throw at.error(Code.UNSUPPORTED_BY_FLAVOR, capability.lackedBy(this));
    }
  }

  /** Whether the other is of the same vendor and of a later series, as 8.4 is for 8.0.33. */
  public boolean isOfEarlierSeriesThan(Flavor other) {
    return vendor == other.vendor && version / 100 < other.version / 100;
  }

  /** Whether the server runs what a version comment holds. */
  public boolean runsComment(boolean mariaDbOnly, int commentVersion) {
    if (alsoIgnoring != null && !alsoIgnoring.runsComment(mariaDbOnly, commentVersion)) {
      return false;
    }
    if (vendor == Vendor.MYSQL) {
      return !mariaDbOnly && commentVersion <= version;
    }
    // MariaDB skips what is meant for MySQL 5.7 and later, whose features it may lack.
    boolean isForNewerMySql = !mariaDbOnly && commentVersion >= 50700 && commentVersion <= 99999;
    return commentVersion <= version && !isForNewerMySql;
  }

  /** What VERSION() gives, without the part that names the build. */
  public String reportedVersion() {
    String suffix = vendor == Vendor.MARIADB ? "-MariaDB" : "";
    return version / 10000 + "." + version / 100 % 100 + "." + version % 100 + suffix;
  }

  @Override
  public String toString() {
    int minor = version / 100 % 100;
    int patch = version % 100;
    return fold(vendor.name())
        + "-"
        + version / 10000
        + (minor == LATEST ? "" : "." + minor)
        + (patch == LATEST ? "" : "." + patch);
  }
}
