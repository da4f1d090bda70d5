package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.ANCHORED_RETURN_TYPES;
import static dev.schemadiff.model.internal.flavor.Capability.JAVASCRIPT_ROUTINES;
import static dev.schemadiff.model.internal.flavor.Capability.LIBRARIES;
import static dev.schemadiff.model.internal.flavor.Capability.REF_SYSTEM_ID;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Body;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ColumnOption;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterRoutine;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads procedures and functions, and the libraries and packages that hold them. */
final class RoutineParser {
  private RoutineParser() {}

  /** Reads what follows the name. */
  static Statement create(
      Tokens in,
      ObjectKind kind,
      ObjectName name,
      IfPresent ifPresent,
      boolean aggregate,
      @Nullable String definer,
      Origin origin) {
    Body parameters = parameters(in, kind);
    Body resultText = null;
    TypeParser.Type result = null;
    if (kind == ObjectKind.FUNCTION) {
      in.expect(in.dialect().isOracle() ? "RETURN" : "RETURNS");
      resultText = anchoredType(in);
      result = resultText == null ? resultType(in) : null;
    }
    Characteristics stated = new Characteristics(in);
    Routine.Characteristics characteristics =
        new Routine.Characteristics(
            requireNonNullElse(stated.access, Routine.Access.CONTAINS_SQL),
            Boolean.TRUE.equals(stated.invoker),
            Comments.storedOrNone(stated.comment));
    Batch lead = in.lineSoFar();
    SqlText body =
        stated.language != null
            ? externalBody(in, stated)
            : kind.isPackage() ? FlowParser.restOfBatch(in) : FlowParser.body(in);
    Routine routine =
        new Routine(
            kind,
            name.name(),
            definer,
            aggregate,
            parameters,
            result == null ? null : column(result),
            resultText,
            stated.deterministic,
            characteristics,
            Body.of(body).following(lead),
            null,
            origin);
    return new CreateRoutine(
        name, ifPresent, routine, result == null ? CharsetSpec.NONE : result.charset());
  }

  static Statement alter(Tokens in, ObjectKind kind, ObjectName name) {
    Characteristics stated = new Characteristics(in);
    if (!stated.libraries.isEmpty()) {
      throw in.span(in.peek(-1))
          .error(
              Code.NOT_SUPPORTED,
              "schemadiff cannot follow a change of USING; drop and create the routine instead");
    }
    return new AlterRoutine(kind, name, stated.access, stated.invoker, stated.comment);
  }

  private static Body parameters(Tokens in, ObjectKind kind) {
    if (kind == ObjectKind.LIBRARY || kind.isPackage()) {
      return Body.of(new SqlText("", in.dialect()));
    }
    if (!in.at("(")) {
      if (in.dialect().isOracle()) {
        return Body.of(new SqlText("()", in.dialect()));
      }
      throw in.expected("the parameters in brackets");
    }
    int start = in.position();
    Batch lead = in.lineSoFar();
    in.skipBalanced();
    return Body.of(in.textSince(start)).following(lead);
  }

  /** {@code TYPE OF t.c}, {@code ROW TYPE OF t} or {@code ROW(...)}, if one of them is ahead. */
  private static @Nullable Body anchoredType(Tokens in) {
    int start = in.position();
    if (in.accept(ANCHORED_RETURN_TYPES, "TYPE", "OF")
        || in.accept(ANCHORED_RETURN_TYPES, "ROW", "TYPE", "OF")) {
      do {
        in.name();
      } while (in.accept("."));
    } else if (in.dialect().isOracle() && atPercentType(in)) {
      while (!in.accept("%")) {
        in.next();
      }
      in.oneOf("TYPE", "ROWTYPE");
    } else if (in.peek(1).is("(") && in.accept(ANCHORED_RETURN_TYPES, "ROW")) {
      in.skipBalanced();
    } else {
      return null;
    }
    return Body.of(in.textSince(start));
  }

  /** Oracle's {@code t.c%TYPE} or {@code t%ROWTYPE}. */
  private static boolean atPercentType(Tokens in) {
    int ahead = 1;
    while (in.peek(ahead).is(".")) {
      ahead += 2;
    }
    return in.peek(ahead).is("%");
  }

  private static TypeParser.Type resultType(Tokens in) {
    TypeParser.Type type = OracleTypes.unsizedResult(in).orElseGet(() -> TypeParser.type(in));
    // MariaDB takes REF_SYSTEM_ID on a return type, and does not keep it.
    if (in.accept(REF_SYSTEM_ID, "REF_SYSTEM_ID", "=")) {
      in.wholeNumber();
    }
    return type;
  }

  private static Column column(TypeParser.Type result) {
    return new Column.Builder("result", result.type())
        .build()
        .with(
            column ->
                column.setOption(ColumnOption.COMPRESSED, result.compressed() ? "zlib" : null));
  }

  /**
   * The language, the libraries and the code, as one text. Code between {@code $$} is put in plain
   * quotes, since not every client knows that a semicolon between {@code $$} ends no statement.
   */
  private static SqlText externalBody(Tokens in, Characteristics stated) {
    in.expect("AS");
    String code = in.string();
    String escaped =
        (in.dialect().mode().hasBackslashEscapes() ? code.replace("\\", "\\\\") : code)
            .replace("'", "''");
    return new SqlText(
        "LANGUAGE " + stated.language + stated.libraries + " AS '" + escaped + "'", in.dialect());
  }

  /** The characteristics that a statement states. */
  private static final class Characteristics {
    Routine.@Nullable Access access;
    @Nullable Boolean invoker;
    @Nullable String comment;
    boolean deterministic;

    /** Null for SQL. */
    @Nullable String language;

    /** The USING clause after a space, or nothing. */
    String libraries = "";

    Characteristics(Tokens in) {
      while (read(in)) {
        /* They come in any order. */
      }
    }

    private boolean read(Tokens in) {
      for (Routine.Access candidate : Routine.Access.values()) {
        if (in.accept(candidate.name().split("_", -1))) {
          access = candidate;
          return true;
        }
      }
      if (in.accept("SQL", "SECURITY")) {
        invoker = ProgramParser.isInvoker(in);
      } else if (in.peek(1).kind() == TokenKind.STRING && in.accept("COMMENT")) {
        comment = in.string();
      } else if (in.accept("DETERMINISTIC")) {
        deterministic = true;
      } else if (in.accept("NOT", "DETERMINISTIC")) {
        deterministic = false;
      } else if (in.peek(1).is("(") && in.accept(LIBRARIES, "USING")) {
        int start = in.position();
        in.skipBalanced();
        libraries = " USING " + in.textSince(start).text();
      } else if (!in.accept("LANGUAGE")) {
        return false;
      } else if (!in.accept("SQL")) {
        in.flavor().require(JAVASCRIPT_ROUTINES, in.span(in.peek()));
        language = in.name().toUpperCase(Locale.ROOT);
      }
      return true;
    }
  }
}
