package dev.schemadiff.model.internal.query.syntax;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A fault in a query or a statement.
 *
 * @param message what follows the name of the view or program, such as "has two columns named `id`"
 * @param errorNumber that of MySQL 8.4. Another server may refuse the same text with another.
 * @param isCertain false if some server of the flavor may take the text
 * @param advice how to mend it, if the message does not tell
 */
public record QueryMistake(
    Kind kind,
    Span at,
    String message,
    int errorNumber,
    boolean isCertain,
    @Nullable String advice) {
  /** When the server notices a fault. */
  public enum Kind {
    /** As it parses the text. It then creates neither a view nor a stored program. */
    SYNTAX,
    /**
     * As it looks for a table, column or routine. It does so when it creates a view, but for a
     * stored program only when that runs.
     */
    MISSING,
    /** At the same time as {@link #MISSING}, but for another reason, such as an ambiguous name. */
    INVALID
  }

  public static QueryMistake syntax(Span at, String cause) {
    return new QueryMistake(Kind.SYNTAX, at, "has a syntax error: " + cause, 1064, true, null);
  }

  /** Something else that the server's parser refuses. */
  public static QueryMistake unparsable(Span at, int errorNumber, String message) {
    return new QueryMistake(Kind.SYNTAX, at, message, errorNumber, true, null);
  }

  public static QueryMistake missing(Span at, int errorNumber, String message) {
    return new QueryMistake(Kind.MISSING, at, message, errorNumber, true, null);
  }

  public static QueryMistake invalid(Span at, int errorNumber, String message) {
    return new QueryMistake(Kind.INVALID, at, message, errorNumber, true, null);
  }

  public QueryMistake certainIf(boolean condition) {
    return new QueryMistake(kind, at, message, errorNumber, isCertain && condition, advice);
  }

  /** This with advice, unless it has some already. */
  public QueryMistake advising(@Nullable String line) {
    return advice != null
        ? this
        : new QueryMistake(kind, at, message, errorNumber, isCertain, line);
  }

  /** Advises the one of {@code known} that {@code name} is most likely a typo of. */
  public QueryMistake suggesting(String name, Collection<String> known) {
    return advising(
        Names.nearest(name, known).map(near -> "did you mean " + quote(near) + "?").orElse(null));
  }
}
