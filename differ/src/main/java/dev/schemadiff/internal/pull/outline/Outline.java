package dev.schemadiff.internal.pull.outline;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.internal.pull.outline.Written.Role;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.ObjectKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements of all the files, by the objects that they are about. */
public final class Outline {
  private final List<FileOutline> files = new ArrayList<>();
  private final Map<String, List<Written>> byName = new HashMap<>();
  private final ServerSettings server;
  private final @Nullable String loneDatabase;

  /**
   * Outlines the files.
   *
   * @param loneDatabase the files' name for the database of names that have none, if they name it
   * @param known the outlines of earlier rounds, to which this adds
   */
  public Outline(
      SchemaFiles schema,
      ServerSettings server,
      @Nullable String loneDatabase,
      Map<SchemaFile, FileOutline> known) {
    this.server = server;
    this.loneDatabase = loneDatabase;
    for (SchemaFile file : schema.files()) {
      files.add(known.computeIfAbsent(file, unknown -> new FileOutline(unknown, server)));
    }
    statements()
        .filter(statement -> statement.name() != null)
        .forEach(
            statement ->
                byName
                    .computeIfAbsent(
                        fold(requireNonNull(statement.name()).name()), key -> new ArrayList<>())
                    .add(statement));
  }

  public List<FileOutline> files() {
    return Collections.unmodifiableList(files);
  }

  public Stream<Written> statements() {
    return files.stream().flatMap(file -> file.statements().stream());
  }

  /** The name by which the files know an object's database, if they have one for it. */
  public @Nullable String databaseOf(ObjectName name) {
    return name.database() == null ? loneDatabase : name.database();
  }

  public boolean isIn(Written statement, @Nullable String database) {
    String own = statement.database();
    return own == null || database == null || server.stored(own).equals(database);
  }

  /**
   * All statements with an object's name, in the order in which they are read. Tables, views and
   * sequences share their names, so those of a view take in the table that stands in for it.
   */
  public List<Written> about(ObjectKind kind, ObjectName name) {
    return byName.getOrDefault(fold(name.name()), List.of()).stream()
        .filter(
            statement ->
                kind.isRelation() ? statement.kind().isRelation() : statement.kind() == kind)
        .filter(statement -> hasName(statement, kind, name.name()))
        .filter(statement -> isIn(statement, databaseOf(name)))
        .toList();
  }

  private boolean hasName(Written statement, ObjectKind kind, String name) {
    String written = requireNonNull(statement.name()).name();
    return new ObjectKey(kind, kind.isRelation() ? server.stored(written) : written)
        .equals(new ObjectKey(kind, name));
  }

  /** The CREATE that gives an object its present form, then the statements that alter it. */
  public List<Written> defining(ObjectKind kind, ObjectName name) {
    List<Written> all = about(kind, name).stream().filter(one -> one.kind() == kind).toList();
    Optional<Written> create =
        all.stream().filter(one -> one.is(Role.CREATE)).reduce((earlier, later) -> later);
    return create.isEmpty()
        ? List.of()
        : Stream.concat(
                create.stream(),
                all.stream().filter(one -> one.is(Role.ALTER) && !create.get().follows(one)))
            .toList();
  }
}
