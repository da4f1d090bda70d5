package dev.schemadiff.internal.pull.outline;

import dev.schemadiff.internal.pull.outline.Written.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the statements that are there only for the sake of another. A dump has these around a
 * trigger:
 *
 * <pre>
 * SET &#64;saved_sql_mode = &#64;&#64;sql_mode;
 * SET sql_mode = 'ANSI';
 * DELIMITER ;;
 * CREATE TRIGGER ... ;;
 * DELIMITER ;
 * SET sql_mode = &#64;saved_sql_mode;
 * </pre>
 */
public final class Blocks {
  private static final Pattern SAVES = Pattern.compile("(?i)SET\\s+@(?:saved|schemadiff)_");
  private static final Pattern RESTORES = Pattern.compile("(?i)=\\s*@(?:saved|schemadiff)_");

  private Blocks() {}

  private static boolean saves(Written statement) {
    return statement.is(Role.SET) && SAVES.matcher(statement.text()).find();
  }

  private static boolean restores(Written statement) {
    return statement.is(Role.SET) && RESTORES.matcher(statement.text()).find();
  }

  /** The SET statements that set the session up for this statement alone, and put it back. */
  public static List<Written> settingsAround(Written statement) {
    List<Written> before = new ArrayList<>();
    int saved = 0;
    for (Optional<Written> other = statement.previous();
        other.filter(Blocks::maySetUp).isPresent();
        other = other.get().previous()) {
      before.add(other.get());
      saved = saves(other.get()) ? before.size() : saved;
    }
    List<Written> after = new ArrayList<>();
    for (Optional<Written> other = statement.next();
        other.filter(one -> restores(one) || one.is(Role.DELIMITER)).isPresent();
        other = other.get().next()) {
      after.add(other.get());
    }
    return saved == 0 || after.stream().noneMatch(Blocks::restores)
        ? List.of()
        : Stream.concat(before.stream().limit(saved), after.stream())
            .filter(other -> other.is(Role.SET))
            .sorted(Comparator.comparingInt(Written::index))
            .toList();
  }

  private static boolean maySetUp(Written statement) {
    return statement.is(Role.DELIMITER) || (statement.is(Role.SET) && !restores(statement));
  }

  /** The first statement of the block, which may be a DROP of the same name. */
  public static Written first(Written statement) {
    Written first =
        settingsAround(statement).stream().filter(statement::follows).findFirst().orElse(statement);
    while (first.previous().filter(other -> isDropFor(other, statement)).isPresent()) {
      first = first.previous().orElseThrow();
    }
    return first;
  }

  private static boolean isDropFor(Written drop, Written statement) {
    return drop.is(Role.DROP) && Objects.equals(drop.name(), statement.name());
  }

  /** The last statement of the block. A table's block takes in the rows that follow it. */
  public static Written last(Written statement) {
    Written last = statement;
    while (last.next().filter(other -> closes(other, statement)).isPresent()) {
      last = last.next().orElseThrow();
    }
    return last;
  }

  private static boolean closes(Written other, Written statement) {
    return switch (other.role()) {
      case SET -> restores(other);
      case DELIMITER -> other.session().delimiter().equals(";");
      case ROWS, AROUND_ROWS ->
          other.name() == null || Objects.equals(other.name(), statement.name());
      default -> false;
    };
  }
}
