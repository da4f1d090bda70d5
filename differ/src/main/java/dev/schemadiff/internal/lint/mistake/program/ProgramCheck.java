package dev.schemadiff.internal.lint.mistake.program;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Declaration;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.flavor.SystemVariables;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import java.util.Set;
import java.util.function.Consumer;

/** One stored program that is being checked, and where its mistakes go. */
record ProgramCheck(Definition<Program> definition, ProgramBody body, Consumer<Finding> mistakes) {
  static final int SYNTAX_ERROR = 1064;

  /** The errors that a later series may not give, as it has new syntax, types or variables. */
  private static final Set<Integer> MAY_BE_LIFTED = Set.of(SYNTAX_ERROR, 1193, 1324, 1336, 4161);

  Program program() {
    return definition.object();
  }

  boolean isOn(Releases releases) {
    return releases.contains(definition.flavor());
  }

  /** A mistake. {@code what} continues a sentence that starts with the program's name. */
  Finding mistake(Rule rule, int errorNumber, Span at, String what, String cure) {
    Finding finding =
        rule.finding(definition.subject(), definition.subject(), " ", what)
            .at(at)
            .withErrorNumber(errorNumber)
            .withDetail(errorNumber + " " + firstWord(at))
            .withNote(cure);
    boolean mayBeLifted =
        MAY_BE_LIFTED.contains(errorNumber) && !SystemVariables.areAllKnown(definition.flavor());
    return mayBeLifted ? finding.unsure() : finding;
  }

  /** A word tells two mistakes apart. A string could be a secret, and is kept out of baselines. */
  private static String firstWord(Span at) {
    return fold(at.batch().text().substring(at.start(), at.end())).split("[^\\p{L}\\d_.`]", 2)[0];
  }

  void report(Rule rule, int errorNumber, Span at, String what, String cure) {
    mistakes.accept(mistake(rule, errorNumber, at, what, cure));
  }

  /** Runs a reader of some syntax, and reports the place at which it gives up. */
  void parse(Rule rule, Tokens in, String form, Consumer<Tokens> reader) {
    try {
      reader.accept(in);
    } catch (Refusal refusal) {
      String what = "has a syntax error: " + refusal.reason();
      report(rule, SYNTAX_ERROR, in.span(in.peek()), what, "write " + form);
    }
  }

  /** Refuses the syntax ahead unless the flavor has it. */
  void require(Releases releases, Tokens in, String feature) {
    if (!isOn(releases)) {
      throw in.error(feature + " needs " + releases);
    }
  }

  static void expectEnd(Tokens in) {
    if (!in.atStatementEnd()) {
      throw in.expected("`;`");
    }
  }

  /** Reports a variable, cursor or condition that is not in scope. */
  void requireDeclared(Declaration.Kind kind, Span at, String name, Set<String> declared) {
    if (!declared.contains(fold(name))) {
      int errorNumber =
          switch (kind) {
            case CURSOR -> 1324;
            case CONDITION -> 1319;
            default -> 1327;
          };
      report(
          ProgramRules.UNDECLARED_NAME,
          errorNumber,
          at,
          "uses " + Names.word(kind) + " " + quote(name) + ", which is not declared",
          nearest(name, declared, "declare it at the start of this block or of one round it"));
    }
  }

  /** The cure for a name that may be a typo. */
  static String nearest(String name, Collection<String> known, String otherwise) {
    return Names.nearest(name, known)
        .map(near -> "did you mean " + quote(near) + "?")
        .orElse(otherwise);
  }
}
