package dev.schemadiff.model.internal.live;

import static dev.schemadiff.model.internal.flavor.Capability.ALLOW_NONEXISTENT_DEFINER_PRIVILEGE;
import static dev.schemadiff.model.internal.flavor.Capability.ROUTINES_IN_DATA_DICTIONARY;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_USER_PRIVILEGE;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.source.Account;
import dev.schemadiff.model.internal.source.DefinerLimits;
import dev.schemadiff.model.internal.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What an account may see and do, according to SHOW GRANTS. A server silently leaves out the
 * objects that the account may not see, and these must never be taken for absent.
 */
public final class Grants {
  private static final Pattern GRANT =
      Pattern.compile(
          "(?s)(GRANT|REVOKE) (.*?) ON (?:[A-Z]+ ){0,2}(\\*|`(?:[^`]|``)+`)\\.(\\*|`(?:[^`]|``)+`)"
              + " (?:TO|FROM) .*");

  private record Grant(boolean revoked, Set<String> privileges, String database, String table) {}

  private final List<Grant> grants = new ArrayList<>();

  /** Takes the lines of SHOW GRANTS, which include those of active roles. */
  public Grants(List<String> lines) {
    for (String line : lines) {
      Matcher grant = GRANT.matcher(line);
      if (grant.matches()) {
        Set<String> privileges =
            Stream.of(grant.group(2).split(",", -1)).map(String::strip).collect(Collectors.toSet());
        grants.add(
            new Grant(
                grant.group(1).equals("REVOKE"),
                privileges,
                grant.group(3).replaceAll("^`|`$", "").replace("``", "`"),
                grant.group(4)));
      }
    }
  }

  /** Whether the account has a privilege on a table or routine, or on all of its database. */
  public boolean allows(String privilege, String database, String object) {
    return has(privilege, database)
        || grants.stream()
            .anyMatch(
                grant ->
                    grant.database().equalsIgnoreCase(database)
                        && grant.table().equalsIgnoreCase(quote(object))
                        && includes(grant, privilege));
  }

  boolean seesTables(String database) {
    return Stream.of(
            "SELECT",
            "INSERT",
            "UPDATE",
            "DELETE",
            "REFERENCES",
            "CREATE",
            "ALTER",
            "INDEX",
            "DROP")
        .anyMatch(privilege -> has(privilege, database));
  }

  boolean seesTriggers(String database) {
    return has("TRIGGER", database);
  }

  boolean seesRoutines(String database, Flavor flavor) {
    return readsAllRoutines(flavor)
        || Stream.of("EXECUTE", "ALTER ROUTINE", "CREATE ROUTINE", "SHOW CREATE ROUTINE")
            .anyMatch(privilege -> has(privilege, database));
  }

  private boolean readsAllRoutines(Flavor flavor) {
    if (flavor.has(ROUTINES_IN_DATA_DICTIONARY)) {
      return has("SELECT", "*") || has("SHOW_ROUTINE", "*");
    }
    return has("SELECT", "mysql")
        || grants.stream()
            .anyMatch(
                grant ->
                    grant.database().equals("mysql")
                        && grant.table().equals("`proc`")
                        && includes(grant, "SELECT"));
  }

  /** {@code user} is as CURRENT_USER() gives it. */
  Account account(
      String user,
      boolean guardsBinaryLog,
      List<String> databases,
      Flavor flavor,
      Map<String, Boolean> accounts) {
    boolean isSuper = has("SUPER", "*");
    // MySQL 8.0, MySQL 8.2 and MariaDB each have their own privilege for naming a DEFINER.
    boolean setsUser =
        Stream.of("SET_USER_ID", "SET_ANY_DEFINER", "SET USER")
            .anyMatch(privilege -> has(privilege, "*"));
    Set<ObjectKind> passesBinaryLog =
        isSuper
            ? Set.of(ObjectKind.TRIGGER, ObjectKind.FUNCTION)
            : has("SET_USER_ID", "*") ? Set.of(ObjectKind.TRIGGER) : Set.of();
    return new Account(
        asSql(user),
        isSuper || setsUser,
        new DefinerLimits(
            flavor.has(SYSTEM_USER_PRIVILEGE) && !has("SYSTEM_USER", "*"),
            flavor.has(ALLOW_NONEXISTENT_DEFINER_PRIVILEGE)
                && !isSuper
                && !has("ALLOW_NONEXISTENT_DEFINER", "*"),
            accounts),
        guardsBinaryLog,
        passesBinaryLog,
        kinds(databases, "CREATE VIEW", "CREATE ROUTINE"),
        kinds(databases, "DROP", "ALTER ROUTINE"));
  }

  static String asSql(String user) {
    int sign = user.lastIndexOf('@');
    return quote(user.substring(0, sign)) + "@" + quote(fold(user.substring(sign + 1)));
  }

  boolean seesAccounts() {
    return has("SELECT", "mysql");
  }

  /**
   * The kinds of object for which the account has a privilege, by database. TRIGGER and EVENT are
   * named like their kinds.
   */
  private Map<String, Set<ObjectKind>> kinds(
      List<String> databases, String forViews, String forRoutines) {
    Map<String, Set<ObjectKind>> kinds = new HashMap<>();
    for (String database : databases) {
      kinds.put(
          database,
          Stream.of(ObjectKind.values())
              .filter(
                  kind ->
                      has(
                          kind == ObjectKind.VIEW
                              ? forViews
                              : kind.isRoutine() ? forRoutines : kind.name(),
                          database))
              .collect(Collectors.toSet()));
    }
    return kinds;
  }

  /** The grant that lets an account read all routines. */
  static String routineGrant(Flavor flavor) {
    return flavor.has(ROUTINES_IN_DATA_DICTIONARY) ? "SHOW_ROUTINE ON *.*" : "SELECT ON mysql.proc";
  }

  /**
   * Whether the account has a privilege on all of a database, or with {@code *} on the whole
   * server.
   */
  private boolean has(String privilege, String database) {
    List<Grant> whole = grants.stream().filter(grant -> grant.table().equals("*")).toList();
    return hasGlobally(privilege, database, whole) || hasOnDatabase(privilege, database, whole);
  }

  /** With partial_revokes, MySQL can take a global privilege away for one database. */
  private static boolean hasGlobally(String privilege, String database, List<Grant> grants) {
    List<Grant> relevant = grants.stream().filter(grant -> includes(grant, privilege)).toList();
    return relevant.stream()
            .noneMatch(grant -> grant.revoked() && grant.database().equals(database))
        && relevant.stream().anyMatch(grant -> grant.database().equals("*"));
  }

  /**
   * Several grants may match a database, such as those on {@code `shop%`.*} and {@code `%`.*}, and
   * the server uses only one of them. An exact name wins. Otherwise the privilege counts only if
   * every matching pattern has it.
   */
  private static boolean hasOnDatabase(String privilege, String database, List<Grant> grants) {
    Map<String, List<Grant>> matching =
        grants.stream()
            .filter(grant -> !grant.revoked() && Names.isLike(database, grant.database()))
            .collect(Collectors.groupingBy(Grant::database));
    List<List<Grant>> deciding =
        matching.containsKey(database)
            ? List.of(requireNonNull(matching.get(database)))
            : List.copyOf(matching.values());
    return !deciding.isEmpty()
        && deciding.stream()
            .allMatch(group -> group.stream().anyMatch(grant -> includes(grant, privilege)));
  }

  private static boolean includes(Grant grant, String privilege) {
    return grant.privileges().contains(privilege) || grant.privileges().contains("ALL PRIVILEGES");
  }
}
