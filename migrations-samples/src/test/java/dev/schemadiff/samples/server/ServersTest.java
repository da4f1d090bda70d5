package dev.schemadiff.samples.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.testing.Case;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The other tests prove little if their servers are not what they are said to be. */
class ServersTest {
  @OnEachServer
  void aServerIsOfItsFlavor(Server server) {
    server.reset();
    assertThat(server.column("SELECT SUBSTRING_INDEX(VERSION(), '-', 1)"))
        .containsExactly(server.flavor().replaceFirst("\\w+-", ""));
  }

  @OnEachServer
  void errorsHaveTheirTexts(Server server) {
    server.reset();
    assertThatThrownBy(() -> server.execute("SELECT nothing"))
        .hasMessageContaining("Unknown column");
  }

  @Test
  void mysql84RestrictsForeignKeysToUniqueKeys() {
    Server server = Servers.get("mysql-8.4");
    server.reset();
    assertThat(server.column("SELECT @@restrict_fk_on_non_standard_key")).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql-8.4", "mariadb-11.8"})
  void aPrivateServerHasItsOptionsAndEndsWithItsTest(String prefix) {
    ServerProcess process =
        Servers.start(
            prefix, "--lower-case-table-names=1", "--log-bin=binlog", "--default-time-zone=+02:00");
    try (process) {
      assertThat(process.server().query("SELECT @@lower_case_table_names, @@log_bin, @@time_zone"))
          .containsExactly(List.of("1", "1", "+02:00"));
      assertThat(process.socket()).exists();
    }
    assertThat(process.server().isUp()).isFalse();
    assertThat(process.socket().getParent()).doesNotExist();
  }

  @Test
  void everyCaseIsInSomeServersShare() {
    assertThat(Servers.ALL_FLAVORS.stream().flatMap(Share::cases).map(Case::name).distinct())
        .containsAll(Case.all().stream().filter(Case::isChosen).map(Case::name).toList());
  }
}
