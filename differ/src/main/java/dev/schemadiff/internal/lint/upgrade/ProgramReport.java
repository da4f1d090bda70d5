package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.ORACLE_SYNTAX;
import static dev.schemadiff.model.internal.flavor.Capability.SHOWS_DEFAULT_COLLATIONS;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.mistake.ProgramBody;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.ScriptWriter;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Flow;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * What becomes of one view or stored program. Its text is first searched for what the target is
 * known to lack, so that each such thing is reported and most are fixed. What is left is then read
 * as the target would read it.
 */
final class ProgramReport {
  private final Move move;
  private final Named<Program> named;
  private final Program program;
  private final Subject subject;

  /** The text of the program, then a routine's parameters. It is empty for one that is not SQL. */
  private final List<ScannedSql> texts = new ArrayList<>();

  private final List<Finding> mended = new ArrayList<>();

  private ProgramReport(Named<Program> named, Move move) {
    this.move = move;
    this.named = named;
    program = named.object();
    subject = Subject.of(named);
  }

  static void report(Move move) {
    List<Named<Program>> programs = move.inspection.all(Program.class);
    List<Named<Program>> unfixed = new ArrayList<>();
    for (Named<Program> program : programs) {
      ProgramReport report = new ProgramReport(program, move);
      report.report();
      if (report.mended.isEmpty()) {
        unfixed.add(program);
      }
    }
    SavedSettings.reportCommon(programs, unfixed, move);
  }

  private void report() {
    if (program.unmodelled().isEmpty()) {
      scan();
    }
    boolean keepsMode = !SavedSettings.canDoWithout(program, move);
    SavedSettings.modeRefusal(named, move).ifPresent(keepsMode ? move::report : mended::add);
    resultCollation();
    Set<String> seen = new HashSet<>();
    texts.stream()
        .flatMap(text -> text.found.stream())
        .sorted(
            Comparator.comparing((Incompatibility found) -> !found.isRefused)
                .thenComparing(found -> !found.fix.isEmpty()))
        .filter(found -> seen.add(found.detail))
        .forEach(this::report);
    SqlMode shared = SavedSettings.sharedMode(program, move);
    if (!mended.isEmpty()) {
      Dialect dialect =
          new Dialect(move.from, keepsMode ? program.text().dialect().mode() : shared, null);
      move.reportWithFix(
          mended,
          move.script(
              ProgramFix.steps(
                  named,
                  edited(found -> isOnlyInSource(found) ? List.of() : found.fix, dialect),
                  move)));
    }
    tryOnTarget(shared);
  }

  private void scan() {
    ScannedSql text = new ScannedSql(named, program.text(), ProgramTexts.tokens(program), move);
    texts.add(text);
    if (program instanceof Routine routine) {
      texts.add(
          new ScannedSql(named, routine.parameters().text(), routine.parameters().tokens(), move));
    }
    for (ScannedSql each : texts) {
      UnquotedReservedWords.find(each);
      LostFunctions.find(each);
      LostNames.find(each);
    }
    for (ProgramBody.Node node :
        ProgramBody.of(program).map(ProgramBody::nodes).orElse(List.of())) {
      if (node.flow() instanceof Flow.Simple statement) {
        LostSyntax.findStatement(text, statement.position());
        LostNames.findAssigned(text, statement.position(), node.declared());
      }
    }
    // This comes last, as the ORDER BY that it writes must have the fixes of the GROUP BY.
    LostSyntax.findClauses(text);
  }

  /** MySQL leaves the collation of a function's result out of a dump if it is the default. */
  private void resultCollation() {
    Collation collation =
        program instanceof Routine routine && routine.result() != null
            ? routine.result().collation()
            : null;
    if (collation == null || !MovedCollations.isUnknown(collation, move)) {
      return;
    }
    if (move.from.has(SHOWS_DEFAULT_COLLATIONS)
        || !collation.equals(collation.charset().defaultCollation(move.from))) {
      mended.add(
          UpgradeRules.REFUSED_PROGRAM
              .finding(
                  subject,
                  subject
                      + " returns text in the collation "
                      + collation.sql(move.from)
                      + ", which "
                      + move.to
                      + " does not have")
              .withErrorNumber(1273)
              .withDetail("result"));
    }
  }

  /** Whether a view's source has it, while the server stores and dumps the view without it. */
  private boolean isOnlyInSource(Incompatibility found) {
    return program instanceof View && move.isHandWritten() && found.isRewrittenInViews;
  }

  private void report(Incompatibility found) {
    Finding finding =
        (found.isRefused ? UpgradeRules.REFUSED_PROGRAM : UpgradeRules.FAILING_PROGRAM)
            .finding(subject, subject + " " + found.message)
            .at(found.at)
            .withDetail(found.detail)
            .withErrorNumber(found.errorNumber);
    if (found.advice != null) {
      finding = finding.withNote(found.advice);
    }
    if (isOnlyInSource(found)) {
      move.report(
          finding
              .unsure()
              .withNote(
                  "the server stores the view in other words, so its dump loads; this statement"
                      + " would not run there"));
      return;
    }
    if (!found.isRefused) {
      finding =
          finding.withNote(
              "the target creates the "
                  + subject.kind()
                  + ", and the statement fails when it runs");
    }
    if (found.fix.isEmpty()) {
      move.report(finding);
    } else {
      mended.add(finding);
    }
  }

  private Program edited(
      Function<Incompatibility, List<Incompatibility.Edit>> edits, Dialect dialect) {
    List<SqlText> all =
        texts.stream().map(text -> new SqlText(text.edited(edits), dialect)).toList();
    return ProgramTexts.with(program, all, move);
  }

  private void tryOnTarget(SqlMode mode) {
    if (program.text().dialect().isOracle() && !move.to.has(ORACLE_SYNTAX)) {
      return; // Its sql_mode has been reported, and nothing in its body would be understood.
    }
    Program tried = edited(found -> found.trial, program.text().dialect());
    Dialect dialect = new Dialect(move.to, mode, null);
    String script =
        new ScriptWriter(move.from)
            .script(
                List.of(
                    Step.of(Definitions.create(named.name(), tried, IfPresent.FAIL, move.from))));
    try {
      ScriptRun.parse(ScriptFile.ofText("(dump)", script), dialect);
    } catch (Refusal refusal) {
      move.report(move.refusal(UpgradeRules.REFUSED_PROGRAM, subject, refusal));
      return;
    }
    for (Finding mistake :
        move.newMistakes(
            UpgradeRules.REFUSED_PROGRAM,
            named.name(),
            program,
            edited(found -> found.trial, dialect))) {
      // The server stores a view in its own words, which the target may well take.
      boolean mayBeRewritten =
          program instanceof View && move.isHandWritten() && mistake.errorNumber() == 1064;
      move.report(mayBeRewritten ? mistake.unsure() : mistake);
    }
  }
}
