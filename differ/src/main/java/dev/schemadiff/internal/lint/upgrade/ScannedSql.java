package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A view's query, or the body or the parameters of a stored program, and what is found in it. */
final class ScannedSql {
  final Move move;
  final Named<Program> program;
  final List<Incompatibility> found = new ArrayList<>();
  private final SqlText text;
  private final Tokens reader;
  private final List<Token> tokens;

  /** {@code reader} has the tokens of {@code text} at their places in the source. */
  ScannedSql(Named<Program> program, SqlText text, Tokens reader, Move move) {
    this.move = move;
    this.program = program;
    this.text = text;
    this.reader = reader;
    tokens = reader.lexed().tokens();
  }

  boolean isView() {
    return program.object() instanceof View;
  }

  /** The number of tokens, without the one that marks the end. */
  int size() {
    return tokens.size() - 1;
  }

  /** A place before the first token or after the last gives the one that marks the end. */
  Token token(int place) {
    return tokens.get(place < 0 ? size() : Math.min(place, size()));
  }

  String key(int place) {
    return token(place).key();
  }

  /** Whether these words, with spaces between them, start at this place. */
  boolean has(int place, String words) {
    String[] each = words.split(" ", -1);
    return IntStream.range(0, each.length).allMatch(i -> token(place + i).is(each[i]));
  }

  /**
   * Whether the token is a word without quotes that is no part of a qualified name or a variable.
   */
  boolean isBareWord(int place) {
    return token(place).kind() == TokenKind.WORD
        && !Set.of(".", "@", "@@").contains(key(place - 1))
        && !has(place + 1, ".");
  }

  /** The place after the token, or after the whole bracket that it opens. */
  int after(int place) {
    int depth = 0;
    int next = place;
    do {
      depth += has(next, "(") ? 1 : has(next, ")") ? -1 : 0;
      next++;
    } while (depth > 0 && next < size());
    return next;
  }

  /** The place of the last token of the statement. */
  int endOfStatement(int start) {
    int last = start;
    while (last + 1 < size() && !has(last + 1, ";")) {
      last++;
    }
    return last;
  }

  String textOf(int first, int last) {
    return reader.lexed().batch().text().substring(token(first).start(), token(last).end());
  }

  Incompatibility.Edit replace(int first, int last, String replacement) {
    return new Incompatibility.Edit(
        token(first).start(),
        token(last).end(),
        replacement + "\n".repeat((int) textOf(first, last).lines().count() - 1));
  }

  /** Takes a token out, with the space before it. */
  Incompatibility.Edit remove(int place) {
    int start = token(place).start();
    boolean followsSpace =
        start > offset() && reader.lexed().batch().text().charAt(start - 1) == ' ';
    return new Incompatibility.Edit(followsSpace ? start - 1 : start, token(place).end(), "");
  }

  Incompatibility.Edit insertAfter(int place, String addition) {
    return new Incompatibility.Edit(token(place).end(), token(place).end(), addition);
  }

  /** Notes something that the tokens from {@code first} to {@code last} have. */
  Incompatibility add(int first, int last, String detail, String message) {
    Incompatibility one =
        new Incompatibility(
            new Span(reader.lexed().batch(), token(first).start(), token(last).end()),
            detail,
            message);
    found.add(one);
    return one;
  }

  /** Notes syntax that the target lacks. */
  Incompatibility addSyntax(int first, int last, String syntax) {
    return add(first, last, syntax, "has " + syntax + ", which " + move.to + " does not take");
  }

  /** Where the text starts in the tokens' batch, which has the start of its first line too. */
  private int offset() {
    return reader.lexed().batch().text().length() - text.text().length();
  }

  /** The text with edits of what was found. */
  String edited(Function<Incompatibility, List<Incompatibility.Edit>> editsOf) {
    return edited(editsOf, offset(), reader.lexed().batch().text().length());
  }

  /** The text of some tokens, with the fixes that have been found so far. */
  String fixedText(int first, int last) {
    return edited(one -> one.fix, token(first).start(), token(last).end());
  }

  /** An edit that lies within another is left out. */
  private String edited(
      Function<Incompatibility, List<Incompatibility.Edit>> editsOf, int start, int end) {
    List<Incompatibility.Edit> edits =
        found.stream()
            .flatMap(one -> editsOf.apply(one).stream())
            .sorted(
                Comparator.comparingInt(Incompatibility.Edit::start)
                    .thenComparingInt(
                        edit -> edit.start() == edit.end() ? Integer.MIN_VALUE : -edit.end()))
            .toList();
    String whole = reader.lexed().batch().text();
    StringBuilder result = new StringBuilder();
    int done = start;
    for (Incompatibility.Edit edit : edits) {
      if (edit.start() >= done && edit.end() <= end) {
        result.append(whole, done, edit.start()).append(edit.text());
        done = edit.end();
      }
    }
    return result.append(whole, done, end).toString();
  }
}
