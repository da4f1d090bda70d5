package dev.schemadiff.internal.lint.upgrade;

import static dev.schemadiff.model.internal.flavor.Capability.DUMP_OMITS_NO_AUTO_CREATE_USER;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.View;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A stored program keeps the sql_mode and the collations under which it was created, and a dump
 * sets them before it creates the program.
 */
final class SavedSettings {
  /** The modes without which a body does something else. */
  private static final Set<String> MEANINGFUL_MODES =
      Set.of(
          "EMPTY_STRING_IS_NULL",
          "SIMULTANEOUS_ASSIGNMENT",
          "TIME_ROUND_FRACTIONAL",
          "TIME_TRUNCATE_FRACTIONAL");

  private static final List<String> STOCK_MODES = List.of("NO_AUTO_CREATE_USER");

  private SavedSettings() {}

  /** A dump gives a view no mode of its own. */
  private static List<String> unknownModes(Program program, Move move) {
    return program instanceof View ? List.of() : program.text().dialect().mode().unknownTo(move.to);
  }

  /**
   * Nearly every program has NO_AUTO_CREATE_USER, from its server's stock mode. One warning covers
   * them all, unless it is certain that a dump has the mode.
   */
  private static boolean hasOnlyStockMode(Program program, Move move) {
    return unknownModes(program, move).equals(STOCK_MODES)
        && (move.isHandWritten() || move.from.has(DUMP_OMITS_NO_AUTO_CREATE_USER));
  }

  /** The error for a program whose sql_mode the target cannot set. */
  static Optional<Finding> modeRefusal(Named<Program> program, Move move) {
    List<String> unknown = unknownModes(program.object(), move);
    if (unknown.isEmpty() || hasOnlyStockMode(program.object(), move)) {
      return Optional.empty();
    }
    Subject subject = Subject.of(program);
    Finding finding =
        UpgradeRules.SAVED_SETTING
            .finding(
                subject,
                subject
                    + " is saved with the sql_mode "
                    + String.join(",", unknown)
                    + ", which "
                    + move.to
                    + " does not have")
            .withErrorNumber(1231);
    return Optional.of(
        canDoWithout(program.object(), move)
            ? move.inPlace(finding, "an upgrade in place takes that out by itself")
            : finding.withNote("its body may mean something else without that"));
  }

  static boolean canDoWithout(Program program, Move move) {
    return program.unmodelled().isEmpty()
        && unknownModes(program, move).stream().noneMatch(MEANINGFUL_MODES::contains);
  }

  /** The program's mode without what the target lacks. */
  static SqlMode sharedMode(Program program, Move move) {
    SqlMode mode = program.text().dialect().mode();
    List<String> unknown = mode.unknownTo(move.to);
    // TRADITIONAL would turn NO_AUTO_CREATE_USER on again. Its other modes are listed one by one.
    return unknown.isEmpty() ? mode : mode.without(unknown).without(List.of("TRADITIONAL"));
  }

  /**
   * Reports what holds for all programs alike.
   *
   * @param unfixed those that have no fix of their own, which would create them again
   */
  static void reportCommon(List<Named<Program>> programs, List<Named<Program>> unfixed, Move move) {
    Subject subject = Subject.database(Schema.UNNAMED);
    if (programs.stream().anyMatch(program -> hasOnlyStockMode(program.object(), move))) {
      Finding finding =
          UpgradeRules.SAVED_SETTING
              .finding(
                  subject,
                  "stored programs that are created in the stock sql_mode of "
                      + move.from
                      + " are saved with NO_AUTO_CREATE_USER, which "
                      + move.to
                      + " does not have")
              .withDetail("sql_mode")
              .withErrorNumber(1231)
              .unsure()
              .withNote("if the dump has that word in its lines SET sql_mode, take it out");
      move.report(move.inPlace(finding, "an upgrade in place takes it out by itself"));
    }
    Collation usual = CharacterSet.UTF8MB4.defaultCollation(move.from);
    if (!programs.isEmpty() && MovedCollations.isUnknown(usual, move)) {
      Finding finding =
          UpgradeRules.SAVED_SETTING
              .finding(
                  subject,
                  "views and stored programs are saved with the collations of their connection and"
                      + " their database, which on "
                      + move.from
                      + " are often "
                      + usual.name()
                      + "; "
                      + move.to
                      + " does not have that")
              .withDetail("collation")
              .withErrorNumber(1273)
              .unsure()
              .withNote(
                  "if the dump has that name in its lines SET collation_connection and ALTER"
                      + " DATABASE, write "
                      + MovedCollations.shared(usual, move).name()
                      + " for it");
      List<Step> steps =
          unfixed.stream()
              .filter(program -> program.object().unmodelled().isEmpty())
              .flatMap(program -> ProgramFix.steps(program, program.object(), move).stream())
              .toList();
      move.report(
          steps.isEmpty()
              ? finding
              : finding
                  .withNote("or else run the fix, which creates them again as they are")
                  .withFix(move.script(steps)));
    }
  }
}
