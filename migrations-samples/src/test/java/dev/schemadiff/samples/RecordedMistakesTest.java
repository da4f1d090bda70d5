package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.internal.flavor.BuiltInFunctions;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.Servers;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Verdicts;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The servers still say what {@code differ/src/test/mistakes} has, and have the listed functions.
 */
class RecordedMistakesTest {
  private static final Pattern CREATED =
      Pattern.compile("(?i)\\b(table|procedure|function|trigger|event|view) (\\w+)");

  @ParameterizedTest
  @MethodSource("dev.schemadiff.samples.server.Servers#all")
  void theServerAnswersAsRecorded(Server server) throws SQLException {
    int column = Servers.ALL_FLAVORS.indexOf(server.flavor());
    List<String> wrong = new ArrayList<>();
    try (Connection connection = connect(server);
        Statement session = connection.createStatement()) {
      session.setEscapeProcessing(false);
      for (String sql : Verdicts.BASE) {
        session.execute(sql);
      }
      for (Path file : Verdicts.files()) {
        for (String line :
            Checkout.read(file).lines().filter(each -> !Verdicts.isComment(each)).toList()) {
          Verdicts recorded = Verdicts.parse(line);
          int error = error(session, recorded.statement());
          Matcher created = CREATED.matcher(recorded.statement());
          // MySQL 5.7 may create a table in spite of error 1292.
          if ((error == 0 || error == 1292) && created.find()) {
            session.execute("DROP " + created.group(1) + " IF EXISTS " + created.group(2));
          }
          if (error != recorded.errors().get(column)) {
            wrong.add(error + " for " + line);
          }
        }
      }
    }
    assertThat(wrong).isEmpty();
  }

  /** For a function that it lacks, the server looks for a stored one and gives error 1305. */
  @ParameterizedTest
  @MethodSource("dev.schemadiff.samples.server.Servers#all")
  void theServerLacksTheFunctionsThatAreListedOnlyForOthers(Server server) throws SQLException {
    Flavor flavor = Flavor.parse(server.flavor());
    List<String> ofOthers =
        Servers.ALL_FLAVORS.stream()
            .flatMap(other -> BuiltInFunctions.of(Flavor.parse(other)).stream())
            .filter(name -> !BuiltInFunctions.has(flavor, name))
            .distinct()
            .toList();
    try (Connection connection = connect(server);
        Statement session = connection.createStatement()) {
      assertThat(ofOthers)
          .isNotEmpty()
          .allSatisfy(
              name -> assertThat(error(session, "DO `" + name + "`(1)")).as(name).isIn(1305, 1630));
    }
  }

  private static Connection connect(Server server) throws SQLException {
    server.reset();
    return DriverManager.getConnection(server.jdbcUrl(Server.DATABASE));
  }

  private static int error(Statement session, String sql) {
    try {
      session.execute(sql);
      return 0;
    } catch (SQLException refusal) {
      return refusal.getErrorCode();
    }
  }
}
