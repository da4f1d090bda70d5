package dev.schemadiff.samples.server;

import dev.schemadiff.testing.Case;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps the run short where a test has many inputs. MySQL 8.4 and MariaDB 11.8 run every input, and
 * each input runs on one of the four other servers, which its name decides. With {@code -Dall},
 * {@code -Dserver} or {@code -Dcase}, each chosen server runs all.
 */
public final class Share {
  private static final List<String> MAIN = List.of("mysql-8.4", "mariadb-11.8");

  private Share() {}

  /** One server's share of the chosen cases. */
  public static Stream<Case> cases(String flavor) {
    return Case.all().stream()
        .filter(Case::isChosen)
        .filter(
            example ->
                includes(
                    flavor,
                    example.name(),
                    Servers.ALL_FLAVORS.stream().filter(example::runsOn).toList()));
  }

  /** The same where one server is enough for a case: 8.4 or 11.8 if it can, as its name decides. */
  public static Stream<Case> casesOnce(String flavor) {
    return cases(flavor).filter(example -> isChoice() || isOnlyServerOf(example, flavor));
  }

  private static boolean isOnlyServerOf(Case example, String flavor) {
    List<String> main =
        Servers.ALL_FLAVORS.stream().filter(Share::isMain).filter(example::runsOn).toList();
    return main.isEmpty()
        || main.get(Math.floorMod(example.name().hashCode(), main.size())).equals(flavor);
  }

  private static boolean isChoice() {
    return Stream.of("all", "server", "case").anyMatch(name -> System.getProperty(name) != null);
  }

  /** Whether this server runs every input. */
  public static boolean isWhole(String flavor) {
    return isMain(flavor) || isChoice();
  }

  /** Whether this server runs the input of this name, which any server could run. */
  public static boolean includes(String flavor, String name) {
    return includes(flavor, name, Servers.ALL_FLAVORS);
  }

  /** Whether this server runs the input of this name, which only the {@code able} servers can. */
  public static boolean includes(String flavor, String name, List<String> able) {
    List<String> others = able.stream().filter(other -> !isMain(other)).toList();
    return able.contains(flavor)
        && (isWhole(flavor)
            || others.get(Math.floorMod(name.hashCode(), others.size())).equals(flavor));
  }

  private static boolean isMain(String flavor) {
    return MAIN.stream().anyMatch(flavor::startsWith);
  }
}
