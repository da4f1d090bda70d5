package dev.schemadiff.internal.apply;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.Ignore;
import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.align.Swap;
import dev.schemadiff.internal.apply.ApplyOptions.SwapState;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Resumption;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Settles for each {@link Swap} of the new schema whether it has been applied: by the note of an
 * earlier run, else by the user's word, else by the definitions. What none of them settles is a
 * doubt, which stops the run.
 */
final class Swaps {
  /** The statement has been sent. For columns, digests of them before and after it follow. */
  private static final String STARTED = "started";

  private static final String APPLIED = "applied";

  /** It is applied, and the database has since been read as equal to the new schema. */
  static final String FINISHED = "finished";

  private final Notes notes;
  private final Optional<SwapState> said;
  private final Map<Swap, SwapState> states = new LinkedHashMap<>();
  private final List<Diagnostic> doubts = new ArrayList<>();
  private Predicate<String> isTableCompared = table -> true;

  Swaps(Notes notes, Optional<SwapState> said) {
    this.notes = notes;
    this.said = said;
  }

  /**
   * Returns the comparison in which all swaps are settled. Those of tables come first, as they
   * decide which live table has the columns of a new one.
   */
  Comparison settle(Function<Map<Resumption.Part, Boolean>, Comparison> compare) {
    Comparison comparison = compare.apply(Map.of());
    Comparison first = comparison;
    Selection selection = new Selection(comparison.options(), comparison.flavor(), warning -> {});
    isTableCompared =
        name ->
            first
                .old()
                .table(ObjectName.of(name))
                .map(table -> selection.selects(ObjectName.of(name), table))
                .orElse(true);
    List<Table> tables =
        comparison.fresh().all(Table.class).stream()
            .filter(named -> selection.selects(named.name(), named.object()))
            .map(Named::object)
            .toList();

    settleTables(tables, comparison);
    int ofTables = states.size();
    if (ofTables > 0) {
      comparison = compare.apply(applied());
    }
    for (Table table : tables) {
      settleColumns(table, comparison);
    }
    return states.size() > ofTables ? compare.apply(applied()) : comparison;
  }

  private Map<Resumption.Part, Boolean> applied() {
    Map<Resumption.Part, Boolean> applied = new HashMap<>();
    states.forEach(
        (swap, state) ->
            swap.parts().forEach(part -> applied.put(part, state == SwapState.APPLIED)));
    return applied;
  }

  private void settleTables(List<Table> tables, Comparison comparison) {
    List<Swap.Hint> hints = Swap.hintsOn(tables, comparison.server());
    for (Swap swap : Swap.among("", hints)) {
      settle(swap, swap.traitsIn(comparison.old()), swap.traitsIn(comparison.fresh()), false);
    }
    findReplaced(
        "table",
        hints,
        name -> comparison.old().table(ObjectName.of(name)).isPresent(),
        name ->
            comparison.target().table(ObjectName.of(name)).isPresent()
                || comparison.renames().tables().containsKey(ObjectName.of(name)));
  }

  private void settleColumns(Table table, Comparison comparison) {
    List<Swap.Hint> hints = Swap.hintsOnColumns(table);
    if (hints.isEmpty()) {
      return;
    }

    ObjectName name = ObjectName.of(table.name());
    Optional<Table> live = comparison.renames().applyToTables(comparison.old()).table(name);
    for (Swap swap : Swap.among(table.name(), hints)) {
      settle(
          swap,
          live.map(swap::traitsIn).orElse(Map.of()),
          swap.traitsIn(table),
          !comparison.options().ignores(Ignore.COLUMN_ORDER));
    }
    findReplaced(
        "column",
        hints,
        column -> live.flatMap(found -> found.column(column)).isPresent(),
        column ->
            comparison.target().table(name).flatMap(found -> found.column(column)).isPresent()
                || comparison.renames().columns().getOrDefault(name, Map.of()).containsKey(column));
  }

  /**
   * Under {@code b -- @renamed from=a}, with both a and b in the database and no a in the new
   * schema, a plan drops a. If the hint was meant for now, those are the very values that were to
   * be kept.
   */
  private void findReplaced(
      String kind, List<Swap.Hint> hints, Predicate<String> isLive, Predicate<String> stays) {
    hints.forEach(
        hint -> {
          String from = hint.from();
          String to = hint.to();
          if (isLive.test(to) && isLive.test(from) && !stays.test(from)) {
            doubt(
                hint.location(),
                "the hint renames "
                    + kind
                    + " "
                    + quote(from)
                    + " to "
                    + quote(to)
                    + ", and the database has both, so it cannot be known which of them is to stay",
                Message.of(
                    "to drop "
                        + quote(from)
                        + ", remove the hint; to rename it, drop or rename "
                        + quote(to)
                        + " first"));
          }
        });
  }

  private void settle(
      Swap swap,
      Map<String, Set<String>> live,
      Map<String, Set<String>> wanted,
      boolean orderCounts) {
    if (live.size() < wanted.size()) {
      // The plan creates what is missing, and from then on the hints must do nothing.
      states.put(swap, SwapState.APPLIED);
      return;
    }

    String note = noteOn(swap);
    Swap.Evidence evidence = swap.evidence(live, wanted, orderCounts);
    Optional<SwapState> state =
        note.startsWith(STARTED) ? ofInterrupted(note, live) : ofNoted(note, evidence);
    states.put(swap, state.orElse(SwapState.APPLIED));
    if (state.isEmpty()) {
      Object ifPending =
          note.startsWith(STARTED)
              ? "delete its row from table " + quote(Notes.TABLE) + " and say "
              : "say ";
      doubt(
          swap.location(),
          "the hints swap the names of "
              + swap
              + ", and it cannot be known whether that has been done: "
              + whyUnknown(note),
          Message.of(
              "look at the rows. If it has, remove the hints or say ",
              SettingName.SWAPS.with("applied"),
              "; if not, ",
              ifPending,
              SettingName.SWAPS.with("pending")));
    }
  }

  /** The marker tells what has become of a RENAME TABLE that was sent. */
  private String noteOn(Swap swap) {
    String note = notes.get(Notes.Key.of(swap)).orElse("");
    if (swap.isOfTables() && note.equals(STARTED)) {
      return notes.hasSwappedMarker() ? APPLIED : "";
    }
    return note;
  }

  private static String whyUnknown(String note) {
    if (note.isEmpty()) {
      return "the definitions do not tell, and no earlier run has noted it";
    }

    return note.equals(FINISHED)
        ? "an earlier run did swap them, but the definitions now ask for it again"
        : "a run was interrupted during that very statement";
  }

  private Optional<SwapState> ofNoted(String note, Swap.Evidence evidence) {

    if (!note.isEmpty()) {
      // The hints that swap the names back read just the same.
      boolean isAskedAgain = note.equals(FINISHED) && evidence == Swap.Evidence.EXACTLY_PENDING;
      return isAskedAgain ? said : Optional.of(SwapState.APPLIED);
    }
    return said.or(
        () ->
            switch (evidence) {
              case EXACTLY_PENDING, PENDING -> Optional.of(SwapState.PENDING);
              case APPLIED -> Optional.of(SwapState.APPLIED);
              case NONE -> Optional.empty();
            });
  }

  /** The user's "pending" does not count here, as the interrupted command line said that too. */
  private Optional<SwapState> ofInterrupted(String note, Map<String, Set<String>> live) {

    boolean isAsBefore = note.startsWith(STARTED + " " + digest(live));
    boolean isAsAfter = note.endsWith(digest(live));
    return isAsBefore == isAsAfter
        ? said.filter(SwapState.APPLIED::equals)
        : Optional.of(isAsAfter ? SwapState.APPLIED : SwapState.PENDING);
  }

  private static String digest(Map<String, Set<String>> traits) {
    return Digests.of(List.of(traits.toString()));
  }

  private void doubt(Location location, String cause, Message cure) {
    doubts.add(
        Notice.of(Diagnostic.Severity.ERROR, Code.SAFETY_GATE, location, Message.of(cause))
            .withAdvice(List.of(Message.of("  ", cure))));
  }

  List<Diagnostic> doubts() {
    return doubts;
  }

  boolean isEmpty() {
    return states.isEmpty();
  }

  boolean hasPendingTables() {
    return states.entrySet().stream()
        .anyMatch(swap -> swap.getKey().isOfTables() && swap.getValue() == SwapState.PENDING);
  }

  boolean isHinted(Notes.Key key) {
    return states.keySet().stream().anyMatch(swap -> Notes.Key.of(swap).equals(key));
  }

  /** A run that leaves a table out says nothing of its hints. */
  boolean isCompared(Notes.Key key) {
    return isTableCompared.test(key.object());
  }

  /** Notes what is known before the first statement, after which the definitions may mislead. */
  void noteStates(Session session) throws SQLException {
    for (Map.Entry<Swap, SwapState> swap : states.entrySet()) {
      note(session, swap.getKey(), swap.getValue() == SwapState.APPLIED);
    }
    notes.dropMarkers(session);
  }

  List<Swap> madeBy(Step step) {
    return states.keySet().stream()
        .filter(swap -> states.get(swap) == SwapState.PENDING && isMadeBy(swap, step))
        .toList();
  }

  private static boolean isMadeBy(Swap swap, Step step) {
    if (swap.isOfTables()) {
      return step.statement() instanceof Statement.RenameTables;
    }
    TableDiff diff = step.diff();
    return diff != null
        && diff.name().name().equals(swap.table())
        && swap.oldNames().keySet().stream().anyMatch(diff.renames()::containsKey);
  }

  /** Notes that a step is about to be sent, and returns it as it is to be sent. */
  Step start(Session session, Step step) throws SQLException {
    List<Swap> made = madeBy(step);
    if (made.isEmpty()) {
      return step;
    }
    if (step.statement() instanceof Statement.RenameTables rename) {
      notes.createMarker(session);
      for (Swap swap : made) {
        notes.put(session, Notes.Key.of(swap), STARTED);
      }
      Statement.Renaming marker =
          new Statement.Renaming(
              ObjectName.of(Notes.MARKER_BEFORE), ObjectName.of(Notes.MARKER_AFTER));
      return step.withStatement(
          new Statement.RenameTables(
              Stream.concat(rename.renamings().stream(), Stream.of(marker)).toList(), false));
    }

    TableDiff diff = requireNonNull(step.diff());
    for (Swap swap : made) {
      notes.put(
          session,
          Notes.Key.of(swap),
          String.join(
              " ",
              STARTED,
              digest(swap.traitsIn(diff.before())),
              digest(swap.traitsIn(diff.after()))));
    }
    return step;
  }

  /** Notes whether a step that was started has run. */
  void end(Session session, Step step, boolean hasRun) throws SQLException {
    for (Swap swap : madeBy(step)) {
      note(session, swap, hasRun);
    }
    notes.dropMarkers(session);
  }

  /** Every statement has run, so a swap is applied even if no step was seen to make it. */
  void endAll(Session session) throws SQLException {
    for (Swap swap : states.keySet()) {
      notes.put(session, Notes.Key.of(swap), APPLIED);
    }
  }

  /** A pending swap has no note, as someone may yet make it by hand. */
  private void note(Session session, Swap swap, boolean isApplied) throws SQLException {
    if (isApplied) {
      notes.put(session, Notes.Key.of(swap), APPLIED);
    } else {
      notes.remove(session, Notes.Key.of(swap));
    }
  }
}
