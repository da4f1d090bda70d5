package dev.schemadiff.internal.lint.place;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.internal.catalog.Journal;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds where a subject is defined, from the journal of a source. In a history that is the
 * statement that has brought it in, whatever it has been renamed to since.
 */
public final class Places {
  /**
   * How an object or a part was first called, and the file that has created it. No rename changes
   * that.
   */
  public record Creation(String file, Subject subject) {}

  /** The versions of one object, the oldest first. */
  private record Life(Subject first, List<Version> versions) {
    Life(Subject first) {
      this(first, new ArrayList<>());
    }
  }

  private final Side side;
  private boolean hasReadJournal;
  private final Map<Subject, Life> lives = new HashMap<>();

  private final Map<String, Span> databases = new LinkedHashMap<>();

  /** The statements of each file, and for those that have been asked for, by their first lines. */
  private final Map<String, List<Located<Statement>>> statements = new LinkedHashMap<>();

  private final Map<String, NavigableMap<Integer, Located<Statement>>> byLine = new HashMap<>();

  public Places(Side side) {
    this.side = side;
  }

  /** Most reviews have no finding to place, so the journal is read only at the first question. */
  private void readJournal() {
    if (hasReadJournal) {
      return;
    }
    hasReadJournal = true;
    for (Journal.Entry entry : side.journal().entries()) {
      statements
          .computeIfAbsent(entry.statement().at().batch().file(), file -> new ArrayList<>())
          .add(entry.statement());
      follow(entry);
    }
  }

  /** The name of a file without its folder. */
  public static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  private void follow(Journal.Entry entry) {
    if (entry.statement().value() instanceof Statement.CreateDatabase create) {
      databases.put(create.name(), entry.statement().at());
    } else if (entry.statement().value() instanceof Statement.AlterDatabase alter) {
      databases.put(Objects.toString(alter.name(), ""), entry.statement().at());
    }
    Set<List<Version>> edited = Collections.newSetFromMap(new IdentityHashMap<>(4));
    Life removed = null;
    SchemaObject gone = null;
    for (Journal.Edit edit : entry.edits()) {
      SchemaObject after = edit.after();
      if (after == null) {
        gone = requireNonNull(edit.before());
        removed = lives.remove(Subject.of(gone.kind(), edit.name()));
        continue;
      }
      Subject subject = Subject.of(after.kind(), edit.name());
      SchemaObject before = edit.before();
      if (before == null && removed != null && renames(entry.statement().value())) {
        lives.put(subject, removed);
        before = gone;
      }
      removed = null;
      List<Version> versions = lives.computeIfAbsent(subject, Life::new).versions();
      // One statement may edit an object twice, as when it alters a table and then renames it.
      if (!edited.add(versions)) {
        before = versions.remove(versions.size() - 1).before();
      }
      versions.add(new Version(entry.statement(), before, after));
    }
  }

  private static boolean renames(Statement statement) {
    return statement instanceof Statement.RenameTables
        || statement instanceof Statement.AlterTable
        || statement instanceof Statement.AlterEvent;
  }

  /** A subject leaves out the name of a source's only database, which the journal may have. */
  private Optional<Life> lifeOf(Subject subject) {
    readJournal();
    Subject inJournal = new Subject(subject.kind(), subject.nameIn(side.schema()), null);
    return Optional.ofNullable(lives.get(inJournal))
        .or(() -> Optional.ofNullable(lives.get(subject.whole())));
  }

  /** What each statement has made of an object, the oldest first. */
  public List<Version> versionsOf(Subject subject) {
    return lifeOf(subject).map(Life::versions).orElse(List.of());
  }

  /** The finding with the text that it points at, where that can be found. */
  public Finding place(Finding finding) {
    if (finding.span() != null) {
      return finding;
    }
    Location line = finding.location();
    Optional<Span> span =
        line != null
            ? statementAt(line).flatMap(statement -> statement.at().line(line.line()))
            : lifeOf(finding.subject())
                .map(life -> definition(finding, life.versions()))
                .or(() -> database(finding.subject()));
    return span.map(finding::at).orElse(finding);
  }

  /** The last CREATE or ALTER DATABASE of a subject that is a database. */
  private Optional<Span> database(Subject subject) {
    readJournal();
    String name = subject.name().name();
    if (!subject.kind().equals(Subject.DATABASE)) {
      return Optional.empty();
    }
    return name.isEmpty()
        ? databases.values().stream().reduce((earlier, later) -> later)
        : Optional.ofNullable(databases.get(name));
  }

  private Span definition(Finding finding, List<Version> versions) {
    Optional<Version> cause = cause(finding, versions);
    Optional<Span> part =
        trail(finding.subject(), versions).map(trail -> trail.definitions().get(0));
    if (cause.isPresent()) {
      Span statement = cause.get().statement().at();
      return part.filter(statement::contains).orElseGet(cause.get()::name);
    }
    return part.orElseGet(
        () ->
            versions.stream()
                .filter(Version::defines)
                .reduce((earlier, later) -> later)
                .orElse(versions.get(0))
                .name());
  }

  /** The version from which on the table has been as {@link Finding#since} says. */
  private static Optional<Version> cause(Finding finding, List<Version> versions) {
    Predicate<Table> holds = finding.cause();
    Version earliest = null;
    for (int i = versions.size() - 1; holds != null && i >= 0; i--) {
      if (!(versions.get(i).after() instanceof Table table && holds.test(table))) {
        break;
      }
      earliest = versions.get(i);
    }
    return Optional.ofNullable(earliest);
  }

  private static Optional<PartTrail> trail(Subject subject, List<Version> versions) {
    return Optional.ofNullable(subject.part()).flatMap(part -> PartTrail.of(part, versions));
  }

  /**
   * All the text at which a comment can silence a finding. For a finding that has no place of its
   * own, that is each definition of its part, or each statement on its object.
   */
  public List<Span> textOf(Finding finding) {
    Span placed = place(finding).span();
    List<Span> spans = new ArrayList<>(Stream.ofNullable(placed).toList());
    if (finding.span() == null && finding.location() == null) {
      List<Version> versions = lifeOf(finding.subject()).map(Life::versions).orElse(List.of());
      Optional<PartTrail> trail =
          versions.isEmpty() ? Optional.empty() : trail(finding.subject(), versions);
      if (trail.isPresent()) {
        spans.addAll(trail.get().definitions());
      } else {
        versions.stream()
            .filter(Version::isOwn)
            .forEach(version -> spans.add(version.statement().at()));
      }
    }
    return spans;
  }

  /**
   * The finding, pointing into one of some files if a statement there has changed its object. A
   * column that was defined long ago may get a finding from a new migration that converts its
   * table.
   */
  public Finding placeIn(Predicate<String> files, Finding finding) {
    Span usual = place(finding).span();
    if (usual == null || files.test(usual.batch().file())) {
      return finding;
    }
    return lifeOf(finding.subject()).stream()
        .flatMap(life -> life.versions().stream())
        .map(version -> version.statement().at())
        .filter(statement -> files.test(statement.batch().file()))
        .reduce((earlier, later) -> later)
        .map(finding::at)
        .orElse(finding);
  }

  public Optional<Creation> creationOf(Subject subject) {
    return lifeOf(subject)
        .flatMap(
            life -> {
              Subject.Part part = subject.part();
              if (part == null) {
                return Optional.of(creation(life.versions().get(0).statement().at(), life.first()));
              }
              return PartTrail.of(part, life.versions())
                  .map(
                      trail ->
                          creation(
                              trail.creation(), life.first().with(part.kind(), trail.firstName())));
            });
  }

  private static Creation creation(Span statement, Subject subject) {
    return new Creation(fileName(statement.batch().file()), subject);
  }

  /** The statement that has some of its text on a line, if it is one that the catalog has run. */
  public Optional<Located<Statement>> statementAt(Location line) {
    return Optional.ofNullable(
            byLine.computeIfAbsent(line.file(), this::sorted).floorEntry(line.line()))
        .map(Map.Entry::getValue)
        .filter(statement -> statement.at().lastLine() >= line.line());
  }

  /** A statement that a procedure has run stands within the CREATE PROCEDURE, which comes first. */
  private NavigableMap<Integer, Located<Statement>> sorted(String file) {
    readJournal();
    NavigableMap<Integer, Located<Statement>> sorted = new TreeMap<>();
    for (Located<Statement> statement : statements.getOrDefault(file, List.of())) {
      int line = statement.at().location().line();
      Map.Entry<Integer, Located<Statement>> outer = sorted.floorEntry(line);
      if (outer == null || outer.getValue().at().lastLine() < statement.at().lastLine()) {
        sorted.put(line, statement);
      }
    }
    return sorted;
  }

  /** The files in the order in which they were run. */
  public List<String> files() {
    readJournal();
    Set<String> files = new LinkedHashSet<>();
    side.journal().scripts().forEach(script -> files.add(script.name()));
    files.addAll(statements.keySet());
    return List.copyOf(files);
  }
}
