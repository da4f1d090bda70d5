package dev.schemadiff.model.internal.query;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What can be told of a query, and done to it, by its tokens alone. */
final class QueryText {
  private static final Set<String> BEFORE_TABLE =
      Set.of("FROM", "JOIN", "STRAIGHT_JOIN", "TABLE", "(", ",");

  /** Text to put in the place of the characters from {@code start} up to {@code end}. */
  record Edit(int start, int end, String text) {}

  private QueryText() {}

  static Set<ObjectName> possibleTables(SqlText text) {
    Set<ObjectName> names = new LinkedHashSet<>();
    for (Tokens in = text.tokens(); !in.atEnd(); in.next()) {
      if (in.peek().isName() && BEFORE_TABLE.contains(in.peek(-1).key())) {
        names.add(
            in.peek(1).is(".")
                ? new ObjectName(in.peek().value(), in.peek(2).value())
                : ObjectName.of(in.peek().value()));
      }
    }
    return names;
  }

  /**
   * Takes the view's own database out of its names, so that the text runs in a database of any
   * name.
   */
  static SqlText withoutDatabase(SqlText text, String database) {
    // With a database named shop, shop.a may also be a column of a table or alias named shop.
    List<Edit> certain = new ArrayList<>();
    List<Edit> unlessAlias = new ArrayList<>();
    boolean mayBeAlias = false;
    for (Tokens in = text.tokens(); !in.atEnd(); in.next()) {
      if (!in.peek().isWordOrName() || !in.peek().value().equals(database)) {
        continue;
      }
      if (!in.peek(1).is(".") || in.peek(-1).is(".")) {
        mayBeAlias = true;
        continue;
      }
      boolean qualifiesTableOrFunction = in.peek(3).is(".") || in.peek(3).is("(");
      boolean sure = qualifiesTableOrFunction || in.peek(-1).is("FROM") || in.peek(-1).is("JOIN");
      Token name = in.peek(2);
      (sure ? certain : unlessAlias)
          .add(
              name.isName()
                  ? new Edit(in.peek().start(), name.start(), "")
                  : new Edit(in.peek().start(), name.end(), quote(name.value())));
    }
    return replace(
        text,
        mayBeAlias ? certain : Stream.concat(certain.stream(), unlessAlias.stream()).toList());
  }

  static SqlText replace(SqlText text, List<Edit> edits) {
    StringBuilder edited = new StringBuilder(text.text());
    edits.stream()
        .distinct()
        .sorted(Comparator.comparingInt(Edit::start).reversed())
        .forEach(edit -> edited.replace(edit.start(), edit.end(), edit.text()));
    return new SqlText(edited.toString(), text.dialect());
  }

  /** The tokens, with letter case kept in all but reserved words. */
  static List<String> words(SqlText text) {
    return text.tokenList().stream()
        .map(
            token ->
                token.isName()
                    ? quote(token.value())
                    : token.kind() == TokenKind.WORD ? token.key() : token.key() + token.value())
        .toList();
  }

  /** Whether the query changes when a table gains a column, as with {@code *} and NATURAL JOIN. */
  static boolean dependsOnColumnLists(SqlText text) {
    for (Tokens in = text.tokens(); !in.atEnd(); in.next()) {
      boolean atStar = in.at("*") && (in.peek(1).is("FROM") || in.peek(1).is(","));
      if (atStar || in.atAny("NATURAL", "TABLE")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the same text means the same in both dialects. */
  static boolean readAlike(SqlText left, SqlText right) {
    SqlMode leftMode = left.dialect().mode();
    SqlMode rightMode = right.dialect().mode();
    return leftMode.equals(rightMode) || (!leftMode.changesSyntax() && !rightMode.changesSyntax());
  }
}
