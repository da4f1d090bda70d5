package dev.schemadiff.model.internal.replay;

import static dev.schemadiff.model.internal.catalog.Value.Null.NULL;
import static dev.schemadiff.model.internal.catalog.Value.Numeric.FALSE;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.catalog.SessionState;
import dev.schemadiff.model.internal.catalog.Value;
import dev.schemadiff.model.internal.catalog.Value.Cause;
import dev.schemadiff.model.internal.catalog.Value.Unknown;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a run can take through a routine when a condition is unknown. One path is followed
 * at a time. Each of the others waits with a copy of the variables, in a list that stands for the
 * place where it goes on, such as the ELSE of an IF or the end of a block.
 *
 * <p>Where paths meet, a variable in which they differ becomes unknown. So after this, {@code @a}
 * is 1 or 2:
 *
 * <pre>IF (SELECT COUNT(*) FROM t) &gt; 0 THEN SET &#64;a = 1; ELSE SET &#64;a = 2; END IF</pre>
 *
 * <p>The schema must be the same on both paths. If it is not, DDL depends on what cannot be known,
 * and that is an error.
 */
final class ExecutionPaths {
  /** A path that waits. */
  static final class Path {
    private final State state;
    private final SchemaMark mark;

    /** What decides whether the server takes it; null if there is no other path. */
    private final @Nullable Cause cause;

    private Path(State state, SchemaMark mark, @Nullable Cause cause) {
      this.state = state;
      this.mark = mark;
      this.cause = cause;
    }
  }

  private record State(
      SessionState session, Map<Local, Value> locals, Map<Local, Cursors.Open> cursors) {}

  /** The schema as a path left it. It is copied only when DDL is about to run, with that DDL. */
  private static final class SchemaMark {
    @Nullable Located<Schema> before;
  }

  private final Catalog catalog;
  private final Session session;
  private final List<Path> waiting = new ArrayList<>();
  private Map<Local, Value> locals = new HashMap<>();
  private Map<Local, Cursors.Open> cursors = new HashMap<>();
  private SchemaMark mark = new SchemaMark();
  private boolean live = true;

  ExecutionPaths(Catalog catalog, Session session) {
    this.catalog = catalog;
    this.session = session;
  }

  Value get(Local local) {
    return locals.getOrDefault(local, NULL);
  }

  void set(Local local, Value value) {
    locals.put(local, local.stored(value));
  }

  Map<Local, Cursors.Open> cursors() {
    return cursors;
  }

  /** False after a jump or an error, until a place is reached where another path waits. */
  boolean isLive() {
    return live;
  }

  int waitingCount() {
    return waiting.size();
  }

  /** Why it is unknown whether the server takes the present path. Empty if it is the only one. */
  Optional<Cause> doubt() {
    return waiting.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(waiting.get(waiting.size() - 1).cause);
  }

  /** The run goes on both here and at {@code target}. */
  void forkTo(List<Path> target, @Nullable Cause cause) {
    if (live) {
      Path path = new Path(state(), mark, cause);
      waiting.add(path);
      target.add(path);
    }
  }

  void jumpTo(List<Path> target) {
    forkTo(target, doubt().orElse(null));
    live = false;
  }

  /** Jumps to {@code target} unless the condition holds, and forks if that cannot be known. */
  void jumpUnless(Value condition, List<Path> target) {
    Value holds = Operators.isTrue(condition);
    if (holds instanceof Unknown unknown) {
      forkTo(target, unknown.cause());
    } else if (holds.equals(FALSE)) {
      jumpTo(target);
    }
  }

  /** Follows this path no further. */
  void abandon() {
    live = false;
  }

  /** Runs {@code action} on a path of its own, which the server may or may not take. */
  void perhaps(Cause cause, Span at, Runnable action) {
    List<Path> without = new ArrayList<>();
    forkTo(without, cause);
    action.run();
    arrive(without, at);
  }

  /** Goes on with the paths that wait at this place, as well as the present one. */
  void arrive(List<Path> here, Span at) {
    for (Path path : here) {
      requireSameSchema(path);
      restore(live ? joined(path, at) : path.state, at);
      live = true;
    }
    discard(here);
  }

  /**
   * Joins the state in which a loop's iteration starts with that in which the earlier ones did, and
   * keeps the result in {@code earlier}. If that is nothing new, the path ends, as all further
   * iterations have been covered.
   */
  void summarize(List<Path> earlier, Cause cause, Span at) {
    State before = earlier.isEmpty() ? null : earlier.get(0).state;
    arrive(earlier, at);
    live = !state().equals(before);
    forkTo(earlier, cause);
  }

  void discard(List<Path> paths) {
    waiting.removeAll(paths);
    paths.clear();
  }

  void beforeDdl(Span ddl) {
    if (!waiting.isEmpty() && waiting.stream().anyMatch(path -> path.mark.equals(mark))) {
      mark.before = new Located<>(ddl, catalog.snapshot());
      mark = new SchemaMark();
    }
  }

  private void requireSameSchema(Path path) {
    Located<Schema> before = path.mark.before;
    if (before != null && !Equivalence.same(before.value(), catalog.snapshot())) {
      throw before
          .at()
          .unknowable(
              "schemadiff cannot tell whether this runs, as that depends on ",
              requireNonNull(path.cause).message());
    }
  }

  private State joined(Path path, Span at) {
    Cause cause = requireNonNull(path.cause);
    Map<Local, Value> values = new HashMap<>(path.state.locals());
    locals.forEach((local, value) -> values.merge(local, value, (a, b) -> a.or(b, cause)));
    Map<Local, Cursors.Open> open = new HashMap<>(path.state.cursors());
    cursors.forEach((name, cursor) -> open.merge(name, cursor, (a, b) -> a.or(b, cause)));
    SessionState either =
        path.state
            .session()
            .or(session.state(), cause)
            .orElseThrow(
                () ->
                    at.unknowable(
                        "schemadiff cannot tell what the session's settings are after this, as"
                            + " that depends on ",
                        cause.message()));
    return new State(either, values, open);
  }

  private State state() {
    return new State(session.state(), new HashMap<>(locals), new HashMap<>(cursors));
  }

  private void restore(State state, Span at) {
    session.restore(state.session(), at);
    locals = new HashMap<>(state.locals());
    cursors = new HashMap<>(state.cursors());
  }
}
