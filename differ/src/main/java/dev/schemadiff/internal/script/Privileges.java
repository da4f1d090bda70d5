package dev.schemadiff.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.source.Account;
import dev.schemadiff.model.internal.syntax.Statement.CreateRoutine;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the views and programs that the account which has read OLD could not create. MySQL replaces
 * a trigger by dropping it first, so this would leave none at all (error 1227):
 *
 * <pre>DROP TRIGGER tidy; CREATE DEFINER=other@localhost TRIGGER tidy ...</pre>
 */
final class Privileges {
  /**
   * Why a step would fail.
   *
   * @param mayRun whether the account may change such objects at all. One that only reads is not
   *     the one that will run the plan.
   */
  record Lack(Message reason, boolean mayRun) {}

  private static final SettingName.Mention DEFINER_CURRENT = SettingName.DEFINER.with("current");

  private final Comparison comparison;
  private final Account account;

  private Privileges(Comparison comparison, Account account) {
    this.comparison = comparison;
    this.account = account;
  }

  static Optional<Lack> lackFor(Step step, Comparison comparison) {
    return comparison
        .reading()
        .sides()
        .get(0)
        .source()
        .account()
        .flatMap(
            account ->
                ProgramStatement.of(step.statement())
                    .flatMap(
                        statement -> new Privileges(comparison, account).find(statement, step)));
  }

  /** The steps, with a comment on each that the account could not run. */
  static List<Step> mark(List<Step> steps, Comparison comparison) {
    return steps.stream()
        .map(
            step ->
                step.remarking(
                    Step.Topic.NOTE,
                    lackFor(step, comparison).stream()
                        .map(
                            lack -> "Take care: " + lack.reason().text(FlagSpelling.INSTANCE) + ".")
                        .toList()))
        .toList();
  }

  private Optional<Lack> find(ProgramStatement statement, Step step) {
    ObjectKind kind = statement.kind();
    String database =
        requireNonNullElse(
            statement.name().database(), comparison.loneDatabase().orElse(Schema.UNNAMED));
    boolean creates = account.creates().getOrDefault(database, Set.of()).contains(kind);
    boolean drops = account.drops().getOrDefault(database, Set.of()).contains(kind);
    boolean dropsOnly =
        drops && !creates && comparison.old().find(kind, statement.name()).isPresent();
    return why(statement, step)
        .or(
            () ->
                dropsOnly
                    ? Optional.of(
                        Message.of("it may drop it, but lacks the privilege to create it"))
                    : Optional.empty())
        .map(
            why ->
                new Lack(
                    Message.of(
                        account.name()
                            + " cannot create "
                            + kind.noun()
                            + " "
                            + statement.name()
                            + ": ",
                        why),
                    creates || dropsOnly))
        .or(() -> doubt(statement));
  }

  /** Only a trigger can be dropped by an account that may not name its definer. */
  private Optional<Lack> doubt(ProgramStatement statement) {
    boolean isUnsure =
        statement.kind() == ObjectKind.TRIGGER
            && namesAnother(statement)
            && account.limits().areUnsure();
    return isUnsure
        ? Optional.of(
            new Lack(
                Message.of(
                    account.name()
                        + " can create trigger "
                        + statement.name()
                        + " only if "
                        + statement.definer()
                        + " exists and is no system account, which it cannot look up; ",
                    DEFINER_CURRENT,
                    " is safe"),
                false))
        : Optional.empty();
  }

  private boolean namesAnother(ProgramStatement statement) {
    String definer = statement.definer();
    return definer != null && !definer.startsWith("CURRENT_") && !definer.equals(account.name());
  }

  private Optional<Message> why(ProgramStatement statement, Step step) {
    String definer = statement.definer();
    Optional<String> lacking = Optional.ofNullable(definer).flatMap(account.limits()::lackFor);
    if (namesAnother(statement) && (!account.namesAnyDefiner() || lacking.isPresent())) {
      return Optional.of(
          Message.of(
              "it may not name "
                  + definer
                  + " as definer"
                  + lacking
                      .filter(unused -> account.namesAnyDefiner())
                      .map(privilege -> " without " + privilege)
                      .orElse("")
                  + "; ",
              DEFINER_CURRENT,
              " makes it the definer itself"));
    }
    boolean isLogged =
        statement.kind() == ObjectKind.TRIGGER || statement.kind() == ObjectKind.FUNCTION;
    if (!account.guardsBinaryLog() || !isLogged) {
      return Optional.empty();
    }
    if (!account.passesBinaryLog().contains(statement.kind())) {
      return Optional.of(
          Message.of(
              "while the binary log is on, that takes SUPER or"
                  + " log_bin_trust_function_creators=ON"));
    }
    return step.statement() instanceof CreateRoutine create && !isSafeToLog(create.routine())
        ? Optional.of(
            Message.of(
                "while the binary log is on, a function must be DETERMINISTIC, NO SQL or READS SQL"
                    + " DATA"))
        : Optional.empty();
  }

  private static boolean isSafeToLog(Routine function) {
    Routine.Access access = function.characteristics().access();
    return function.deterministic()
        || access == Routine.Access.NO_SQL
        || access == Routine.Access.READS_SQL_DATA;
  }
}
