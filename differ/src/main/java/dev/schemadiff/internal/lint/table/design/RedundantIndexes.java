package dev.schemadiff.internal.lint.table.design;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds the indexes that can be dropped, as another does their work. All that are reported for a
 * table can be dropped together.
 */
public final class RedundantIndexes implements TableCheck {
  private static final Rule DUPLICATE =
      new Rule(
          "duplicate-index",
          Level.WARNING,
          Rule.Group.TABLES,
          "Two indexes are on the same columns. The second takes space and slows every"
              + " write, and serves no query that the first does not. InnoDB ends each index with"
              + " the primary key, so `(a, id)` is the same as `(a)` where `id` is that key.",
          Example.of(
              """
              CREATE TABLE users (id INT PRIMARY KEY, email VARCHAR(100) UNIQUE,
                KEY by_email (email));
              """));

  private static final Rule REDUNDANT =
      new Rule(
          "redundant-index",
          Level.WARNING,
          Rule.Group.TABLES,
          "An index is the start of another, which can serve its look-ups. It takes space"
              + " and slows every write. A unique index is never redundant in this way, and an"
              + " invisible index makes no other redundant. Keep the shorter one if queries need"
              + " its rows in the order of the primary key, or if the longer one is much wider.",
          Example.of(
              """
              CREATE TABLE orders (id INT PRIMARY KEY, customer INT, day DATE,
                KEY by_customer (customer), KEY by_customer_day (customer, day));
              """));

  /** Of two indexes that can replace each other, the one that comes first here is kept. */
  private static final Comparator<Index> BEST_FIRST =
      Comparator.comparing((Index index) -> index.shape().hidden())
          .thenComparing(index -> index.shape().kind())
          .thenComparing(index -> -index.shape().parts().size());

  @Override
  public List<Rule> rules() {
    return List.of(DUPLICATE, REDUNDANT);
  }

  @Override
  public void check(InspectedTable inspected) {
    Table table = inspected.table();
    List<Index> kept = new ArrayList<>(table.indexes().values());
    kept.sort(BEST_FIRST);
    List<Index> needless = new ArrayList<>();
    for (int i = kept.size() - 1; i >= 0; i--) {
      if (replacement(kept.get(i), kept, table).isPresent()) {
        needless.add(0, kept.remove(i));
      }
    }
    for (Index index : needless) {
      replacement(index, kept, table).ifPresent(other -> report(index, other, inspected));
    }
  }

  private static Optional<Index> replacement(Index index, List<Index> candidates, Table table) {
    return candidates.stream()
        .filter(
            other ->
                !other.name().equals(index.name())
                    && canReplace(other.shape(), index.shape(), table))
        .findFirst();
  }

  private static boolean canReplace(IndexShape other, IndexShape shape, Table table) {
    if (shape.kind() == IndexKind.PRIMARY || (other.hidden() && !shape.hidden())) {
      return false;
    }
    if (!shape.kind().isOrdered()) {
      boolean hasSameOptions =
          Objects.equals(other.parser(), shape.parser())
              && other.attributes().equals(shape.attributes());
      return other.kind() == shape.kind()
          && hasSameOptions
          && Set.copyOf(other.parts()).equals(Set.copyOf(shape.parts()));
    }
    if (!other.kind().isOrdered() || isHash(other, table) != isHash(shape, table)) {
      return false;
    }
    if (shape.kind().isUnique()) {
      return other.kind().isUnique() && other.parts().equals(shape.parts());
    }
    return isHash(shape, table)
        ? other.parts().equals(shape.parts())
        : startsWith(partsAsBuilt(other, table), shape.parts());
  }

  /** A hash finds only whole values, so it serves no look-up on its first columns. */
  private static boolean isHash(IndexShape shape, Table table) {
    return shape.using() == null
        ? table.engine().equals(Engine.MEMORY)
        : shape.using() == IndexShape.Using.HASH;
  }

  /**
   * InnoDB appends to each index the columns of the primary key that it lacks. The optimizer uses
   * those only in an index that is not unique.
   */
  private static List<KeyPart> partsAsBuilt(IndexShape shape, Table table) {
    List<KeyPart> parts = new ArrayList<>(shape.parts());
    if (table.engine().equals(Engine.INNODB) && !shape.kind().isUnique()) {
      for (KeyPart part :
          table.primaryKey().map(index -> index.shape().parts()).orElse(List.of())) {
        if (!shape.columns().containsAll(part.columns())) {
          parts.add(part);
        }
      }
    }
    return parts;
  }

  private static boolean startsWith(List<KeyPart> parts, List<KeyPart> start) {
    return start.size() <= parts.size()
        && IntStream.range(0, start.size()).allMatch(i -> holds(parts.get(i), start.get(i)));
  }

  /** A column holds any prefix of itself, and a prefix any shorter one. */
  private static boolean holds(KeyPart part, KeyPart wanted) {
    boolean isLonger =
        wanted.prefix() > 0 && (part.prefix() == 0 || part.prefix() > wanted.prefix());
    return part.equals(
        isLonger ? wanted.withColumn(requireNonNull(wanted.column()), part.prefix()) : wanted);
  }

  private static void report(Index index, Index other, InspectedTable inspected) {
    Subject subject = inspected.subject().index(index.name());
    String title =
        other.shape().kind() == IndexKind.PRIMARY
            ? "the primary key"
            : "index " + quote(other.name());
    List<KeyPart> parts = index.shape().parts();
    Finding finding;
    if (Set.copyOf(parts).equals(Set.copyOf(other.shape().parts()))) {
      finding = DUPLICATE.finding(subject, subject + " duplicates " + title);
    } else if (!other.shape().kind().isUnique()
        && partsAsBuilt(index.shape(), inspected.table())
            .equals(partsAsBuilt(other.shape(), inspected.table()))) {
      finding =
          DUPLICATE.finding(
              subject,
              subject
                  + " duplicates "
                  + title
                  + ", as InnoDB ends each index with the primary key");
    } else {
      String columns =
          other.shape().parts().stream().map(ElementPrinter::keyPart).collect(joining(", "));
      finding =
          REDUNDANT.finding(subject, subject + " is the start of " + title + " (" + columns + ")");
    }
    inspected.report(finding, List.of(new DropPart(Part.INDEX, index.name())));
  }
}
