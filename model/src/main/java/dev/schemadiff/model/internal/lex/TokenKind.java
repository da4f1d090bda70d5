package dev.schemadiff.model.internal.lex;

/** The sorts of token. */
public enum TokenKind {
  WORD,
  QUOTED_NAME,
  STRING,
  NUMBER,
  HEX,
  BITS,
  SYMBOL,
  END;

  final String key = "<" + name() + ">";
}
