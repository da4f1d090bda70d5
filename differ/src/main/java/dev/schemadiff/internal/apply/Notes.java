package dev.schemadiff.internal.apply;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.align.Swap;
import dev.schemadiff.model.internal.live.LiveReader;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a later run must know and the schema does not show. It is kept in a table of the database
 * itself, which exists only while there is such a thing, so most runs never create it.
 */
final class Notes {
  static final String TABLE = LiveReader.NOTES_TABLE;

  /**
   * An empty table that takes part in a RENAME TABLE which swaps names. That statement is atomic,
   * so this table's name tells whether it has run, even if the swapped tables look alike.
   */
  static final String MARKER_BEFORE = TABLE + "_unswapped";

  static final String MARKER_AFTER = TABLE + "_swapped";

  /** What a note is about. */
  enum Topic {
    /** Names that go round. The value says how far the swap has come. */
    SWAP,
    /** A new column or table that an UPDATE or INSERT has yet to fill. */
    FILL,
    /** The definer of a program that is dropped, to be created again. */
    DEFINER,
    /** A foreign key that is dropped to be added again, and that the new schema does not state. */
    FOREIGN_KEY
  }

  /**
   * What one row is about.
   *
   * @param object the table or program; of swapped tables, the first
   * @param part the names that go round, the column, the kind of program, or the foreign key
   */
  record Key(Topic topic, String object, String part) {
    static Key of(Swap swap) {
      return new Key(Topic.SWAP, swap.noteKey().get(0), swap.noteKey().get(1));
    }

    String id() {
      return Digests.of(List.of(topic.name(), object, part));
    }
  }

  private final Map<Key, String> values = new HashMap<>();
  private final boolean hasSwappedMarker;
  private boolean tableExists;
  private boolean markerMayExist;

  private Notes(Schema live) {
    tableExists = live.table(ObjectName.of(TABLE)).isPresent();
    hasSwappedMarker = live.table(ObjectName.of(MARKER_AFTER)).isPresent();
    markerMayExist = hasSwappedMarker || live.table(ObjectName.of(MARKER_BEFORE)).isPresent();
  }

  static Notes read(Session session, Schema live) throws SQLException {
    Notes notes = new Notes(live);
    if (notes.tableExists) {
      for (List<String> row :
          session
              .queries()
              .text("SELECT topic, object, part, value FROM " + name(session, TABLE))) {
        Stream.of(Topic.values())
            .filter(topic -> topic.name().equals(row.get(0)))
            .forEach(topic -> notes.values.put(new Key(topic, row.get(1), row.get(2)), row.get(3)));
      }
    }
    return notes;
  }

  private static ObjectName name(Session session, String table) {
    return session.database().nameOf(table);
  }

  Optional<String> get(Key key) {
    return Optional.ofNullable(values.get(key));
  }

  List<Key> keys(Topic topic) {
    return values.keySet().stream().filter(key -> key.topic() == topic).toList();
  }

  boolean hasSwappedMarker() {
    return hasSwappedMarker;
  }

  boolean needsTidying() {
    return tableExists || markerMayExist;
  }

  void put(Session session, Key key, String value) throws SQLException {
    if (value.equals(values.get(key))) {
      return;
    }
    if (!tableExists) {
      session
          .queries()
          .execute(
              "CREATE TABLE "
                  + name(session, TABLE)
                  + " (id CHAR(32) PRIMARY KEY, topic VARCHAR(20) NOT NULL, object VARCHAR(64) NOT"
                  + " NULL, part TEXT NOT NULL, value TEXT NOT NULL, noted DATETIME NOT NULL)"
                  + " CHARSET=utf8mb4 COMMENT='What the next schemadiff apply must know. It drops"
                  + " this table when there is nothing left.'");
      tableExists = true;
    }
    session
        .queries()
        .execute(
            Stream.of(key.id(), key.topic().name(), key.object(), key.part(), value)
                .map(Notes::literal)
                .collect(
                    joining(
                        ", ", "REPLACE INTO " + name(session, TABLE) + " VALUES (", ", NOW())")));
    values.put(key, value);
  }

  /** Under the sql_mode EMPTY_STRING_IS_NULL, {@code ''} would be NULL. */
  private static String literal(String text) {
    return text.isEmpty() ? "SPACE(0)" : Queries.literal(text);
  }

  void remove(Session session, Key key) throws SQLException {
    if (values.remove(key) != null) {
      session
          .queries()
          .execute("DELETE FROM " + name(session, TABLE) + " WHERE id = '" + key.id() + "'");
    }
  }

  void createMarker(Session session) throws SQLException {
    dropMarkers(session);
    markerMayExist = true;
    session
        .queries()
        .execute("CREATE TABLE " + name(session, MARKER_BEFORE) + " (id INT PRIMARY KEY)");
  }

  void dropMarkers(Session session) throws SQLException {
    if (markerMayExist) {
      session
          .queries()
          .execute(
              "DROP TABLE IF EXISTS "
                  + name(session, MARKER_BEFORE)
                  + ", "
                  + name(session, MARKER_AFTER));
      markerMayExist = false;
    }
  }

  /**
   * Forgets which columns were to be filled, and which definers and foreign keys were to be kept.
   */
  void removeUnfinishedWork(Session session) throws SQLException {
    for (Key key : List.copyOf(values.keySet())) {
      if (key.topic() != Topic.SWAP) {
        remove(session, key);
      }
    }
  }

  /** The database is as it is wanted. Only the swaps whose hints still stand are worth a note. */
  void finish(Session session, Swaps swaps) throws SQLException {
    if (!needsTidying()) {
      return;
    }
    removeUnfinishedWork(session);
    for (Key key : keys(Topic.SWAP)) {
      if (swaps.isHinted(key)) {
        put(session, key, Swaps.FINISHED);
      } else if (swaps.isCompared(key)) {
        remove(session, key);
      }
    }
    dropMarkers(session);
    dropIfEmpty(session);
  }

  void dropIfEmpty(Session session) throws SQLException {
    if (tableExists && values.isEmpty()) {
      session.queries().execute("DROP TABLE " + name(session, TABLE));
      tableExists = false;
    }
  }
}
