package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The statements that a catalog has run, and what each did. It tells where a part of a schema came
 * from. It holds on to the text of every statement, so a catalog keeps one only when asked to.
 */
public final class Journal {
  /**
   * A statement that has run without an error.
   *
   * @param statement for one that a procedure or EXECUTE has run, the place is in the text that was
   *     run
   * @param edits in the order in which they were made. A rename is a removal and an addition.
   */
  public record Entry(Located<Statement> statement, List<Edit> edits) {}

  /**
   * An object that was added, replaced or removed.
   *
   * @param name as {@link Schema#all} gives it
   */
  public record Edit(
      ObjectName name, @Nullable SchemaObject before, @Nullable SchemaObject after) {}

  /** A script that has been run, and that can be read again for its comments. */
  public record Script(String name, Text text) {}

  /** Opens a script afresh. */
  @FunctionalInterface
  public interface Text {
    InputStream open() throws IOException;
  }

  private final List<Script> scripts = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();
  private final List<Edit> pending = new ArrayList<>();
  private final Set<String> setVariables = new HashSet<>();

  @Nullable Catalog catalog;

  /** The catalog that keeps it, on which more statements can be run. */
  public Catalog catalog() {
    return Objects.requireNonNull(catalog);
  }

  /** A copy of what has been written so far. */
  public Journal copy() {
    Journal copy = new Journal();
    copy.scripts.addAll(scripts);
    copy.entries.addAll(entries);
    copy.setVariables.addAll(setVariables);
    return copy;
  }

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** The scripts in the order in which they were started. A live database has none. */
  public List<Script> scripts() {
    return Collections.unmodifiableList(scripts);
  }

  public void started(Script script) {
    scripts.add(script);
  }

  public void noteSet(String systemVariable) {
    setVariables.add(systemVariable);
  }

  /** Whether a statement has set a system variable, by its name in lower case, for its session. */
  public boolean hasSet(String systemVariable) {
    return setVariables.contains(systemVariable);
  }

  void begin() {
    pending.clear();
  }

  void edited(String database, @Nullable SchemaObject before, @Nullable SchemaObject after) {
    String name = Objects.requireNonNull(after == null ? before : after).name();
    pending.add(new Edit(Schema.nameIn(database, name), before, after));
  }

  Entry end(Located<Statement> statement) {
    Entry entry = new Entry(statement, List.copyOf(pending));
    entries.add(entry);
    return entry;
  }
}
