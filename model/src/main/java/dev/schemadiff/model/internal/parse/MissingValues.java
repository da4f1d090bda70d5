package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.Lexed;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.lex.TokenKind;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.CallProcedure;
import dev.schemadiff.model.internal.syntax.Statement.CreateTemporaryTable;
import dev.schemadiff.model.internal.syntax.Statement.Execute;
import dev.schemadiff.model.internal.syntax.Statement.PassOver;
import dev.schemadiff.model.internal.syntax.Statement.Prepare;
import dev.schemadiff.model.internal.syntax.Statement.RunQuery;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The placeholders that are left in a script, as nothing gives their values. One is an error only
 * where it can affect the schema, so not in a comment, an INSERT or a GRANT. One that goes into a
 * variable, an argument or a prepared statement makes that unknown, which matters only if DDL comes
 * to depend on it:
 *
 * <pre>SET @owner = '${owner}'; UPDATE shop SET owner = @owner;</pre>
 */
public final class MissingValues {
  public static final MissingValues NONE = new MissingValues(Map.of());

  private final Map<String, String> errors;
  private final Pattern any;

  /** {@code errors} has what to say of each placeholder, under its text in the script. */
  public MissingValues(Map<String, String> errors) {
    this.errors = Map.copyOf(errors);
    this.any = Pattern.compile(errors.keySet().stream().map(Pattern::quote).collect(joining("|")));
  }

  boolean isEmpty() {
    return errors.isEmpty();
  }

  /** The AUTO_INCREMENT counter is no part of a schema, so there any number will do. */
  Batch withCounters(Lexed lexed) {
    Batch batch = lexed.batch();
    if (errors.isEmpty()) {
      return batch;
    }
    StringBuilder text = new StringBuilder(batch.text());
    List<Token> tokens = lexed.tokens();
    boolean definesTable = tokens.size() > 2 && tokens.get(1).is("TABLE");
    for (int i = 2; definesTable && !tokens.get(i).is(";") && i < tokens.size() - 1; i++) {
      Matcher found = any.matcher(batch.text()).region(tokens.get(i).start(), text.length());
      if (tokens.get(i - 2).is("AUTO_INCREMENT")
          && tokens.get(i - 1).is("=")
          && found.lookingAt()) {
        text.replace(found.start(), found.end(), "1" + " ".repeat(found.group().length() - 1));
      }
    }
    return batch.text().contentEquals(text)
        ? batch
        : new Batch(batch.file(), batch.line(), batch.column(), text.toString());
  }

  /** For a statement that does not parse: a placeholder in it is the first thing to mend. */
  void requireNone(Tokens in, int from) {
    first(in, from, in.lexed().executed().length())
        .ifPresent(
            placeholder -> {
              throw error(placeholder);
            });
  }

  /**
   * The statement as it can be run without the values.
   *
   * @param deferred is told the error that stands if DDL turns out to depend on this statement
   */
  Located<Statement> settle(Located<Statement> read, Tokens in, Consumer<Diagnostic> deferred) {
    Optional<Span> placeholder = first(in, read.at().start(), read.at().end());
    if (placeholder.isEmpty() || isPassedOver(read.value())) {
      return read;
    }
    Statement unknown = withUnknownValues(read.value());
    if (unknown == null) {
      throw error(placeholder.get());
    }
    deferred.accept(error(placeholder.get()).diagnostics().get(0));
    return read.with(unknown);
  }

  private static boolean isPassedOver(Statement statement) {
    if (statement instanceof RunQuery query) {
      return !query.setsVariables();
    }
    return statement instanceof PassOver
        || (statement instanceof CreateTemporaryTable create && isKnown(create.name()));
  }

  /** Outside backticks, a name ends after the dollar sign of a placeholder. */
  private static boolean isKnown(ObjectName name) {
    return !name.toString().contains("$");
  }

  private @Nullable Statement withUnknownValues(Statement statement) {
    if (statement instanceof SetVariables set) {
      return new SetVariables(set.assignments().stream().map(this::unknown).toList());
    }
    if (statement instanceof CallProcedure call && isKnown(call.name())) {
      return new CallProcedure(call.name(), call.arguments().stream().map(this::unknown).toList());
    }
    if (statement instanceof RunQuery query && !query.text().text().contains(":=")) {
      return new RunQuery(unknown(query.text()), query.targets());
    }
    if (statement instanceof Prepare prepare) {
      return new Prepare(prepare.name(), unknown(prepare.text()));
    }
    if (statement instanceof Execute execute && execute.text() != null) {
      return new Execute(
          null, unknown(execute.text()), execute.arguments().stream().map(this::unknown).toList());
    }
    return null;
  }

  private Assignment unknown(Assignment assignment) {
    SqlText value = assignment.value();
    return value == null ? assignment : new Assignment(assignment.variable(), unknown(value));
  }

  /**
   * A placeholder becomes a system variable of its name, which nobody knows the value of. The rest
   * of a string is kept, as it may show that a statement is no DDL: {@code 'GRANT … TO ${user}'}
   * becomes {@code CONCAT('GRANT … TO ', @@`${user}`, '')}.
   */
  private SqlText unknown(SqlText value) {
    String text = value.text();
    Dialect dialect = value.dialect();
    List<Token> tokens = value.tokenList();
    StringBuilder rewritten = new StringBuilder();
    int copiedTo = 0;
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      Optional<MatchResult> found = startingIn(token, text);
      if (found.isEmpty()) {
        continue;
      }
      if (!isStringOfItsOwn(tokens, i) || found.get().end() >= token.end()) {
        return new SqlText(variable(found.get()), dialect);
      }
      String mark = text.substring(token.start(), token.start() + 1);
      String parts =
          any.matcher(text.substring(token.start(), token.end()))
              .replaceAll(
                  each -> Matcher.quoteReplacement(mark + ", " + variable(each) + ", " + mark));
      rewritten.append(text, copiedTo, token.start()).append(" CONCAT(" + parts + ")");
      copiedTo = token.end();
    }
    return new SqlText(rewritten + text.substring(copiedTo), dialect);
  }

  /** Whether any expression may stand in its place, as none may in {@code DATE '2030-01-01'}. */
  private static boolean isStringOfItsOwn(List<Token> tokens, int i) {
    boolean startsOperand = i == 0 || precedesOperand(tokens.get(i - 1));
    boolean goesOn = i + 1 < tokens.size() && tokens.get(i + 1).kind() == TokenKind.STRING;
    return tokens.get(i).kind() == TokenKind.STRING && startsOperand && !goesOn;
  }

  private static boolean precedesOperand(Token token) {
    return token.kind() == TokenKind.SYMBOL || token.is("THEN") || token.is("ELSE");
  }

  private static String variable(MatchResult placeholder) {
    return "@@" + quote(placeholder.group());
  }

  /** The first placeholder outside comments. */
  private Optional<Span> first(Tokens in, int from, int to) {
    String text = in.lexed().executed();
    if (errors.isEmpty() || !any.matcher(text).region(from, to).find()) {
      return Optional.empty();
    }
    return in.lexed().tokens().stream()
        .filter(token -> token.start() >= from && token.start() < to)
        .flatMap(token -> startingIn(token, text).stream())
        .findFirst()
        .map(found -> new Span(in.lexed().batch(), found.start(), found.end()));
  }

  private Optional<MatchResult> startingIn(Token token, String text) {
    for (int at = token.start(); at < token.end(); at++) {
      if (text.charAt(at) == '$') {
        Matcher found = any.matcher(text).region(at, text.length());
        if (found.lookingAt()) {
          return Optional.of(found);
        }
      }
    }
    return Optional.empty();
  }

  /** This is no {@link Refusal}, as no handler and no other flavor can get past it. */
  private SchemaException error(Span placeholder) {
    String text = placeholder.batch().text().substring(placeholder.start(), placeholder.end());
    return Messages.followedBy(
        placeholder.error(Code.MISSING_PLACEHOLDER, requireNonNull(errors.get(text))), List.of());
  }
}
