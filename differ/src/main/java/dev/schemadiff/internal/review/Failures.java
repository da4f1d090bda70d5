package dev.schemadiff.internal.review;

import static dev.schemadiff.model.internal.text.Names.fold;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The statements so far that have not run, by which a later error is told to be a mere consequence.
 * Here only the first statement is reported:
 *
 * <pre>
 * ALTER TABLE users ADD age INTT;
 * ALTER TABLE users ADD INDEX (age);</pre>
 *
 * <p>A refused statement may not even parse, so it is known only by its words. An error follows
 * from it if it is about the same object, and complains of one of those words, or of no name at
 * all.
 */
final class Failures {
  private static final String NAME = "`(?:[^`]++|``)*+`|[\\w$\\x{80}-\\x{ffff}]++";
  private static final Pattern WORD = Pattern.compile(NAME);
  private static final Pattern QUOTED = Pattern.compile("`(?:[^`]++|``)*+`");
  private static final Pattern OBJECT =
      Pattern.compile(
          "(?i)\\b(?:TABLE|VIEW|PROCEDURE|FUNCTION|TRIGGER|EVENT|SEQUENCE|DATABASE|ON)\\b\\s*(?:IF\\s+(?:NOT\\s+)?EXISTS\\s*)?(?:(?:"
              + NAME
              + ")\\.)?("
              + NAME
              + ")");
  private static final Pattern ON_ANY_OF_ITS_NAMES =
      Pattern.compile("(?i)^(?:DROP|CALL)\\b|\\bRENAME\\s+(?!COLUMN|INDEX|KEY)");

  /** A statement that has not run, by its number among the replayed ones. */
  private record Failure(int number, int cause, Set<String> objects, Set<String> words) {}

  private final List<Failure> failures = new ArrayList<>();

  /**
   * Notes a statement that has not run. No later error follows from one on rows.
   *
   * @param cause the number of the first statement in its chain of failures
   * @param sql its text, with that of the procedure or prepared statement that it has run
   * @param suggestion a guess at a name that it has misspelled, or else empty
   */
  void add(int number, int cause, String sql, String suggestion) {
    if (RowStatementParser.START.matcher(sql).lookingAt()) {
      return;
    }
    Set<String> words = names(WORD, sql);
    Set<String> objects = names(QUOTED, suggestion);
    words.addAll(objects);
    objectOf(sql)
        .filter(unused -> !ON_ANY_OF_ITS_NAMES.matcher(sql).find())
        .ifPresentOrElse(objects::add, () -> objects.addAll(words));
    failures.add(new Failure(number, cause, objects, words));
  }

  /**
   * The number of the statement from which an error in a later one follows, if there is one.
   *
   * @param underlined the text that the error points at
   */
  OptionalInt causeOf(int number, String sql, String underlined, String reason) {
    if (failures.isEmpty()) {
      return OptionalInt.empty();
    }
    Set<String> complaint =
        WORD.matcher(underlined).matches() ? names(WORD, underlined) : names(QUOTED, reason);
    Set<String> mentioned = names(WORD, sql);
    mentioned.addAll(names(QUOTED, reason));
    return failures.stream()
        .filter(failure -> failure.number() < number)
        .filter(failure -> !Collections.disjoint(failure.objects(), mentioned))
        .filter(failure -> complaint.isEmpty() || !Collections.disjoint(complaint, failure.words()))
        .mapToInt(Failure::cause)
        .findFirst();
  }

  /** The name, in lower case, of the first object that a statement names. */
  static Optional<String> objectOf(String sql) {
    Matcher object = OBJECT.matcher(sql);
    return object.find() ? Optional.of(bare(object.group(1))) : Optional.empty();
  }

  private static Set<String> names(Pattern name, String text) {
    return name.matcher(text)
        .results()
        .map(found -> bare(found.group()))
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static String bare(String name) {
    return fold(name.startsWith("`") ? name.substring(1, name.length() - 1) : name);
  }
}
