package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.expr.Moment;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.SettingName;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds a default that a TIMESTAMP cannot hold. The range starts one second after 1970 began in
 * UTC, and the default is read in the session's time zone. So this is taken in New York, and
 * refused in London and Berlin (error 1067):
 *
 * <pre>CREATE TABLE t (seen TIMESTAMP DEFAULT '1970-01-01 00:00:00')</pre>
 */
public final class TimestampDefaults implements MistakeFinder<Table> {
  private static final Rule RULE =
      new Rule(
          "timestamp-out-of-range",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "The default of a `TIMESTAMP` is before 1970 or after 2038. The limits are in UTC, and"
              + " the default is read in the server's time zone. MariaDB reaches 2106 from 11.5"
              + " on.",
          Example.of(
              "CREATE TABLE t (id INT PRIMARY KEY, seen TIMESTAMP DEFAULT '1970-01-01"
                  + " 00:00:00');"));

  private static final Releases UNSIGNED_SECONDS = MARIADB.from("11.5");

  /** MariaDB takes a fraction of the first second. */
  private static final Releases FIRST_SECOND = MARIADB;

  private static final long MOST_OFFSET = Duration.ofHours(14).toSeconds();
  private static final long SUMMER_TIME = Duration.ofHours(1).toSeconds();

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Class<Table> type() {
    return Table.class;
  }

  @Override
  public Optional<String> dependsOnVariable() {
    return Optional.of("time_zone");
  }

  @Override
  public void find(Definition<Table> definition, Consumer<Finding> mistakes) {
    for (Column column : definition.object().columns()) {
      if (column.type().kind() == TypeKind.TIMESTAMP
          && column.defaultValue() instanceof DefaultValue.Constant constant
          && constant.value().meaning() instanceof Expr.Literal stored) {
        Moment.parse(stored.value())
            .flatMap(Moment::toDateTime)
            .flatMap(time -> check(definition, column, time))
            .ifPresent(mistakes);
      }
    }
  }

  private static Optional<Finding> check(
      Definition<Table> definition, Column column, LocalDateTime time) {
    ServerSettings server = definition.server();
    long seconds = time.atZone(server.zone()).toEpochSecond();
    long first = !time.equals(time.withNano(0)) && FIRST_SECOND.contains(server.flavor()) ? 0 : 1;
    long last = UNSIGNED_SECONDS.contains(server.flavor()) ? 0xffff_ffffL : Integer.MAX_VALUE;
    long beyond = Math.max(first - seconds, seconds - last);
    if (beyond <= 0) {
      return Optional.empty();
    }
    Subject subject = definition.subject().column(column.name());
    LocalDateTime limit =
        LocalDateTime.ofInstant(Instant.ofEpochSecond(seconds < first ? 1 : last), server.zone());
    Finding finding =
        RULE.finding(
                subject,
                subject,
                " has default '" + Moment.of(time).text(0) + "', and a TIMESTAMP ",
                seconds < first ? "starts" : "ends",
                " at '" + Moment.of(limit).text(0) + "'")
            .withErrorNumber(1067)
            .withNote("make it a DATETIME, or give it another default");
    if (beyond > MOST_OFFSET) {
      return Optional.of(finding);
    }
    String zone = server.zone().equals(ZoneOffset.UTC) ? "UTC" : server.zone().getId();
    finding =
        finding.withNote(
            "the time zone is taken to be " + zone + "; ",
            SettingName.SERVER_VARIABLE.with("time_zone", "ZONE"),
            " sets another");
    return Optional.of(
        server.hasApproximateZone() && beyond <= SUMMER_TIME ? finding.unsure() : finding);
  }
}
