package dev.schemadiff.jpa.internal.settings;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.jpa.internal.scan.ClassPath;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.Vendor;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Tells Hibernate what a connection to the server would tell it. Hibernate then chooses its
 * dialect, and the features of that, as it does in the application.
 */
final class Dialects {
  static final String SETTING = "hibernate.dialect";
  static final String MYSQL = "org.hibernate.dialect.MySQLDialect";

  /** Hibernate's own dialects, by class or by short name, for databases other than ours. */
  private static final Pattern FOREIGN =
      Pattern.compile("(?i)(?!.*(mysql|mariadb))(org\\.hibernate\\..*|\\w*)");

  private final ClassPath classPath;
  private final Map<String, String> settings;
  private final Consumer<Diagnostic> warnings;

  Dialects(ClassPath classPath, Map<String, String> settings, Consumer<Diagnostic> warnings) {
    this.classPath = classPath;
    this.settings = settings;
    this.warnings = warnings;
  }

  /** The flavor for a project that names none, from the vendor in its data source's URL. */
  Flavor assume(Optional<String> urlVendor) {
    boolean onlyMariaDbDriver = hasMariaDbDriver() && !hasMySqlDriver();
    Flavor flavor =
        Flavor.parse(
            urlVendor.orElse(isMariaDbDialect() || onlyMariaDbDriver ? "mariadb" : "mysql"));
    warnings.accept(
        Messages.note(
            Code.ASSUMED_FLAVOR,
            Messages.PROGRAM,
            "the entities are exported for " + flavor + "; ",
            SettingName.FLAVOR,
            " sets your server"));
    return flavor;
  }

  void describe(Flavor flavor) {
    boolean isMariaDb = flavor.vendor() == Vendor.MARIADB;
    String dialect = settings.get(SETTING);
    boolean isOtherVendors = !isMariaDb && isMariaDbDialect();
    if (dialect != null && (isOtherVendors || FOREIGN.matcher(dialect).matches())) {
      settings.remove(SETTING);
      warnings.accept(
          Messages.warning(
              Code.UNUSED_SETTING,
              Messages.PROGRAM,
              "the dialect " + quote(dialect) + " is not used, as it is not for " + flavor + "; ",
              SettingName.PROFILE,
              " chooses the settings that you deploy"));
    }
    // MySQL's driver calls every server MySQL, and Hibernate then uses no sequences on MariaDB.
    boolean saysMariaDb = isMariaDb && (hasMariaDbDriver() || !hasMySqlDriver());
    int major = flavor.version() / 10000;
    int minor = flavor.version() / 100 % 100;
    String prefix = "jakarta.persistence.database-";
    settings.put(prefix + "product-name", saysMariaDb ? "MariaDB" : "MySQL");
    settings.put(prefix + "major-version", String.valueOf(major));
    settings.put(prefix + "minor-version", String.valueOf(minor));
    settings.put(
        prefix + "product-version",
        major + "." + minor + "." + flavor.version() % 100 + (isMariaDb ? "-MariaDB" : ""));
  }

  private boolean isMariaDbDialect() {
    return fold(settings.getOrDefault(SETTING, "")).contains("mariadb");
  }

  private boolean hasMariaDbDriver() {
    return classPath.hasClass("org.mariadb.jdbc.Driver");
  }

  private boolean hasMySqlDriver() {
    return classPath.hasClass("com.mysql.cj.jdbc.Driver");
  }
}
