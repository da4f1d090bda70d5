package dev.schemadiff.model.internal.parse;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.text.Refusal;

/** The types of a routine's parameters and local variables. */
public final class DeclaredTypes {
  private DeclaredTypes() {}

  /** A type as it is declared. */
  public record Type(DataType type, CharsetSpec charset) {}

  /** Reads a type such as a column could have. */
  public static Type read(Tokens in) {
    TypeParser.Type type = TypeParser.type(in);
    return new Type(type.type(), type.charset());
  }

  /** Whether one is a string that names no character set, and so gets its database's. */
  public static boolean useDatabaseDefault(Routine routine) {
    for (Tokens in = routine.parameters().text().tokens(); !in.atEnd(); ) {
      if (!in.acceptAny("(", ",")) {
        in.skipBalanced();
      } else if (!in.at(")")) {
        in.acceptAny("IN", "OUT", "INOUT");
        if (isPlainString(in)) {
          return true;
        }
      }
    }
    return declareWithDatabaseDefault(routine.text());
  }

  /** The same for the local variables of a body. */
  public static boolean declareWithDatabaseDefault(SqlText body) {
    for (Tokens in = body.tokens(); !in.atEnd(); ) {
      if (in.next().is("DECLARE") && isPlainString(in)) {
        return true;
      }
    }
    return false;
  }

  /** Reads the names of a declaration, and its type if it has one. */
  private static boolean isPlainString(Tokens in) {
    int start = in.position();
    try {
      in.commaList(Tokens::name);
      TypeParser.Type type = TypeParser.type(in);
      return type.type().kind().hasCollation()
          && type.charset().charset() == null
          && type.charset().collation() == null;
    } catch (Refusal noType) {
      // It declares a cursor, a handler, a condition or a type that is another's.
      in.moveTo(start);
      return false;
    }
  }
}
