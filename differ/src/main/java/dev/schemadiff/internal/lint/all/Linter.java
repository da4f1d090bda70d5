package dev.schemadiff.internal.lint.all;

import dev.schemadiff.Level;
import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.internal.lint.suppress.Baseline;
import dev.schemadiff.internal.lint.upgrade.UpgradeReport;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.internal.window.PartitionWindows;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Runs the rules on a source, and decides what becomes of each finding: its level and its place,
 * and whether a comment ignores it or the baseline accepts it.
 */
public final class Linter {
  private final Options options;
  private final Baseline baseline;

  /** Reads the baseline, so that a wrong one is refused before any work is done. */
  public Linter(Options options) {
    this.options = options.with(changed -> changed.keepsJournal = true);
    Path file = options.lint().baseline();
    this.baseline = file == null ? Baseline.NONE : Baseline.read(file);
  }

  /** The options with which to read a source, so that its findings can be given their places. */
  public Options options() {
    return options;
  }

  public LintResult lint(SchemaSource source) {
    Reading reading = Reading.of(List.of(source), options, false);
    Side side = reading.sides().get(0);
    List<Diagnostic> warnings = new ArrayList<>(side.warnings());
    if (side.schema().isEmpty()) {
      warnings.add(
          Messages.warning(
              Code.EMPTY_SCHEMA, source.name(), "it defines nothing, so there is nothing to lint"));
    }
    UpgradeReport.checkSourceFlavor(source, reading.server().flavor(), options)
        .ifPresent(warnings::add);
    // A hint that does not fit its table is an error here, as it is for a plan.
    Selection selection = new Selection(options, reading.server().flavor(), warning -> {});
    new PartitionWindows(reading, options, selection::selects, warnings::add).ofOnly(side.schema());
    Scope scope = new Scope(side, reading.isQualified(), reading.server(), options, warnings::add);
    Sieve sieve = new Sieve(side, reading.server(), options, baseline);
    scope.inspect(reading.server(), object -> true).forEach(sieve::add);
    sieve.comments().faults(file -> true).forEach(sieve::add);
    if (!source.isHistory() && scope.isEverything()) {
      sieve.comments().unused(this::isLookedFor).forEach(sieve::report);
    }
    sieve.checkBaseline(entry -> isLookedFor(entry.rule()) && scope.includes(entry.subject()));
    return sieve.result(warnings);
  }

  /** Whether {@link #lint} would have found what a rule finds. An unknown rule finds nothing. */
  private boolean isLookedFor(String name) {
    return Rules.named(name)
        .map(
            rule ->
                rule.levelIn(options.lint()) != Level.OFF
                    && switch (rule.group()) {
                      case HISTORY, CHANGES -> false;
                      case UPGRADE -> options.lint().target() != null;
                      default -> true;
                    })
        .orElse(true);
  }

  /**
   * The findings that {@code fresh} has and {@code old} has not, to be passed to {@link #settle}.
   * Both must have been read with {@link #options}.
   */
  public List<Finding> introduced(Side old, Side fresh, ServerSettings server) {
    return introduced(old, fresh, server, object -> true);
  }

  /** The same where it is known that only some objects can have new findings. */
  public List<Finding> introduced(
      Side old, Side fresh, ServerSettings server, Predicate<SchemaObject> affected) {
    boolean namesDatabases =
        old.schema().databases().size() > 1 || fresh.schema().databases().size() > 1;
    List<Finding> before = new ArrayList<>();
    List<Finding> after =
        new ArrayList<>(
            new Scope(fresh, namesDatabases, server, options, warning -> {})
                .inspect(server, affected));
    if (!after.isEmpty()) {
      before.addAll(
          new Scope(old, namesDatabases, server, options, warning -> {}).inspect(server, affected));
    }
    // The new side's journal has the old side's own files, if it has gone on from their replay.
    Set<String> oldFiles = new HashSet<>();
    Set<String> oldMigrations = new HashSet<>();
    for (Journal.Script script :
        old.source().isHistory() ? old.journal().scripts() : List.<Journal.Script>of()) {
      oldFiles.add(script.name());
      oldMigrations.add(inSource(script.name(), old));
    }
    Predicate<String> isNew =
        file -> !oldFiles.contains(file) && !oldMigrations.contains(inSource(file, fresh));
    Sieve sieve = new Sieve(fresh, server, options, baseline);
    after.addAll(sieve.comments().faults(isNew));
    if (!old.source().isHistory()) {
      before.addAll(new Sieve(old, server, options, baseline).comments().faults(file -> true));
    }
    return NewFindings.of(old, before, fresh, after).stream()
        .map(finding -> sieve.places().placeIn(isNew, finding))
        .toList();
  }

  /** The name of a file within its source, which is the same in two copies of a folder. */
  private static String inSource(String file, Side side) {
    String folder = side.source().name();
    return file.startsWith(folder) ? file.substring(folder.length()) : Places.fileName(file);
  }

  /**
   * Applies the levels, the ignore comments of {@code side} and the baseline to findings of any
   * rules. The result has the warnings of {@code side}.
   */
  public LintResult settle(List<Finding> findings, Side side, ServerSettings server) {
    Sieve sieve = new Sieve(side, server, options, baseline);
    findings.forEach(sieve::add);
    sieve.checkBaseline(entry -> false);
    return sieve.result(side.warnings());
  }
}
