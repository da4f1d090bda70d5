package dev.schemadiff.internal.lint.all;

import dev.schemadiff.internal.align.Selection;
import dev.schemadiff.internal.align.UncomparedObjects;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.internal.read.Side;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The part of a source that the rules look at: all but what {@code --include} and {@code --exclude}
 * leave out, and a migration tool's own tables.
 */
final class Scope {
  private final Side side;
  private final Options options;
  private final Schema whole;
  private final Schema selected;

  /**
   * @param namesDatabases false to leave out the name of the source's only database, so that a
   *     finding is the same for a file, a dump and the live database
   */
  Scope(
      Side side,
      boolean namesDatabases,
      ServerSettings server,
      Options options,
      Consumer<Diagnostic> warnings) {
    this.side = side;
    this.options = options;
    Collection<Database> databases = side.schema().databases().values();
    whole =
        namesDatabases || databases.isEmpty()
            ? side.schema()
            : new Schema(Map.of(Schema.UNNAMED, databases.iterator().next()));
    Selection selection = new Selection(options, server.flavor(), warnings);
    selection.checkIncludes(List.of(whole));
    selected =
        new UncomparedObjects(List.of(side), List.of(whole), options, warnings)
            .removeFrom(whole)
            .mapDatabases(
                (name, database) ->
                    database.withObjects(
                        database.objects().values().stream()
                            .filter(
                                object ->
                                    selection.selects(Schema.nameIn(name, object.name()), object))
                            .toList()));
  }

  /** What the rules find, before levels, comments and the baseline have had their say. */
  List<Finding> inspect(ServerSettings server, Predicate<SchemaObject> wanted) {
    Schema part =
        selected.mapDatabases(
            (name, database) ->
                database.withObjects(database.objects().values().stream().filter(wanted).toList()));
    Inspection inspection = new Inspection(side, whole, part, server, options);
    for (Inspector inspector : Rules.INSPECTORS) {
      if (inspector.rules().stream().anyMatch(inspection::isOn)) {
        inspector.inspect(inspection);
      }
    }
    return inspection.findings().stream()
        .filter(finding -> inspection.isOn(finding.rule()) && includes(finding.subject()))
        .toList();
  }

  boolean includes(Subject subject) {
    if (subject.kind().equals(Subject.FILE)) {
      return true;
    }
    Optional<ObjectKind> kind = subject.objectKind();
    if (kind.isPresent() && whole.find(kind.get(), subject.name()).isPresent()) {
      return selected.find(kind.get(), subject.name()).isPresent();
    }
    return kind.filter(side.source().hiddenKinds()::containsKey).isEmpty()
        && options.selects(pattern -> pattern.matches(subject.kind(), subject.name()));
  }

  boolean isEverything() {
    return options.included().isEmpty() && options.excluded().isEmpty();
  }
}
