package dev.schemadiff.jpa;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.Change;
import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.jpa.internal.export.ExportedFile;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The schema that Hibernate has made of some {@link Entities}. An instance is immutable. */
public final class EntitySchema {
  private final String name;
  private final String ddl;
  private final List<Diagnostic> diagnostics;
  private final Map<String, List<String>> entities;

  EntitySchema(String name, String ddl, List<Diagnostic> diagnostics) {
    this.name = name;
    this.ddl = ddl;
    this.diagnostics = List.copyOf(diagnostics);
    this.entities = ExportedFile.entitiesByTable(ddl);
  }

  /** Whether a path is a file that holds the {@link #ddl} of an export. */
  public static boolean isExport(Path path) {
    return Files.isRegularFile(path) && ExportedFile.isStartOf(ScriptFile.of(path).head());
  }

  /**
   * Reads a file that holds the {@link #ddl} of an earlier export.
   *
   * @throws dev.schemadiff.model.SchemaException if it cannot be read, or holds something else
   */
  public static EntitySchema read(Path file) {
    String ddl = new String(ScriptFile.of(file).bytesInFull(), UTF_8);
    if (!ExportedFile.isStartOf(ddl)) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          file,
          "this file was not exported from entities; read it as any other file of SQL");
    }
    return new EntitySchema(file.toString(), ddl, List.of());
  }

  /**
   * Hibernate's statements. Comments record the flavor, the entities of each table and the tables
   * of each id generator, so the text serves every command as {@link #source} does.
   */
  public String ddl() {
    return ddl;
  }

  /**
   * The schema to compare. As the new one of a comparison, it keeps what the entities do not
   * mention: see {@link dev.schemadiff.SchemaDiff#withEntities}.
   */
  public Source source() {
    return Source.ofText(name, ddl);
  }

  /**
   * The entities that a table or sequence serves, such as {@code com.example.Order}. The table of a
   * collection has its attribute, such as {@code com.example.Order.tags}. The list is empty if the
   * entities have no such table.
   */
  public List<String> entitiesOf(String table) {
    return entities.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(table))
        .min(Comparator.comparing(entry -> !entry.getKey().equals(table)))
        .map(Map.Entry::getValue)
        .orElse(List.of());
  }

  /**
   * The entities of the table that is created in a line of the {@link #ddl}, as for the location of
   * an error. Lines are counted from 1, and the list is empty for any other statement.
   */
  public List<String> entitiesAt(int line) {
    return ExportedFile.entitiesAt(ddl, line);
  }

  /**
   * A line for each change of a plan towards this schema, such as {@code com.example.User: add
   * column `locale` to table `users`}.
   */
  public List<String> describe(Plan plan) {
    return plan.steps().stream()
        .flatMap(step -> step.changes().stream())
        .map(this::describe)
        .distinct()
        .toList();
  }

  private String describe(Change change) {
    List<String> owners =
        entitiesOf(change instanceof Change.InTable part ? part.table() : change.name());
    return (owners.isEmpty() ? "no entity" : String.join(", ", owners))
        + ": "
        + change.description();
  }

  /** What was assumed or passed over in the export. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The name under which messages show the DDL. */
  @Override
  public String toString() {
    return name;
  }
}
