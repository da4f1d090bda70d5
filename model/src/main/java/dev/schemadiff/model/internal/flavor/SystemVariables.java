package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.regex.Pattern;

/**
 * The names of all system variables. {@link ServerVariable} has the few that change what DDL means.
 */
public final class SystemVariables {
  private static final NamesByRelease NAMES = new NamesByRelease("system-variables.txt");

  /** The prefixes of engines, plugins and other makers' builds. Their variables are not listed. */
  private static final Pattern OF_PLUGINS =
      Pattern.compile(
          "(aria|audit_log|aurora|binlog|clone|columnstore|connect|debug|group_replication|innodb|keyring|log_slow"
              + "|mroonga|myisam|mysqlx|ndb|optimizer|performance_schema|query_response_time|rapid|rds|replica|rocksdb|rpl"
              + "|server_audit|slave|spider|ssl|thread_pool|tidb|tokudb|validate_password|wsrep)_.*|debug|userstat");

  private SystemVariables() {}

  /** Whether a server of this flavor may have a variable of this name, in any letter case. */
  public static boolean mayExist(Flavor flavor, String name) {
    return NAMES.has(flavor, name) || OF_PLUGINS.matcher(fold(name)).matches();
  }

  /** Whether the list is complete for this flavor, which it is not for a future series. */
  public static boolean areAllKnown(Flavor flavor) {
    return NamesByRelease.COVERED.contains(flavor);
  }
}
