package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Notes the statements on rows that a plan from the schema alone would not repeat: the UPDATE that
 * gives a new column its volatile default, and the INSERT of a new table's first rows.
 */
final class Fills {
  private Fills() {}

  static Optional<Notes.Key> keyOf(Step step) {
    if (step.statement() instanceof Statement.InsertRows insert) {
      return Optional.of(new Notes.Key(Notes.Topic.FILL, insert.table().name(), ""));
    }
    return step.statement() instanceof Statement.FillColumn fill && fill.backfill() == null
        ? Optional.of(new Notes.Key(Notes.Topic.FILL, fill.table().name(), fold(fill.column())))
        : Optional.empty();
  }

  /** The value of a note is the number of its statements. */
  static void noteAll(Session session, Notes notes, List<Step> steps) throws SQLException {
    Map<Notes.Key, Long> counts =
        steps.stream()
            .flatMap(step -> keyOf(step).stream())
            .collect(Collectors.groupingBy(key -> key, Collectors.counting()));
    for (Map.Entry<Notes.Key, Long> count : counts.entrySet()) {
      notes.put(session, count.getKey(), count.getValue().toString());
    }
  }

  /** The first of {@code rest} has run. */
  static void noteDone(Session session, Notes notes, List<Step> rest) throws SQLException {
    Optional<Notes.Key> key = keyOf(rest.get(0));
    if (key.isPresent() && rest.stream().skip(1).noneMatch(step -> keyOf(step).equals(key))) {
      notes.remove(session, key.get());
    }
  }

  /** An INSERT must not run twice, so a table that has rows counts as filled. */
  static Set<Resumption.Part> unfilled(Session session, Notes notes, Schema live)
      throws SQLException {
    Set<Resumption.Part> unfilled = new HashSet<>();
    for (Notes.Key key : notes.keys(Notes.Topic.FILL)) {
      if (!key.part().isEmpty() || !hasRows(session, key.object(), live)) {
        unfilled.add(new Resumption.Part(key.object(), key.part()));
      } else if (!notes.get(key).orElseThrow().equals("1")) {
        throw new Stopped(
            Message.of(
                "a run was interrupted among the INSERTs into table "
                    + quote(key.object())
                    + "; empty that table to have them all run again"),
            List.of());
      }
    }
    return unfilled;
  }

  private static boolean hasRows(Session session, String table, Schema live) throws SQLException {
    return live.table(ObjectName.of(table)).isPresent()
        && !session.queries().rows("SELECT 1 FROM " + quote(table) + " LIMIT 1").isEmpty();
  }
}
