package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.align.LikelyRenames;
import dev.schemadiff.internal.assess.risk.BrokenPrograms;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.rows.RowWork;
import dev.schemadiff.internal.plan.schema.Planner;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.skip.Expiry;
import dev.schemadiff.internal.skip.LosslessComparison;
import dev.schemadiff.internal.window.PartitionWindows;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.syntax.Statement.IfPresent;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Notice;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work behind a public {@code Plan}: a comparison, the steps that make its changes, and their
 * script, which has passed the self-check.
 */
public record Migration(
    Comparison comparison, List<Step> steps, ScriptWriter writer, String script) {
  /**
   * Plans a comparison, adds what the server's variables and the account's privileges call for, and
   * writes and checks the script.
   *
   * @param spellOutDefaults whether new tables state their collations even where the source does
   *     not
   */
  public static Migration of(Comparison comparison, boolean spellOutDefaults) {
    return DeepStack.call(
        () ->
            planned(
                comparison.options().skipsDestructive()
                    ? LosslessComparison.of(
                        comparison, trimmed -> steps(trimmed, null, spellOutDefaults))
                    : comparison,
                spellOutDefaults));
  }

  private static Migration planned(Comparison comparison, boolean spellOutDefaults) {
    RowWork rows = RowWork.of(comparison).orElse(null);
    List<Step> steps = steps(comparison, rows, spellOutDefaults);
    steps = VariableOverrides.fit(steps, comparison.target(), comparison.server().variables());
    Definers definers = Definers.of(BrokenPrograms.mark(steps, comparison), comparison);
    steps = Privileges.mark(definers.steps(), comparison);
    steps.forEach(StoredPasswords::requireNoneIn);
    comparison.options().demands().requireKnownTo(comparison.flavor());
    Migration migration = written(comparison, steps, Map.of());
    if (comparison.options().skipsDestructive() && !migration.unwantedLosses().isEmpty()) {
      throw new Stopped(
          Message.of(
              SettingName.SKIP_DESTRUCTIVE, " cannot part these losses from the other changes"),
          migration.unwantedLosses());
    }
    if (comparison.options().selfCheck()) {
      SelfCheck.verify(
          migration.script(), comparison.old(), definers.target(), comparison.server());
    }
    return rows == null ? migration : migration.withWarnings(rows.warnings());
  }

  private static List<Step> steps(
      Comparison comparison, @Nullable RowWork rows, boolean spellOutDefaults) {
    boolean renamesNothing =
        comparison.renames().tables().isEmpty() && comparison.renames().columns().isEmpty();
    boolean writesRows = rows != null && rows.writesRows();
    if (renamesNothing && !writesRows && Equivalence.same(comparison.old(), comparison.target())) {
      return List.of();
    }
    return new Planner(
            comparison.old(),
            comparison.target(),
            comparison.renames(),
            comparison.server(),
            comparison.options(),
            spellOutDefaults)
        .withRows(rows)
        .plan();
  }

  private static Migration written(
      Comparison comparison, List<Step> steps, Map<ObjectName, TableSize> sizes) {
    ScriptWriter writer =
        new ScriptWriter(comparison.server(), comparison.options().demands(), sizes);
    String sources =
        comparison.reading().sides().stream()
            .map(side -> side.source().name())
            .collect(joining(" -> "));
    return new Migration(
        comparison,
        steps,
        writer,
        steps.isEmpty()
            ? ""
            : header(sources, comparison.reading())
                + remarks(comparison)
                + "\n"
                + writer.script(steps));
  }

  /**
   * This migration with CREATE OR REPLACE for these views. The old schema lacks them, but a
   * repeatable migration may have created them on a database in use.
   */
  public Migration replacing(Set<ObjectName> views) {
    return written(
        comparison,
        steps.stream()
            .map(
                step ->
                    step.statement() instanceof CreateView create && views.contains(create.name())
                        ? step.withStatement(
                            new CreateView(create.name(), IfPresent.REPLACE, false, create.view()))
                        : step)
            .toList(),
        Map.of());
  }

  /** The old names of the tables that the steps work on. */
  public Set<ObjectName> tables() {
    Map<ObjectName, ObjectName> oldNames = new HashMap<>();
    comparison.renames().tables().forEach((from, to) -> oldNames.put(to, from));
    return steps.stream()
        .flatMap(step -> step.table().stream())
        .map(name -> oldNames.getOrDefault(name, name))
        .collect(Collectors.toSet());
  }

  /** This migration with the sizes of its tables, by their old names, in its comments. */
  public Migration withSizes(Map<ObjectName, TableSize> sizes) {
    Map<ObjectName, TableSize> renamed = new HashMap<>();
    sizes.forEach(
        (name, size) -> renamed.put(comparison.renames().tables().getOrDefault(name, name), size));
    return written(comparison, steps, renamed);
  }

  /** This migration with more for its user to know. */
  public Migration withWarnings(List<Diagnostic> more) {
    Comparison warned =
        new Comparison(
            comparison.reading(),
            comparison.options(),
            comparison.old(),
            comparison.fresh(),
            comparison.target(),
            comparison.renames(),
            Stream.concat(comparison.warnings().stream(), more.stream()).toList());
    return new Migration(warned, steps, writer, script);
  }

  public List<Assessment> assessments() {
    return steps.stream().map(writer::assess).toList();
  }

  /** Such as {@code 3 statements: 1 destructive, 2 blocking}. */
  public String summary() {
    List<Assessment> all = assessments();
    StringJoiner counts = new StringJoiner(", ").setEmptyValue("safe");
    for (Assessment.Concern concern : Assessment.Concern.values()) {
      long count = all.stream().filter(assessed -> !assessed.reasons(concern).isEmpty()).count();
      if (count > 0) {
        counts.add(count + " " + Names.word(concern).replace('-', ' '));
      }
    }
    return steps.size() + (steps.size() == 1 ? " statement: " : " statements: ") + counts;
  }

  /**
   * Stops a plan that would fail halfway. One cause is a table without a primary key on a server
   * that requires one. The other is an account that may drop a trigger, say, but not create it
   * again. If the account that has read the old schema may not even start the plan, another one
   * must be meant to run it, and the privileges which that one needs are returned as warnings.
   */
  public List<Diagnostic> requireFinishable() {
    VariableOverrides.requirePrimaryKeys(steps, comparison.target());
    List<Privileges.Lack> lacks =
        steps.stream().flatMap(step -> Privileges.lackFor(step, comparison).stream()).toList();
    List<Message> reasons = lacks.stream().map(Privileges.Lack::reason).toList();
    if (lacks.stream().anyMatch(Privileges.Lack::mayRun)) {
      throw new Stopped(
          Message.of(
              "this account could not finish the migration; if another is to run it, connect as"
                  + " that one"),
          reasons);
    }
    return reasons.stream()
        .map(reason -> Messages.warning(Code.MISSING_PRIVILEGE, Messages.PROGRAM, reason))
        .toList();
  }

  /** Stops a plan that has any of these concerns. */
  public void requireNone(List<Assessment.Concern> concerns) {
    List<String> reasons =
        concerns.stream()
            .flatMap(
                concern ->
                    reasons(concern).stream().map(reason -> Names.word(concern) + ": " + reason))
            .toList();
    if (!reasons.isEmpty()) {
      throw new Stopped(
          Message.of("the migration has what ", SettingName.FAIL_ON, " names"), reasons);
    }
  }

  private List<String> reasons(Assessment.Concern concern) {
    return assessments().stream().flatMap(assessed -> assessed.reasons(concern).stream()).toList();
  }

  /** The comments that follow the first line of a script: its date, and what it leaves out. */
  public static String remarks(Comparison comparison) {
    return Stream.concat(
            PartitionWindows.dateNote(comparison.fresh(), comparison.options()).stream(),
            skipped(comparison).stream())
        .map(remark -> Quoting.comment(remark) + "\n")
        .collect(joining());
  }

  static String header(String sources, Reading reading) {
    return Quoting.comment(
            "schemadiff: "
                + sources
                + ", for "
                + reading.server().flavor()
                + " ("
                + reading.flavorOrigin()
                + ")")
        + "\n";
  }

  /** What it leaves out so as to discard no data. */
  public List<String> skipped() {
    return skipped(comparison);
  }

  private static List<String> skipped(Comparison comparison) {
    return comparison.warnings().stream()
        .filter(warning -> Notice.from(warning).kind() == Code.SKIPPED_CHANGE)
        .map(Diagnostic::message)
        .toList();
  }

  /** The ways in which it discards data. */
  public List<String> losses() {
    return reasons(Assessment.Concern.DESTRUCTIVE);
  }

  /** Its losses, without the expired partitions if their drop is allowed. */
  private List<String> unwantedLosses() {
    return lossesBut(loss -> Expiry.allows(loss, comparison));
  }

  private List<String> lossesBut(Predicate<Risk> isLeftOut) {
    return assessments().stream()
        .map(
            assessed ->
                new Assessment(
                    assessed.step(),
                    assessed.risks().stream().filter(isLeftOut.negate()).toList(),
                    assessed.cost(),
                    assessed.size()))
        .flatMap(assessed -> assessed.reasons(Assessment.Concern.DESTRUCTIVE).stream())
        .toList();
  }

  /**
   * Stops a plan for which the permission to drop expired partitions is all that is missing. A
   * front end that has this setting calls it before {@link #requireNoLoss}, whose cure allows far
   * more.
   */
  public void requireExpiryAllowed() {
    List<String> losses = unwantedLosses();
    if (!losses.isEmpty() && lossesBut(loss -> Expiry.explains(loss, comparison)).isEmpty()) {
      throw new Stopped(
          Message.of(
              "the migration would discard the rows of expired partitions; ",
              SettingName.SKIP_DESTRUCTIVE,
              " leaves that out, and ",
              SettingName.ALLOW_EXPIRED,
              " lets it through, and no other loss"),
          losses);
    }
  }

  /** The renames that would keep data which it discards, as the option takes them. */
  public List<String> likelyRenames() {
    return steps.isEmpty()
        ? List.of()
        : LikelyRenames.in(comparison).stream().map(likely -> likely.rename().toString()).toList();
  }

  /** Stops a plan that discards data. {@code permission} is how the user would let it through. */
  public void requireNoLoss(Object permission) {
    List<String> losses = unwantedLosses();
    if (losses.isEmpty()) {
      return;
    }
    List<String> renames = likelyRenames();
    Message cure =
        renames.isEmpty()
            ? Message.of()
            : Message.of(
                renames.size() == 1 ? "if this is a rename, " : "if these are renames, ",
                SettingName.RENAME.with(String.join(",", renames)),
                " keeps it; if not, ");
    throw new Stopped(
        Message.of("the migration would discard data; ", cure, permission, " lets it through"),
        losses);
  }
}
