package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.DATABASE_COMMENT;
import static dev.schemadiff.model.internal.flavor.Capability.DATABASE_ENCRYPTION;
import static dev.schemadiff.model.internal.flavor.Capability.ENGINE_ATTRIBUTES;
import static dev.schemadiff.model.internal.flavor.Capability.ENGINE_DEFINED_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Comments;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.Statement.DatabaseSettings;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the options of tables, partitions and databases. */
final class TableOptionParser {
  private static final Map<String, TableOption> OPTIONS = new TreeMap<>();

  static {
    for (TableOption option : TableOption.values()) {
      OPTIONS.put(option.name(), option);
    }
    OPTIONS.put("TABLE_CHECKSUM", TableOption.CHECKSUM);
  }

  private final Tokens in;
  private final Map<TableOption, String> options = new EnumMap<>(TableOption.class);
  private final List<EngineOption> engineOptions = new ArrayList<>(0);
  private @Nullable String engine;
  private CharsetSpec charset = CharsetSpec.NONE;
  private boolean versioned;

  private TableOptionParser(Tokens in) {
    this.in = in;
  }

  /** Reads as many options as there are, with or without commas between them if {@code commas}. */
  static TableSettings settings(Tokens in, boolean commas) {
    TableOptionParser parser = new TableOptionParser(in);
    boolean more = parser.option();
    while (more) {
      boolean separated = commas && in.accept(",");
      more = parser.option();
      if (separated && !more) {
        throw in.expected("a table option");
      }
    }
    return new TableSettings(
        parser.engine,
        parser.charset,
        Collections.unmodifiableMap(parser.options),
        List.copyOf(parser.engineOptions),
        parser.versioned);
  }

  static DatabaseSettings databaseSettings(Tokens in) {
    TableOptionParser parser = new TableOptionParser(in);
    Boolean encrypted = null;
    String comment = null;
    while (!in.atStatementEnd()) {
      in.accept("DEFAULT");
      if (in.accept(DATABASE_ENCRYPTION, "ENCRYPTION")) {
        encrypted = assigned(in).string().equalsIgnoreCase("Y");
      } else if (in.accept(DATABASE_COMMENT, "COMMENT")) {
        comment = assigned(in).string();
      } else if (in.accept("READ", "ONLY")) {
        assigned(in).next();
      } else if (!parser.charsetOption()) {
        throw in.expected("CHARACTER SET or COLLATE");
      }
    }
    return new DatabaseSettings(parser.charset, encrypted, comment);
  }

  private boolean option() {
    if (in.accept("ENGINE") || in.accept("STORAGE", "ENGINE")) {
      engine = assigned(in).nameOrString();
      return true;
    }
    if (in.accept("DEFAULT")) {
      if (!charsetOption()) {
        throw in.expected("CHARACTER SET or COLLATE");
      }
      return true;
    }
    if (charsetOption() || in.accept("START", "TRANSACTION")) {
      return true;
    }
    if (in.accept(SYSTEM_VERSIONING, "WITH", "SYSTEM", "VERSIONING")) {
      versioned = true;
      return true;
    }
    if (in.accept("AUTO_INCREMENT")) {
      String start = assigned(in).next().value();
      options.put(
          TableOption.AUTO_INCREMENT,
          start.matches("0*[1-9]\\d*")
              ? new BigInteger(start).toString()
              : TableOption.AUTO_INCREMENT.reset());
      return true;
    }
    return optionWithoutEffect() || listedOption() || engineDefinedOption();
  }

  private boolean optionWithoutEffect() {
    // No server does anything with the password.
    if (in.accept("PASSWORD")) {
      assigned(in).next();
      return true;
    }
    if (in.at("SEQUENCE", "=") && !in.peek(2).value().equals("0")) {
      throw in.span(in.peek())
          .error(
              Code.NOT_SUPPORTED,
              "a sequence cannot be read from its table; write CREATE SEQUENCE");
    }
    if (in.accept("SEQUENCE", "=")) {
      in.next();
      return true;
    }
    return false;
  }

  /** One of {@link TableOption}. */
  private boolean listedOption() {
    boolean directory = in.at("DATA", "DIRECTORY") || in.at("INDEX", "DIRECTORY");
    TableOption option = OPTIONS.get(directory ? in.next().key() + "_DIRECTORY" : in.peek().key());
    if (option != null) {
      Span keyword = in.span(in.next());
      option.needs().ifPresent(needed -> in.flavor().require(needed, keyword));
      options.put(option, value(option));
      return true;
    }
    return false;
  }

  /**
   * Whether {@code name=value} is ahead, which MariaDB takes for any option that an engine defines.
   */
  static boolean atEngineOption(Tokens in) {
    return in.peek().isName() && in.peek(1).is("=") && !in.at("ALGORITHM");
  }

  private boolean engineDefinedOption() {
    if (!atEngineOption(in)) {
      return false;
    }
    // MariaDB does not take the old word for ENGINE as an engine's option either (error 1064).
    if (in.at("TYPE")) {
      throw in.error("unknown table option `TYPE`");
    }
    if (!in.flavor().has(ENGINE_DEFINED_OPTIONS)
        && Names.nearest(in.peek().value(), OPTIONS.keySet()).isPresent()) {
      throw in.span(in.peek()).unknown("unknown table option", in.peek().value(), OPTIONS.keySet());
    }
    engineOptions.add(engineOption(in));
    return true;
  }

  private boolean charsetOption() {
    if (acceptCharsetKeyword(in)) {
      charset = charset.withCharset(assigned(in).nameOrString());
    } else if (in.accept("COLLATE")) {
      charset = charset.withCollation(assigned(in).nameOrString());
    } else {
      return false;
    }
    return true;
  }

  static boolean acceptCharsetKeyword(Tokens in) {
    return in.accept("CHARSET") || in.accept("CHARACTER", "SET") || in.accept("CHAR", "SET");
  }

  private String value(TableOption option) {
    in.accept("=");
    return switch (option.form()) {
      case NUMBER -> in.accept("DEFAULT") ? option.reset() : in.wholeNumber().toString();
      case FLAG ->
          in.accept("DEFAULT") ? option.reset() : Integer.toString(in.wholeNumber().signum());
      case SIZE -> size();
      case WORD -> word(option);
      case NAME -> in.accept("NULL") ? "NULL" : quote(in.nameOrString());
      case STRING -> Quoting.string(string(option));
      case PATH -> Quoting.string(in.string().replaceFirst("(?<=.)/$", ""));
      case JSON -> Quoting.string(JsonText.normalize(in.located(Tokens::string)));
      case TABLES ->
          in.bracketedListOrNone(ExpressionParser::objectName).stream()
              .map(ObjectName::toString)
              .collect(joining(",", "(", ")"));
    };
  }

  private String word(TableOption option) {
    return switch (option) {
      case ROW_FORMAT ->
          in.oneOf("DEFAULT", "DYNAMIC", "FIXED", "COMPRESSED", "REDUNDANT", "COMPACT", "PAGE");
      case STORAGE -> in.oneOf("DISK", "MEMORY");
      default -> in.oneOf("NO", "FIRST", "LAST");
    };
  }

  private String string(TableOption option) {
    return switch (option) {
      case COMMENT -> Comments.stored(in.string());
      case ENCRYPTION -> in.string().toUpperCase(Locale.ROOT);
      default -> in.string();
    };
  }

  /** A number of bytes, which may be written as {@code 4M}. */
  private String size() {
    if (!in.peek().key().matches("\\d+[KMG]")) {
      return in.wholeNumber().toString();
    }
    String text = in.next().key();
    int last = text.length() - 1;
    return new BigInteger(text.substring(0, last))
        .shiftLeft(10 * ("KMG".indexOf(text.charAt(last)) + 1))
        .toString();
  }

  /** The value of an engine attribute as SQL, or null if it is empty. */
  static @Nullable String engineAttribute(Tokens in) {
    in.flavor().require(ENGINE_ATTRIBUTES, in.span(in.next()));
    String json = JsonText.normalize(assigned(in).located(Tokens::string));
    return json.isEmpty() ? null : Quoting.string(json);
  }

  static EngineOption engineOption(Tokens in) {
    in.flavor().require(ENGINE_DEFINED_OPTIONS, in.span(in.peek()));
    String name = in.name();
    Token value = assigned(in).next();
    String written =
        switch (value.kind()) {
          case STRING, QUOTED_NAME -> Quoting.string(value.value());
          case WORD, NUMBER -> value.value();
          default ->
              throw in.span(value)
                  .error(Code.SYNTAX, "expected the value of option " + quote(name));
        };
    return EngineOption.of(name, written, value.value());
  }

  private static Tokens assigned(Tokens in) {
    in.accept("=");
    return in;
  }
}
