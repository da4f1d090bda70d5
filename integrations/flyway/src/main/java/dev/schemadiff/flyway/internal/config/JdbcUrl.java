package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a configured URL says. A password in it is never taken for another part. */
final class JdbcUrl {
  /** A wrapping driver puts its name first, as in {@code jdbc:p6spy:mysql://host/shop}. */
  private static final Pattern VENDOR =
      Pattern.compile("(?i)jdbc(?:-\\w+)?:(?:[\\w-]+:)*?(mysql|mariadb):");

  private static final String HOST = "(?:\\[[^]]*]|[^/?:,@\\[]*)(?::\\d*)?";
  private static final Pattern DATABASE =
      Pattern.compile("[^/]*//(?:[^?]*@)?" + HOST + "(?:," + HOST + ")*/([^?/;#@\\s]+)(?:[?;#]|$)");

  private JdbcUrl() {}

  /** Either {@code mysql} or {@code mariadb}, if the URL is for one of them. */
  static Optional<String> vendor(String url) {
    Matcher vendor = VENDOR.matcher(url);
    return vendor.lookingAt() ? Optional.of(fold(vendor.group(1))) : Optional.empty();
  }

  /** The database, which is known even where the host is a variable that has no value. */
  static Optional<String> database(String url) {
    String unknown = "00";
    String plain =
        url.replaceAll("\\([^)]*\\)", "").replaceAll("\\$\\{[^}]*}|(?<=[/:])@[\\w.-]+@", unknown);
    Matcher database = DATABASE.matcher(plain);
    return database.lookingAt() && url.contains("/" + database.group(1))
        ? Optional.of(database.group(1))
        : Optional.empty();
  }
}
