package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.lex.MergeMarkers;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Says what to do about the syntax errors that people often make. */
final class CommonSlips {

  /** The reserved words that start a definition in a table, so that the parser fails after them. */
  private static final Set<String> DEFINITION_STARTS =
      Set.of(
          "KEY",
          "INDEX",
          "PRIMARY",
          "UNIQUE",
          "FULLTEXT",
          "SPATIAL",
          "FOREIGN",
          "CHECK",
          "CONSTRAINT");

  private static final Set<String> BEFORE_DEFINITION = Set.of("(", ",", "ADD");
  private static final Set<String> TYPE_SYNONYMS =
      Set.of("BOOL", "BOOLEAN", "INTEGER", "NUMERIC", "JSON");

  private final Tokens in;

  private CommonSlips(Tokens in) {
    this.in = in;
  }

  /** The refusal of the statement in {@code in}, with a cure under it if one is known. */
  static Refusal explain(Refusal refusal, Tokens in) {
    Span at = refusal.span();
    if (refusal.kind() != Code.SYNTAX || !at.batch().equals(in.lexed().batch())) {
      return refusal;
    }
    in.moveTo(0);
    while (!in.atEnd() && in.peek().start() < at.start()) {
      in.next();
    }
    return MergeMarkers.cureAt(in)
        .or(new CommonSlips(in)::cure)
        .map(cure -> at.errorWithCure(Code.SYNTAX, refusal.reason(), cure))
        .orElse(refusal);
  }

  private Optional<String> cure() {

    if (in.peek(-1).is(",") && (in.at(")") || in.atStatementEnd())) {
      return Optional.of("remove the comma at the end of the list");
    }
    if (in.at("AUTOINCREMENT")) {
      return Optional.of("did you mean `AUTO_INCREMENT`?");
    }
    if (in.at("TYPE", "=")) {
      return Optional.of("write ENGINE, which has replaced TYPE");
    }
    return keywordAsColumn().map(word -> Tokens.cureForReservedWord(word.value()));
  }

  /**
   * In {@code key INT}, the parser takes KEY for the start of an index, and fails at the type. It
   * gets further where the type can be an index's name: to NOT in {@code key TEXT NOT NULL}, and to
   * the 6 in {@code key TIME(6)}.
   */
  private Optional<Token> keywordAsColumn() {
    int farthest = in.at(TokenKind.NUMBER) || in.at(TokenKind.STRING) ? 3 : 2;
    for (int back = 1; back <= farthest; back++) {
      Token word = in.peek(-back);
      boolean startsDefinition =
          DEFINITION_STARTS.contains(word.key())
              && BEFORE_DEFINITION.contains(in.peek(-back - 1).key());
      if (startsDefinition && isType(in.peek(1 - back))) {
        return Optional.of(word);
      }
    }
    return Optional.empty();
  }

  private static boolean isType(Token token) {
    return TYPE_SYNONYMS.contains(token.key())
        || Stream.of(TypeKind.values()).anyMatch(kind -> token.is(kind.name()));
  }
}
