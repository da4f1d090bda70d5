package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A resource that lists names under the servers on which they were found: {@code [8.4 9.5]}.
 *
 * <p>A release between two of those servers is taken to have the names of both, and an older or
 * newer one those of the nearest. So it is "no" that can be relied on, rather than "yes".
 */
final class NamesByRelease {
  private static final Map<String, Releases> SERVERS =
      Map.of(
          "5.7", MYSQL.before("8.0"),
          "5.7.22", MYSQL.from("5.7.22").before("8.0"),
          "8.0", MYSQL.from("8.0").before("8.4"),
          "8.4", MYSQL.from("8.1").before("9.5"),
          "9.5", MYSQL.from("9.0"),
          "10.11", MARIADB.before("11.8"),
          "11.8", MARIADB.from("11.0"));

  /** The series that have been looked at. A later one may have names that are not listed. */
  static final Releases COVERED = MYSQL.before("10.0").or(MARIADB.before("12.0"));

  private final Map<String, Releases> names = new LinkedHashMap<>();

  NamesByRelease(String resource) {
    Releases releases = Releases.ALL;
    for (String line : WordList.lines(resource)) {
      if (line.startsWith("[")) {
        releases = Releases.ALL.except(Releases.ALL);
        for (String server : line.substring(1, line.length() - 1).split(" ", -1)) {
          releases = releases.or(requireNonNull(SERVERS.get(server)));
        }
      } else if (!line.startsWith("#")) {
        for (String name : line.split(" ", -1)) {
          names.put(name, releases);
        }
      }
    }
  }

  Optional<Releases> releases(String name) {
    return Optional.ofNullable(names.get(fold(name)));
  }

  boolean has(Flavor flavor, String name) {
    Releases releases = names.get(fold(name));
    return releases != null && releases.contains(flavor);
  }

  List<String> of(Flavor flavor) {
    return names.keySet().stream().filter(name -> has(flavor, name)).toList();
  }
}
