package dev.schemadiff.internal.pull.outline;

import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterDatabase;
import dev.schemadiff.model.internal.syntax.Statement.CreateDatabase;
import dev.schemadiff.model.internal.syntax.Statement.DropDatabase;
import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A statement or DELIMITER command, and its place in a file. Offsets are in the file's text. */
public final class Written {
  /** What a statement is to a pull. */
  public enum Role {
    CREATE,
    /** Any later change to an object, CREATE INDEX included. */
    ALTER,
    DROP,
    /** INSERT, and whatever else changes a table's rows. */
    ROWS,
    /** What a dump has around a table's rows: LOCK TABLES, DISABLE KEYS and their opposites. */
    AROUND_ROWS,
    /** CREATE, ALTER or DROP DATABASE, or USE. */
    DATABASE,
    SET,
    DELIMITER,
    OTHER
  }

  /**
   * The state of the client and its session.
   *
   * @param database the one that a USE has chosen
   */
  public record Session(
      String delimiter, @Nullable String database, boolean checksForeignKeys, Dialect dialect) {}

  /**
   * What a statement does, and to what.
   *
   * @param name null unless it is about just one object
   */
  record Purpose(Role role, ObjectKind kind, @Nullable ObjectName name) {}

  /**
   * Where a statement stands.
   *
   * @param end of its text
   * @param delimiterEnd is {@code end} if no delimiter follows
   */
  public record Extent(int start, int end, int delimiterEnd) {}

  private final FileOutline outline;
  private final int index;
  private final Extent extent;
  private final Purpose purpose;
  private final @Nullable Statement statement;
  private final Session session;

  Written(
      FileOutline outline,
      Extent extent,
      Purpose purpose,
      @Nullable Statement statement,
      Session session) {
    this.outline = outline;
    this.index = outline.statements().size();
    this.extent = extent;
    this.purpose = purpose;
    this.statement = statement;
    this.session = session;
  }

  public FileOutline outline() {
    return outline;
  }

  /** Its place among the statements of its file. */
  public int index() {
    return index;
  }

  public Extent extent() {
    return extent;
  }

  public Role role() {
    return purpose.role();
  }

  public boolean is(Role role) {
    return purpose.role() == role;
  }

  public ObjectKind kind() {
    return purpose.kind();
  }

  /** The name of its object as it is written. */
  public @Nullable ObjectName name() {
    return purpose.name();
  }

  /** The database that it acts in, if it or a USE says so. */
  public @Nullable String database() {
    if (statement instanceof CreateDatabase create) {
      return create.name();
    } else if (statement instanceof DropDatabase drop) {
      return drop.name();
    } else if (statement instanceof AlterDatabase alter && alter.name() != null) {
      return alter.name();
    }
    ObjectName name = purpose.name();
    return name == null || name.database() == null ? session.database() : name.database();
  }

  /** Null for a DELIMITER command or an INSERT, which are not parsed. */
  public @Nullable Statement statement() {
    return statement;
  }

  /** The session as this statement leaves it. */
  public Session session() {
    return session;
  }

  /** Its text, without the delimiter. */
  public String text() {
    return outline.file().text().substring(extent.start(), extent.end());
  }

  public Snippet snippet() {
    return Snippet.of(text(), session.dialect());
  }

  /** The comments and space between the previous statement and this one. */
  public String gapBefore() {
    int from = previous().map(other -> other.extent.delimiterEnd()).orElse(0);
    return outline.file().text().substring(from, extent.start());
  }

  public Optional<Written> previous() {
    return index == 0 ? Optional.empty() : Optional.of(outline.statements().get(index - 1));
  }

  public Optional<Written> next() {
    List<Written> all = outline.statements();
    return index + 1 == all.size() ? Optional.empty() : Optional.of(all.get(index + 1));
  }

  /** Whether both are in one file, and this one comes later. */
  public boolean follows(Written other) {
    return outline.equals(other.outline) && index > other.index;
  }

  public Location location() {
    return outline.locationOf(extent.start());
  }
}
