package dev.schemadiff.internal.apply;

import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.frontend.RowCount;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The counts that {@code check} takes. Rows that the plan says it discards are only shown, as the
 * user allows or refuses that loss as a whole.
 *
 * @param lines one for each count
 * @param inTheWay those of them that stop the plan
 */
record Counts(List<String> lines, List<String> inTheWay) {
  static Counts take(
      LiveDatabase database, Migration migration, ApplyOptions options, Cancellation cancellation) {
    Counts counts = new Counts(new ArrayList<>(), new ArrayList<>());
    if (options.countSeconds().isEmpty() || migration.steps().isEmpty()) {
      return counts;
    }

    // A count would find the NULLs that a resumed UPDATE is about to replace. The first run has
    // taken that table's counts.
    Set<String> resumed =
        migration.comparison().options().resumption().unfilled().stream()
            .map(Resumption.Part::table)
            .collect(Collectors.toSet());
    for (RowCount count : RowCount.allOf(Bridge.INSTANCE.plan(migration))) {
      if (resumed.contains(count.table())) {
        continue;
      }
      String result =
          cancellation.isRequested()
              ? "cancelled"
              : take(count, database, options.countSeconds().getAsInt());
      String line = count.description() + ": " + result;
      counts.lines.add(line);
      if (!result.equals("0") && !count.isOfStatedLoss()) {
        counts.inTheWay.add(line);
      }
    }
    return counts;
  }

  private static String take(RowCount count, LiveDatabase database, int seconds) {
    try (Connection connection = database.connect()) {
      return count.take(connection, seconds);
    } catch (SQLException e) {
      throw LiveReader.failure(database.name(), e);
    }
  }

  Optional<Diagnostic> refusal() {
    Message cause =
        Message.of(
            "rows are in the way, or could not be counted; mend them, raise ",
            SettingName.TIME_LIMIT,
            ", or leave them to the server with ",
            SettingName.NO_CHECK);
    return inTheWay.isEmpty()
        ? Optional.empty()
        : Optional.of(new Stopped(cause, inTheWay).diagnostics().get(0));
  }
}
