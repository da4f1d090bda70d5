package dev.schemadiff.internal.pull;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.pull.edit.Mismatch;
import dev.schemadiff.internal.pull.edit.Round;
import dev.schemadiff.internal.pull.edit.Subject;
import dev.schemadiff.internal.pull.edit.ViewOrder;
import dev.schemadiff.internal.pull.edit.Workspace;
import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.internal.pull.outline.FileOutline;
import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.table.Precision;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Reading;
import dev.schemadiff.internal.read.WindowUse;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.source.RecordedFlavor;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings schema files up to a source, in memory, so that {@code schemadiff SOURCE FILES} finds no
 * difference.
 *
 * <p>It works in rounds. Each compares the files with the source, and edits what differs. An edit
 * can have effects beyond itself: without its PRIMARY KEY, a column is no longer NOT NULL. The next
 * round finds those as it finds any difference. An object that still differs after some rounds, or
 * whose edit the catalog refuses, is edited with less {@link Precision}. The last round edits
 * nothing, so the result has always been read back as equal.
 */
public final class Pull {
  private static final int ROUNDS_WITH_TOKENS = 3;
  private static final int MAX_EDITS_OF_AN_OBJECT = 6;
  private static final int MAX_ROUNDS = 200;

  /**
   * What a pull has come to.
   *
   * @param touched each object whose statements have been edited
   */
  public record Result(
      SchemaFiles files, Map<Subject, Outcome> touched, List<Diagnostic> warnings) {}

  /** What has become of an object. */
  public enum Outcome {
    ADDED,
    EDITED,
    /** Its statement has been written afresh, as no smaller edit would do. */
    REWRITTEN,
    REMOVED
  }

  private final SchemaSource source;
  private Options options;
  private SchemaFiles files;
  private Comparison comparison;
  private final Map<SchemaFile, FileOutline> outlines = new HashMap<>();
  private final Map<Subject, Precision> precisions = new HashMap<>();
  private final Map<Subject, Integer> editCounts = new HashMap<>();
  private final Map<Subject, Outcome> touched = new LinkedHashMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private Pull(SchemaSource source, SchemaFiles files, Options options) {
    this.source = source;
    this.files = files;
    this.options =
        options.with(
            changed -> {
              changed.allowEmpty = true;
              changed.windows = WindowUse.IGNORE;
            });
    comparison = firstComparison();
  }

  public static Result of(SchemaSource source, SchemaFiles files, Options options) {
    return DeepStack.call(
        () -> {
          Pull pull = new Pull(source, files, options);
          if (!options.allowEmpty()) {
            pull.requireSomethingInSource();
          }
          return pull.run();
        });
  }

  /** A source with one of the files' several databases says nothing of the others. */
  private Comparison firstComparison() {
    Reading reading = Reading.of(List.of(source, files.source()), options, false);
    Set<String> own = reading.sides().get(0).schema().databases().keySet();
    Set<String> written = reading.sides().get(1).schema().databases().keySet();
    if (!source.isDescription() || own.size() != 1 || written.size() < 2) {
      return Comparison.of(reading, options);
    }
    String database = source.databaseName().orElse(own.iterator().next());
    options = options.with(changed -> changed.database = database);
    return compare(files);
  }

  private Comparison compare(SchemaFiles version) {
    return Comparison.of(source, version.source(), options);
  }

  private void requireSomethingInSource() {
    if (comparison.old().isEmpty() && !comparison.target().isEmpty()) {
      throw Messages.error(
          Code.EMPTY_SCHEMA,
          source.name(),
          "it has no objects, so all would be removed from " + files.root() + "; ",
          SettingName.ALLOW_EMPTY,
          " says that this is meant");
    }
  }

  private Result run() {
    prepare();
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<Mismatch> mismatches = Mismatch.all(comparison);
      if (!Round.isDone(comparison, mismatches)) {
        edit(mismatches);
      } else if (!reorderViews()) {
        warnings.addAll(0, comparison.warnings());
        warnOfOldCollations();
        return new Result(files, touched, warnings.stream().distinct().toList());
      }
    }
    throw givenUp();
  }

  /**
   * Starts the files if there are none, and notes which of them the reader found not to be UTF-8.
   */
  private void prepare() {
    if (files.files().isEmpty()) {
      Path path = files.isFolder() ? files.root().resolve(RecordedFlavor.FILE) : files.root();
      String record = RecordedFlavor.text(comparison.flavor());
      files =
          files.with(
              List.of(
                  files
                      .newFile(path)
                      .withText(files.isFolder() ? record : record.replace("folder", "file"))));
    }
    Set<String> notUtf8 =
        comparison.reading().sides().get(1).warnings().stream()
            .filter(warning -> warning.code().equals(Names.word(Code.ASSUMED_ENCODING)))
            .flatMap(warning -> warning.source().stream())
            .collect(Collectors.toSet());
    files =
        files.with(
            files.files().stream()
                .map(file -> notUtf8.contains(file.name()) ? file.inWindows1252() : file)
                .toList());
  }

  private void edit(List<Mismatch> mismatches) {
    Workspace workspace = new Workspace(files, comparison, outlines);
    for (Mismatch mismatch : mismatches) {
      if (editCounts.getOrDefault(mismatch.subject(), 0) >= MAX_EDITS_OF_AN_OBJECT) {
        throw workspace.cannotEdit(mismatch, "no text for it reads back as the source has it");
      }
    }
    Round round = new Round(workspace, this::precisionFor);
    round.run(mismatches);
    if (workspace.edits().isEmpty() && round.edited().isEmpty()) {
      throw givenUp();
    }
    SchemaFiles next = workspace.edits().finish();
    Comparison before = comparison;
    try {
      comparison = compare(next);
    } catch (SchemaException refused) {
      coarsen(round.edited(), refused, next);
      return;
    }
    files = next;
    outlines.keySet().retainAll(new HashSet<>(files.files()));
    warnings.addAll(workspace.warnings());
    round.edited().forEach((subject, precision) -> count(subject, precision, before));
  }

  private Precision precisionFor(Subject subject) {
    return precisions.getOrDefault(subject, Precision.TOKENS);
  }

  private void count(Subject subject, Precision used, Comparison before) {
    boolean isWornOut = editCounts.merge(subject, 1, Integer::sum) >= ROUNDS_WITH_TOKENS;
    precisions.put(subject, isWornOut ? used.coarser() : used);
    Outcome outcome = used == Precision.STATEMENT ? Outcome.REWRITTEN : Outcome.EDITED;
    if (before.target().find(subject.kind(), subject.name()).isEmpty()) {
      outcome = Outcome.ADDED;
    } else if (before.old().find(subject.kind(), subject.name()).isEmpty()) {
      outcome = Outcome.REMOVED;
    }
    touched.merge(subject, outcome, (first, second) -> first == Outcome.EDITED ? second : first);
  }

  /**
   * Prepares to do a round again whose result was refused. The blame goes to the object on the
   * error's line, then to those that the error names, and last to all that were edited.
   */
  private void coarsen(Map<Subject, Precision> edited, SchemaException refused, SchemaFiles text) {
    Diagnostic error = refused.diagnostics().get(0);
    Optional<String> onLine = error.location().flatMap(location -> nameAt(location, text));
    List<Subject> open =
        edited.keySet().stream()
            .filter(subject -> edited.get(subject) != Precision.STATEMENT)
            .toList();
    List<Subject> blamed =
        Stream.<Predicate<String>>of(
                name -> onLine.filter(name::equalsIgnoreCase).isPresent(),
                name -> error.message().contains(quote(name)),
                name -> true)
            .map(test -> open.stream().filter(subject -> test.test(subject.name().name())).toList())
            .filter(subjects -> !subjects.isEmpty())
            .findFirst()
            .orElseThrow(
                () ->
                    Messages.error(
                        Code.NOT_SUPPORTED,
                        files.root(),
                        "nothing was written, as the edited files would be refused: ",
                        Messages.summary(refused),
                        ". Edit that object by hand, or leave it out with ",
                        SettingName.EXCLUDE));
    blamed.forEach(
        subject -> precisions.put(subject, requireNonNull(edited.get(subject)).coarser()));
  }

  private Optional<String> nameAt(SourceLocation location, SchemaFiles version) {
    try {
      return version.files().stream()
          .filter(file -> file.name().equals(location.file()))
          .flatMap(file -> new FileOutline(file, comparison.server()).statements().stream())
          .takeWhile(statement -> statement.location().line() <= location.line())
          .reduce((earlier, later) -> later)
          .map(Written::name)
          .map(ObjectName::name);
    } catch (SchemaException doesNotParse) {
      return Optional.empty();
    }
  }

  /** Returns whether it has moved a view, so that the files must be read back once more. */
  private boolean reorderViews() {
    boolean mayMatter =
        touched.entrySet().stream()
            .anyMatch(
                one -> one.getKey().kind() == ObjectKind.VIEW && one.getValue() != Outcome.REMOVED);
    if (!mayMatter) {
      return false;
    }
    Workspace workspace = new Workspace(files, comparison, outlines);
    Set<Subject> moved = new HashSet<>(touched.keySet());
    ViewOrder.restore(workspace, moved);
    if (workspace.edits().isEmpty()) {
      return false;
    }
    moved.forEach(subject -> touched.putIfAbsent(subject, Outcome.EDITED));
    files = workspace.edits().finish();
    comparison = compare(files);
    return true;
  }

  private void warnOfOldCollations() {
    for (Named<Routine> routine : comparison.old().all(Routine.class)) {
      if (!comparison
          .target()
          .find(routine.object().kind(), routine.name())
          .equals(Optional.of(routine.object()))) {
        warnings.add(
            Messages.warning(
                Code.ASSUMED_COLLATION,
                source.name(),
                routine.object().key()
                    + " has an earlier default of its database for its parameters and variables,"
                    + " which the files cannot say; a plan creates it again"));
      }
    }
  }

  private SchemaException givenUp() {
    return Messages.error(
        Code.NOT_SUPPORTED,
        files.root(),
        "nothing was written, as no edit makes this equal to "
            + source.name()
            + "; comparing the two shows what differs");
  }
}
