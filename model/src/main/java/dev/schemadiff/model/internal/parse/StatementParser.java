package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.CREATE_OR_REPLACE;
import static dev.schemadiff.model.internal.flavor.Capability.IF_EXISTS_IN_CLAUSES;
import static dev.schemadiff.model.internal.flavor.Capability.SEQUENCES;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CallProcedure;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateTemporaryTable;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropObjects;
import dev.schemadiff.model.internal.syntax.Statement.Execute;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.Prepare;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.syntax.Statement.RunBlock;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Set;

/** Tells statements apart, and reads the short ones. */
public final class StatementParser {
  private static final Set<String> PASSED_OVER =
      Set.of(
          "INSERT",
          "REPLACE",
          "UPDATE",
          "DELETE",
          "TRUNCATE",
          "LOAD",
          "SELECT",
          "WITH",
          "VALUES",
          "TABLE",
          "DO",
          "HANDLER",
          "LOCK",
          "UNLOCK",
          "START",
          "STOP",
          "COMMIT",
          "ROLLBACK",
          "SAVEPOINT",
          "RELEASE",
          "XA",
          "GRANT",
          "REVOKE",
          "FLUSH",
          "RESET",
          "PURGE",
          "CHANGE",
          "ANALYZE",
          "OPTIMIZE",
          "CHECK",
          "CHECKSUM",
          "REPAIR",
          "SHOW",
          "DESCRIBE",
          "DESC",
          "EXPLAIN",
          "DEALLOCATE",
          "INSTALL",
          "UNINSTALL",
          "CACHE",
          "WARNINGS",
          "NOWARNING",
          "(");
  private static final Set<String> SERVER_OBJECTS =
      Set.of("TABLESPACE", "UNDO", "LOGFILE", "SERVER", "RESOURCE", "INSTANCE");

  private StatementParser() {}

  /** Whether no statement that starts with this word, in upper case, changes a schema. */
  public static boolean changesNoSchema(String firstWord) {
    return PASSED_OVER.contains(firstWord);
  }

  /** Reads one statement of a stored program or a prepared text. */
  public static Located<Statement> statement(Tokens in) {
    Located<Statement> statement =
        in.located(tokens -> statement(tokens, new Hints(tokens, Integer.MAX_VALUE)));
    if (!in.atStatementEnd()) {
      throw in.expected("the end of the statement");
    }
    return statement;
  }

  static Statement statement(Tokens in, Hints hints) {
    if (in.accept("CREATE")) {
      return create(in, hints);
    }
    if (in.accept("ALTER")) {
      return alter(in, hints);
    }
    if (in.accept("DROP")) {
      return drop(in);
    }
    if (in.accept("RENAME")) {
      return rename(in);
    }
    if (in.accept("USE")) {
      return new UseDatabase(databaseToUse(in));
    }
    if (in.accept("SET")) {
      return SetParser.set(in, hints);
    }
    return otherStatement(in);
  }

  /** A statement that is no DDL, though it may run some or set a variable. */
  private static Statement otherStatement(Tokens in) {
    if (in.accept("CALL")) {
      return new CallProcedure(
          ExpressionParser.objectName(in),
          in.at("(") ? in.bracketedListOrNone(SetParser::value) : List.of());
    }
    if (in.accept("PREPARE")) {
      String name = fold(in.name());
      in.expect("FROM");
      return new Prepare(name, SetParser.value(in));
    }
    if (in.accept("EXECUTE")) {
      return execute(in);
    }
    if (in.atAny("SELECT", "WITH", "(")) {
      return SetParser.query(in);
    }
    if (in.atAny("UPDATE", "DELETE", "DO")) {
      return SetParser.changingRows(in);
    }
    if (in.at("BEGIN", "NOT") || in.atAny("IF", "CASE", "FOR", "WHILE", "REPEAT")) {
      return new RunBlock(FlowParser.body(in));
    }
    if (in.at("SOURCE") || in.at("\\", ".")) {
      throw in.span(in.peek())
          .error(
              Code.NOT_SUPPORTED,
              "the client's SOURCE command is not followed; give the folder that holds the files"
                  + " instead");
    }
    if (PASSED_OVER.contains(in.peek().key()) || in.at("BEGIN")) {
      return passOver(in);
    }
    throw in.span(in.peek())
        .unknown(
            Code.SYNTAX,
            "this is not the start of a statement",
            in.peek().value(),
            List.of("CREATE", "ALTER", "DROP", "RENAME", "INSERT"));
  }

  private static Statement execute(Tokens in) {
    SqlText text = in.accept("IMMEDIATE") ? SetParser.value(in) : null;
    String name = text == null ? fold(in.name()) : null;
    return new Execute(name, text, in.accept("USING") ? in.commaList(SetParser::value) : List.of());
  }

  /** USE is the client's command, and takes a name such as {@code clay-works} without quotes. */
  private static String databaseToUse(Tokens in) {
    if (!in.at(TokenKind.WORD) && !in.at(TokenKind.NUMBER)) {
      return in.nameOrString();
    }
    StringBuilder name = new StringBuilder(in.next().value());
    while (!in.atStatementEnd() && in.peek().start() == in.peek(-1).end()) {
      name.append(in.next().value());
    }
    return name.toString();
  }

  private static Statement create(Tokens in, Hints hints) {
    int start = in.position();
    boolean replace = in.accept("OR", "REPLACE");
    ProgramParser.Prefix prefix = ProgramParser.prefix(in);
    if (replace && !in.at("VIEW")) {
      in.flavor().require(CREATE_OR_REPLACE, in.since(start));
    }
    if (in.accept("TEMPORARY")) {
      in.oneOf("TABLE", "SEQUENCE");
      ifPresent(in, replace);
      Statement temporary = new CreateTemporaryTable(ExpressionParser.objectName(in));
      in.skipStatement();
      return temporary;
    }
    if (in.accept("TABLE")) {
      return CreateTableParser.createTable(in, ifPresent(in, replace), hints);
    }
    if (in.acceptAny("DATABASE", "SCHEMA")) {
      IfPresent ifPresent = ifPresent(in, replace);
      return new CreateDatabase(in.name(), ifPresent, TableOptionParser.databaseSettings(in));
    }
    if (in.accept(SEQUENCES, "SEQUENCE")) {
      return SequenceParser.create(in, ifPresent(in, replace));
    }
    if (in.at("INDEX") || in.peek(1).is("INDEX")) {
      return IndexAndConstraintParser.createIndex(in, replace, hints);
    }
    if (ProgramParser.atKind(in) || in.at("AGGREGATE")) {
      Statement program = ProgramParser.create(in, replace, prefix);
      hints.discard();
      return program;
    }
    return otherObject(in);
  }

  private static Statement alter(Tokens in, Hints hints) {
    List<Located<AlterDirective>> modifiers = AlterTableParser.modifiers(in);
    if (in.accept("TABLE")) {
      return AlterTableParser.alterTable(in, hints, modifiers);
    }
    if (in.acceptAny("DATABASE", "SCHEMA")) {
      boolean named = in.peek().isName() && !atDatabaseOption(in);
      return new AlterDatabase(named ? in.name() : null, TableOptionParser.databaseSettings(in));
    }
    if (in.accept(SEQUENCES, "SEQUENCE")) {
      return SequenceParser.alter(in);
    }
    ProgramParser.Prefix prefix = ProgramParser.prefix(in);
    return in.atAny("VIEW", "PROCEDURE", "FUNCTION", "EVENT", "LIBRARY")
        ? ProgramParser.alter(in, prefix)
        : otherObject(in);
  }

  /**
   * These options are not reserved words, so {@code ALTER DATABASE comment CHARACTER SET ...} names
   * a database.
   */
  private static boolean atDatabaseOption(Tokens in) {
    return in.atAny("CHARSET", "ENCRYPTION", "COMMENT")
        && !in.peek(1).is("DEFAULT")
        && !in.peek(1).is("CHARACTER");
  }

  private static Statement drop(Tokens in) {
    if (in.acceptAny("DATABASE", "SCHEMA")) {
      boolean ifExists = in.accept("IF", "EXISTS");
      return new DropDatabase(in.name(), ifExists);
    }
    if (in.accept("INDEX")) {
      return IndexAndConstraintParser.dropIndex(in);
    }
    boolean temporary = in.accept("TEMPORARY");
    ObjectKind kind;
    if (in.acceptAny("TABLE", "TABLES")) {
      kind = ObjectKind.TABLE;
    } else if (in.at("SEQUENCE") || ProgramParser.atKind(in)) {
      kind = ProgramParser.kind(in);
    } else {
      return in.at("PREPARE") ? passOver(in) : otherObject(in);
    }
    boolean ifExists = in.accept("IF", "EXISTS");
    List<ObjectName> names = in.commaList(ExpressionParser::objectName);
    lockWait(in);
    in.acceptAny("RESTRICT", "CASCADE");
    return new DropObjects(kind, names, ifExists, temporary);
  }

  private static Statement rename(Tokens in) {
    if (in.oneOf("TABLE", "TABLES", "USER").equals("USER")) {
      return passOver(in);
    }
    boolean ifExists = ifExists(in);
    return new RenameTables(
        in.commaList(
            inner -> {
              ObjectName from = ExpressionParser.objectName(inner);
              lockWait(inner);
              inner.expect("TO");
              return new Renaming(from, ExpressionParser.objectName(inner));
            }),
        ifExists);
  }

  private static Statement otherObject(Tokens in) {
    if (in.atAny("USER", "ROLE")) {
      return passOver(in);
    }

    if (!SERVER_OBJECTS.contains(in.peek().key()) && !in.at("SPATIAL", "REFERENCE")) {
      throw in.span(in.peek())
          .unknown(
              Code.SYNTAX,
              "expected TABLE, INDEX, VIEW or another kind of object",
              in.peek().value(),
              List.of(
                  "TABLE",
                  "INDEX",
                  "VIEW",
                  "DATABASE",
                  "TRIGGER",
                  "PROCEDURE",
                  "FUNCTION",
                  "EVENT"));
    }
    int start = in.position() - 1;
    // The warning quotes only the first words, as the options of CREATE SERVER hold a password.
    while (in.position() < start + 5 && !atEndOfHead(in)) {
      in.next();
    }
    String head = in.textSince(start).text();
    in.skipStatement();
    return new PassOver(head + " is not compared: it belongs to the server, not to a schema");
  }

  private static boolean atEndOfHead(Tokens in) {
    return in.atStatementEnd() || in.at(TokenKind.STRING) || in.atAny("ADD", "FOREIGN", "OPTIONS");
  }

  static Statement passOver(Tokens in) {
    in.skipStatement();
    return new PassOver(null);
  }

  static IfPresent ifPresent(Tokens in, boolean replace) {
    return in.accept("IF", "NOT", "EXISTS")
        ? IfPresent.SKIP
        : replace ? IfPresent.REPLACE : IfPresent.FAIL;
  }

  static boolean ifExists(Tokens in) {
    return in.accept(IF_EXISTS_IN_CLAUSES, "IF", "EXISTS");
  }

  static boolean ifNotExists(Tokens in) {
    return in.accept(IF_EXISTS_IN_CLAUSES, "IF", "NOT", "EXISTS");
  }

  /** MariaDB's {@code WAIT n} or NOWAIT. */
  static void lockWait(Tokens in) {
    if (in.accept("WAIT")) {
      in.count();
    } else {
      in.accept("NOWAIT");
    }
  }
}
