package dev.schemadiff.model.internal.expr;

import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.LiteralKind;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads constants. */
public final class LiteralParser {
  private LiteralParser() {}

  /** The unsigned constant ahead, if there is one. */
  public static @Nullable Literal literal(Tokens in) {
    Token token = in.peek();
    if (token.kind() != TokenKind.WORD) {
      return plain(in, null);
    }
    if (in.accept("NULL")) {
      return Literal.NULL;
    }
    if (in.acceptAny("TRUE", "FALSE")) {
      return new Literal(LiteralKind.BOOLEAN, token.key(), null);
    }
    TokenKind following = in.peek(1).kind();
    if (following == TokenKind.STRING && in.acceptAny("DATE", "TIME", "TIMESTAMP")) {
      return new Literal(LiteralKind.valueOf(token.key()), in.string(), null);
    }
    boolean introducible =
        following == TokenKind.STRING || following == TokenKind.HEX || following == TokenKind.BITS;
    Optional<CharacterSet> introducer = Optional.empty();
    if (token.is("N") && following == TokenKind.STRING && in.peek(1).start() == token.end()) {
      introducer = Optional.of(CharacterSet.UTF8MB3);
    } else if (introducible && token.value().startsWith("_")) {
      introducer = CharacterSet.named(token.value().substring(1));
    }
    if (introducer.isEmpty()) {
      return null;
    }
    in.next();
    return plain(in, introducer.get());
  }

  private static @Nullable Literal plain(Tokens in, @Nullable CharacterSet introducer) {
    return switch (in.peek().kind()) {
      case NUMBER -> Literal.number(in.next().value());
      case BITS -> new Literal(LiteralKind.BITS, in.next().value(), introducer);
      case HEX -> {
        boolean quoted = in.lexed().batch().text().charAt(in.peek().start()) != '0';
        yield new Literal(
            quoted ? LiteralKind.HEX_STRING : LiteralKind.HEX, in.next().value(), introducer);
      }
      case STRING -> {
        String value = in.string();
        while (in.at(TokenKind.STRING)) {
          value = value.concat(in.string());
        }
        yield new Literal(LiteralKind.STRING, value, introducer);
      }
      default -> null;
    };
  }
}
