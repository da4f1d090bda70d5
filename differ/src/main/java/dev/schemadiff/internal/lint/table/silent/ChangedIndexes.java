package dev.schemadiff.internal.lint.table.silent;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.index.IndexLengths;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import java.util.List;
import java.util.Optional;

/** Finds the indexes that the server has built in another way than they are written. */
public final class ChangedIndexes implements TableCheck {
  private static final Rule DESC =
      new Rule(
          "ignored-desc",
          Level.NOTE,
          Rule.Group.IGNORED,
          "An index says `DESC`, and is sorted upwards. MySQL before 8.0 and MariaDB before"
              + " 10.8 ignore the word. An index can be read backwards, so this is a warning only"
              + " where it mixes directions: `ORDER BY a, b DESC` then needs a sort.",
          Example.of(
                  """
                  CREATE TABLE posts (id INT PRIMARY KEY, author INT, day DATE,
                    KEY newest (author, day DESC));
                  """)
              .with("flavor", "mysql-5.7"));

  private static final Rule HASH =
      new Rule(
          "ignored-using-hash",
          Level.NOTE,
          Rule.Group.IGNORED,
          "An index says `USING HASH`, and is a B-tree. InnoDB, MyISAM and Aria have no"
              + " hash indexes. The index works, but is no smaller or faster than any other.",
          Example.of(
              """
              CREATE TABLE tokens (id INT PRIMARY KEY, token CHAR(32),
                KEY by_token (token) USING HASH);
              """));

  private static final Rule SHORTENED =
      new Rule(
          "shortened-index",
          Level.WARNING,
          Rule.Group.IGNORED,
          "An index holds less of a column than it asks for. MariaDB shortens an index that"
              + " is too long for the engine, and MySQL does outside strict mode. An index on a"
              + " prefix cannot cover a query or sort by that column. The fix states the prefix.",
          Example.of(
                  """
                  CREATE TABLE pages (id INT PRIMARY KEY, url VARCHAR(2000), KEY by_url (url))
                    CHARSET=utf8mb4;
                  """)
              .with("flavor", "mariadb-11.8"));

  private static final Rule HASHED =
      new Rule(
          "hashed-unique-index",
          Level.WARNING,
          Rule.Group.IGNORED,
          "A unique index is too long for a B-tree, so MariaDB has built it on a hash of"
              + " its values. It keeps them unique, but no query can use it to find a row. MySQL"
              + " refuses such an index. The fix for one that is meant is to write `USING HASH`.",
          Example.of("CREATE TABLE pages (id INT PRIMARY KEY, url TEXT, UNIQUE KEY by_url (url));")
              .with("flavor", "mariadb-11.8"));

  @Override
  public List<Rule> rules() {
    return List.of(DESC, HASH, SHORTENED, HASHED);
  }

  @Override
  public void check(InspectedTable inspected) {
    for (Index index : inspected.table().indexes().values()) {
      if (index.shape().kind().isOrdered()) {
        inspected
            .written()
            .index(index)
            .ifPresent(
                written -> {
                  checkDirections(index, written, inspected);
                  checkUsing(index, written, inspected);
                  checkPrefixes(index, written, inspected);
                });
      }
    }
  }

  /** The part of the written index that has become a stored one. */
  private static Optional<KeyPart> asWritten(KeyPart stored, IndexShape written) {
    String column = stored.column();
    return written.parts().stream()
        .filter(part -> column != null && !part.period() && column.equalsIgnoreCase(part.column()))
        .findFirst();
  }

  private static void checkDirections(Index index, IndexShape written, InspectedTable inspected) {
    List<KeyPart> parts = index.shape().parts();
    long ignored =
        parts.stream()
            .filter(
                part ->
                    !part.descending()
                        && asWritten(part, written).filter(KeyPart::descending).isPresent())
            .count();
    if (ignored > 0) {
      Subject subject = inspected.subject().index(index.name());
      Finding finding =
          DESC.finding(subject, "DESC in " + subject + " is ignored by " + inspected.flavor());
      inspected.report(
          ignored == parts.size()
              ? finding
              : finding
                  .withLevel(Level.WARNING)
                  .withNote("an ORDER BY that mixes directions cannot use it"));
    }
  }

  private static void checkUsing(Index index, IndexShape written, InspectedTable inspected) {
    Engine engine = inspected.table().engine();
    boolean asksForHash = written.using() == IndexShape.Using.HASH;
    boolean isHash = index.shape().using() == IndexShape.Using.HASH;
    boolean isKnownEngine = engine.isSimple() || engine.equals(Engine.INNODB);
    if (asksForHash == isHash || engine.hasHashIndexes() || !isKnownEngine) {
      return;
    }
    Subject subject = inspected.subject().index(index.name());
    if (asksForHash) {
      inspected.report(
          HASH.finding(
              subject, subject + " is a B-tree, as " + engine.name() + " ignores USING HASH"),
          restate(index));
    } else if (IndexLengths.isTooLong(
        index.shape(),
        name -> inspected.narrowest(inspected.table().column(name).orElseThrow()),
        engine)) {
      inspected.report(
          HASHED.finding(
              subject,
              subject
                  + " is too long for a B-tree, and no query can use the hash that it is built"
                  + " on"));
    }
  }

  private static void checkPrefixes(Index index, IndexShape written, InspectedTable inspected) {
    for (KeyPart part : index.shape().parts()) {
      Optional<KeyPart> wanted = asWritten(part, written);
      if (part.prefix() == 0 || wanted.isEmpty()) {
        continue;
      }
      Column column = inspected.table().column(requireNonNull(part.column())).orElseThrow();
      if (isShortened(column, wanted.get().prefix(), part.prefix(), inspected)) {
        Subject subject = inspected.subject().index(index.name());
        String unit = column.collation() == null ? " bytes of " : " characters of ";
        inspected.report(
            SHORTENED.finding(
                subject,
                subject + " holds only the first " + part.prefix() + unit + quote(column.name())),
            restate(index));
        return;
      }
    }
  }

  /** In a character set that is only assumed, it must be so even at one byte for each character. */
  private static boolean isShortened(
      Column column, int wanted, int stored, InspectedTable inspected) {
    TypeKind kind = column.type().kind();
    if (!kind.isTextOrBlob() && !kind.isSizedString()) {
      return false;
    }
    long whole = kind.isTextOrBlob() ? kind.capacity() : column.type().length();
    long fitting =
        (long) stored
            * column.bytesPerCharacter()
            / inspected.narrowest(column).bytesPerCharacter();
    return (wanted == 0 ? whole : Math.min(wanted, whole)) > fitting;
  }

  /** Defines the index anew, as it is stored. */
  private static List<AlterClause> restate(Index index) {
    return List.of(
        new DropPart(Part.INDEX, index.name()), new AddElement(Definitions.index(index)));
  }
}
