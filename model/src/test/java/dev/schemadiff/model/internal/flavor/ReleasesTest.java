package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Releases.ALL;
import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReleasesTest {
  private static final Releases BACKPORTED =
      MARIADB.from("11.4").backportedTo("10.11.7", "10.6.17");

  /** Those of the flavors, which are separated by spaces, that the set holds. */
  private static List<String> held(Releases releases, String flavors) {
    return Stream.of(flavors.split(" ", -1))
        .filter(name -> releases.contains(Flavor.parse(name)))
        .toList();
  }

  @Test
  void aRangeHoldsItsFirstVersionButNotItsEnd() {
    assertThat(
            held(
                MYSQL.from("8.0.16").before("8.4"),
                "mysql-5.7 mysql-8.0.15 mysql-8.0.16 mysql-8.0 mysql-8.3 mysql-8.4.0"
                    + " mariadb-10.11"))
        .containsExactly("mysql-8.0.16", "mysql-8.0", "mysql-8.3");
  }

  @Test
  void aBackportLastsToTheEndOfItsSeries() {
    assertThat(
            held(
                BACKPORTED,
                "mariadb-10.6.16 mariadb-10.6.17 mariadb-10.6 mariadb-10.7.0 mariadb-10.11.6"
                    + " mariadb-10.11.7 mariadb-11.3 mariadb-11.4.0 mariadb-12"))
        .containsExactly(
            "mariadb-10.6.17", "mariadb-10.6", "mariadb-10.11.7", "mariadb-11.4.0", "mariadb-12");
  }

  @Test
  void exceptLeavesWhatLiesBetweenTheOthers() {
    assertThat(
            held(
                ALL.except(BACKPORTED),
                "mysql-9 mariadb-10.6.16 mariadb-10.6.17 mariadb-10.7.0 mariadb-10.11 mariadb-11.3"
                    + " mariadb-11.4.0"))
        .containsExactly("mysql-9", "mariadb-10.6.16", "mariadb-10.7.0", "mariadb-11.3");
  }

  @Test
  void setsWithTheSameReleasesAreEqual() {
    assertThat(MARIADB.from("10.2")).isEqualTo(MARIADB);
    assertThat(MYSQL.from("8.0").or(MYSQL.before("8.0"))).isEqualTo(MYSQL).hasSameHashCodeAs(MYSQL);
    assertThat(ALL.except(MYSQL)).isEqualTo(MARIADB);
    assertThat(ALL.except(BACKPORTED).or(BACKPORTED)).isEqualTo(ALL);
    assertThat(MYSQL.from("8.0.1")).isNotEqualTo(MYSQL.from("8.0"));
  }

  @Test
  void describesItselfInWords() {
    assertThat(ALL).hasToString("MySQL and MariaDB");
    assertThat(MYSQL.before("8.0")).hasToString("MySQL 5.7");
    assertThat(MARIADB.from("10.11")).hasToString("MariaDB from 10.11 on");
    assertThat(MARIADB.before("10.5.2")).hasToString("MariaDB before 10.5.2");
    assertThat(MARIADB.from("11.0").before("11.8").or(MYSQL))
        .hasToString("MySQL and MariaDB from 11.0 to before 11.8");
    assertThat(BACKPORTED)
        .hasToString(
            "MariaDB 10.6 from 10.6.17, MariaDB 10.11 from 10.11.7 and MariaDB from 11.4 on");
    assertThat(MYSQL.except(ALL)).hasToString("no server");
  }

  @Test
  void anUpgradeIsTheNextReleaseThatHasIt() {
    Releases releases = MYSQL.or(BACKPORTED);
    assertThat(releases.upgradesFor(Flavor.parse("mariadb-10.5")))
        .isEqualTo("MySQL or MariaDB 10.6.17");
    assertThat(releases.upgradesFor(Flavor.parse("mariadb-10.9")))
        .isEqualTo("MySQL or MariaDB 10.11.7");
    assertThat(BACKPORTED.upgradesFor(Flavor.parse("mysql-8.4"))).isEqualTo("MariaDB 10.6.17");
  }

  @Test
  void refusesAVersionWithoutAVendorOrAMinorNumber() {
    assertThatThrownBy(() -> ALL.from("8.0"))
        .hasMessage("a version needs the releases of one vendor, not MySQL and MariaDB");
    assertThatThrownBy(() -> MYSQL.from("8")).hasMessage("write a version as 8.0 or 8.0.16, not 8");
  }
}
