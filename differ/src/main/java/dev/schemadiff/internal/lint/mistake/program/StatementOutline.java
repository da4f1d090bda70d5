package dev.schemadiff.internal.lint.mistake.program;

import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The words of a statement that tell what kind it is.
 *
 * @param words the keys of its tokens that are outside brackets and are no part of a name with a
 *     dot
 * @param into the place after the INTO of a query, or 0
 */
record StatementOutline(Span first, List<String> words, int into) {
  private static final Set<String> QUERIES = Set.of("SELECT", "WITH", "TABLE", "VALUES", "(");

  static StatementOutline read(Tokens in) {
    Span first = in.span(in.peek());
    List<String> words = new ArrayList<>();
    int into = 0;
    for (int open = 0; !in.atStatementEnd(); ) {
      boolean isInName = !words.isEmpty() && (in.peek(-1).is(".") || in.peek(-1).is("@"));
      String key = in.next().key();
      if (open == 0 && !isInName) {
        words.add(key);
      }
      open += key.equals("(") ? 1 : key.equals(")") ? -1 : 0;
      into = key.equals("INTO") && !isInName ? in.position() : into;
    }
    return new StatementOutline(first, words, into);
  }

  /** The word at a place, or an empty string beyond the end. */
  String word(int index) {
    return index < words.size() ? words.get(index) : "";
  }

  /** A statement that starts with WITH may be an UPDATE or a DELETE too. */
  boolean isQuery() {
    if (word(0).equals("WITH")) {
      int update = words.indexOf("UPDATE");
      return !words.contains("DELETE") && (update < 0 || word(update - 1).equals("FOR"));
    }
    return QUERIES.contains(word(0));
  }

  /** The kind of object that a CREATE, ALTER or DROP is about, or else an empty string. */
  String objectKind() {
    return words.stream()
        .filter(
            word ->
                word.matches(
                    "TEMPORARY|TABLES?|VIEW|INDEX|PROCEDURE|FUNCTION|TRIGGER|EVENT|DATABASE|SCHEMA|PREPARE"
                        + "|USER|ROLE|SERVER|SEQUENCE|TABLESPACE|LIBRARY|GROUP"))
        .findFirst()
        .orElse("");
  }
}
