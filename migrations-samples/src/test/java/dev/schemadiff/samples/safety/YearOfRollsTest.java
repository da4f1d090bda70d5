package dev.schemadiff.samples.safety;

import static java.time.temporal.TemporalAdjusters.previousOrSame;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rolling partitions on real servers, with rows in the first and the last second of each day. */
class YearOfRollsTest {
  private static final ZoneId ZONE = ZoneId.of("Europe/Berlin");

  /** The year from here has a leap day, a new year, and both changes of summer time. */
  private static final LocalDate START = LocalDate.of(2027, 6, 1);

  private static final String SCHEMA =
      """
      -- @partitions every=day ahead=1 keep=3
      CREATE TABLE daily (day DATE NOT NULL, at DATETIME NOT NULL)
      PARTITION BY RANGE COLUMNS (at) (PARTITION p20200101 VALUES LESS THAN ('2020-01-02'));

      -- @partitions every=week ahead=1 keep=2
      CREATE TABLE weekly (day DATE NOT NULL, at TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP)
      PARTITION BY RANGE (UNIX_TIMESTAMP(at)) (PARTITION rest VALUES LESS THAN MAXVALUE);

      -- @partitions every=month ahead=3 keep=2
      CREATE TABLE monthly (day DATE NOT NULL, at DATETIME NOT NULL)
      PARTITION BY RANGE (TO_DAYS(at)) (
        PARTITION zero VALUES LESS THAN (0),
        PARTITION y2020m01 VALUES LESS THAN (TO_DAYS('2020-02-01')),
        PARTITION rest VALUES LESS THAN MAXVALUE);

      -- @partitions every=year ahead=0 keep=0
      CREATE TABLE yearly (day DATE NOT NULL, at DATETIME NOT NULL)
      PARTITION BY RANGE (YEAR(at)) (PARTITION p1 VALUES LESS THAN (2021));
      """;

  /** A table, and the first day of its window on a given day. */
  private record Window(String table, UnaryOperator<LocalDate> firstDay) {}

  private static final List<Window> WINDOWS =
      List.of(
          new Window("daily", day -> day.minusDays(3)),
          new Window("weekly", day -> day.with(previousOrSame(DayOfWeek.MONDAY)).minusWeeks(2)),
          new Window("monthly", day -> day.withDayOfMonth(1).minusMonths(2)),
          new Window("yearly", day -> day.withDayOfYear(1)));

  @ParameterizedTest
  @ValueSource(strings = {"mysql-8.4", "mariadb-11"})
  void aYearOfDailyRollsKeepsJustTheRowsInsideTheWindow(String flavor) throws SQLException {
    Server server = Servers.get(flavor);
    server.reset();
    server.execute("SET time_zone = '+00:00'");
    try (Connection connection = DriverManager.getConnection(server.jdbcUrl(Server.DATABASE))) {
      for (LocalDate day : START.datesUntil(START.plusYears(1).plusDays(1)).toList()) {
        server.execute(roll(connection, day).statements());
        for (Window window : WINDOWS) {
          insert(server, window.table(), day);
          LocalDate first = window.firstDay().apply(day);
          LocalDate oldest = first.isAfter(START) ? first : START;
          assertThat(server.query("SELECT MIN(day), COUNT(*) FROM " + window.table()).get(0))
              .as("%s on %s", window.table(), day)
              .containsExactly(
                  oldest.toString(),
                  String.valueOf(2 * (day.toEpochDay() - oldest.toEpochDay() + 1)));
        }
      }
      assertThat(roll(connection, START.plusYears(1)).isEmpty()).isTrue();
    }
    assertThat(server.column("SELECT day FROM weekly PARTITION (rest)")).isEmpty();
    assertThat(partitions(server, "monthly"))
        .isEqualTo("zero y2028m04 y2028m05 y2028m06 y2028m07 y2028m08 y2028m09 rest");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mysql-8.4", "mariadb-11"})
  void oneRunCatchesUpAndKeepsTheRowsInMaxValue(String flavor, @TempDir Path folder)
      throws SQLException {
    Server server = Servers.get(flavor).load(SCHEMA);
    for (String day :
        List.of("2020-01-31", "2020-02-01", "2027-04-30", "2027-05-01", "2040-01-01")) {
      insert(server, "monthly", LocalDate.parse(day));
    }
    String file = Tool.write(folder, "schema.sql", SCHEMA).toString();
    String today = "--today=" + START;
    String zone = "--time-zone=" + ZONE;
    assertThat(Tool.run("drift", file, server.url(), today, zone).status()).isOne();
    assertThat(Tool.run("check", server.url(), file, today, zone).out())
        .contains("`y2020m01`, which is dropped: 2");
    assertThat(Tool.run("verify", server.url(), file, today, zone, "--on", server.url()).out())
        .startsWith("The plan gives");

    server.runScript(Tool.run("diff", server.url(), file, today, zone).out(), Server.DATABASE);

    assertThat(Tool.run("diff", server.url(), file, today, zone).status()).isZero();
    assertThat(server.column("SELECT DISTINCT day FROM monthly ORDER BY day"))
        .containsExactly("2020-02-01", "2027-04-30", "2027-05-01", "2040-01-01");
    assertThat(server.column("SELECT DISTINCT day FROM monthly PARTITION (y2027m05)"))
        .containsExactly("2027-05-01");
  }

  private static Plan roll(Connection connection, LocalDate day) throws SQLException {
    return SchemaDiff.create()
        .withTimeZone(ZONE)
        .withToday(day)
        .diff(Source.of(connection), Source.ofText("schema.sql", SCHEMA));
  }

  private static void insert(Server server, String table, LocalDate day) {
    Stream<String> times =
        table.equals("weekly")
            ? Stream.of(day.atStartOfDay(ZONE), day.plusDays(1).atStartOfDay(ZONE).minusSeconds(1))
                .map(time -> "FROM_UNIXTIME(" + time.toEpochSecond() + ")")
            : Stream.of("'" + day + " 00:00:00'", "'" + day + " 23:59:59'");
    server.execute(
        "INSERT INTO "
            + table
            + " VALUES "
            + times.map(time -> "('" + day + "', " + time + ")").collect(joining(", ")));
  }

  private static String partitions(Server server, String table) {
    return String.join(
        " ",
        server.column(
            "SELECT partition_name FROM information_schema.partitions WHERE table_schema ="
                + " DATABASE() AND table_name = '"
                + table
                + "' ORDER BY partition_ordinal_position"));
  }
}
