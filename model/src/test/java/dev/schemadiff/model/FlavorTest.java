package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlavorTest {
  @ParameterizedTest
  @CsvSource({
    "mysql-8.0.31, MySQL, 80031, mysql-8.0.31",
    "MySQL:5.7, MySQL, 50799, mysql-5.7",
    "mysql-9.x, MySQL, 99999, mysql-9",
    "mysql, MySQL, 80499, mysql-8.4",
    "mariadb-10.3.0, MariaDB, 100300, mariadb-10.3.0"
  })
  void readsEachSpelling(String text, String vendor, int version, String name) {
    Flavor flavor = Flavor.parse(text);
    assertThat(flavor.vendor().title()).isEqualTo(vendor);
    assertThat(flavor.version()).isEqualTo(version);
    assertThat(flavor)
        .hasToString(name)
        .isEqualTo(Flavor.parse(name))
        .hasSameHashCodeAs(Flavor.parse(name));
  }

  @Test
  void aSeriesIsItsLatestRelease() {
    assertThat(Flavor.mysql(8, 0))
        .isEqualTo(Flavor.parse("mysql-8.0"))
        .isNotEqualTo(Flavor.parse("mysql-8.0.0"));
    assertThat(Flavor.mariaDb(11, 8))
        .isEqualTo(Flavor.parse("mariadb"))
        .isNotEqualTo(Flavor.mysql(11, 8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"postgres", "8.0", "mysql-5.6", "mariadb-10.2.44"})
  void refusesOtherServers(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Flavor.parse(text))
        .withMessageContaining(text);
  }
}
