package dev.schemadiff.internal.lint.table.design;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static dev.schemadiff.model.internal.text.Quoting.quoteAll;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.rules.index.IndexRules;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Origin;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the foreign keys that the server has created, and that do not fit what they reference. */
public final class ForeignKeyTargets implements TableCheck {
  private static final Rule NOT_UNIQUE =
      new Rule(
          "non-unique-parent-key",
          Level.WARNING,
          Rule.Group.TABLES,
          "A foreign key references columns that have no unique index of their own. If two"
              + " parent rows share a value, InnoDB acts as if each were the only one: deleting"
              + " either is refused, or deletes the children of both. MySQL 8.4 refuses to create"
              + " such a foreign key by default. The fix fails if the parent has duplicates.",
          Example.of(
                  """
                  CREATE TABLE products (id INT PRIMARY KEY, code INT, KEY (code));
                  CREATE TABLE stock (id INT PRIMARY KEY, code INT,
                    FOREIGN KEY (code) REFERENCES products (code));
                  """)
              .with("flavor", "mysql-8.0"));

  private static final Rule UNLIKE =
      new Rule(
          "foreign-key-type-mismatch",
          Level.WARNING,
          Rule.Group.TABLES,
          "A column of a foreign key has another type or collation than the column that it"
              + " references. A shorter string cannot hold every value of the parent, and InnoDB"
              + " compares types such as `DECIMAL` by their bytes, so equal values may not match."
              + " A string that is only longer than the parent's is a note.",
          Example.of(
              """
              CREATE TABLE products (code VARCHAR(20) PRIMARY KEY);
              CREATE TABLE stock (id INT PRIMARY KEY, code VARCHAR(10),
                FOREIGN KEY (code) REFERENCES products (code));
              """));

  @Override
  public List<Rule> rules() {
    return List.of(NOT_UNIQUE, UNLIKE);
  }

  /** A column of a foreign key, and the one that it references. */
  private record Pair(Column child, Column parent) {
    /** The display width of an integer changes no value. */
    boolean isAlike() {
      DataType from = child.type();
      DataType to = parent.type();
      return from.kind().isInteger()
          ? from.kind() == to.kind() && from.unsigned() == to.unsigned()
          : child.hasTypeOf(parent);
    }

    boolean isOnlyLonger() {
      boolean isSameSort =
          child.type().kind().family() == parent.type().kind().family()
              && Objects.equals(child.collation(), parent.collation());
      boolean isUnpadded =
          child.type().kind() == TypeKind.VARBINARY
              || child.type().kind().family() == TypeKind.Family.CHARACTERS;
      return isSameSort && isUnpadded && child.type().length() >= parent.type().length();
    }

    Column mended() {
      return child.with(
          copy -> {
            copy.type = parent.type();
            copy.collation = parent.collation();
          });
    }

    @Override
    public String toString() {
      return describe(child) + " references " + describe(parent);
    }

    private String describe(Column column) {
      Collation collation =
          Objects.equals(child.collation(), parent.collation()) ? null : column.collation();
      return quote(column.name())
          + " ("
          + column.type()
          + (collation == null ? "" : " " + collation.name())
          + ")";
    }
  }

  @Override
  public void check(InspectedTable inspected) {
    for (ForeignKey foreignKey : inspected.table().foreignKeys().values()) {
      Optional<Named<Table>> parent = inspected.parent(foreignKey.reference());
      List<Pair> pairs =
          parent
              .map(found -> pairs(foreignKey.reference(), inspected.table(), found.object()))
              .orElse(List.of());
      if (!pairs.isEmpty()) {
        checkUnique(foreignKey, parent.orElseThrow(), inspected);
        checkTypes(foreignKey, pairs, inspected);
      }
    }
  }

  /** It is empty if the parent lacks a column, as it may in a dump. */
  private static List<Pair> pairs(Reference reference, Table child, Table parent) {
    List<Column> referenced =
        reference.parentColumns().stream().flatMap(name -> parent.column(name).stream()).toList();
    if (referenced.size() != reference.columns().size()) {
      return List.of();
    }
    return IntStream.range(0, referenced.size())
        .mapToObj(
            i ->
                new Pair(child.column(reference.columns().get(i)).orElseThrow(), referenced.get(i)))
        .toList();
  }

  private static void checkUnique(
      ForeignKey foreignKey, Named<Table> parent, InspectedTable inspected) {
    List<String> columns = foreignKey.reference().parentColumns();
    if (ForeignKeyRules.hasUniqueKey(parent.object(), columns)) {
      return;
    }
    Subject subject = inspected.subject().foreignKey(foreignKey.name());
    IndexShape shape = IndexShape.on(IndexKind.UNIQUE, columns);
    IndexDefinition unique =
        new IndexDefinition(
            IndexRules.defaultName(shape, parent.object().indexes().keySet()), shape, Origin.NONE);
    inspected.reportWithStatements(
        NOT_UNIQUE.finding(
            subject,
            subject
                + " references "
                + parent.name()
                + " ("
                + quoteAll(columns)
                + "), which has no unique index of its own"),
        List.of(AlterTable.of(parent.name(), List.of(new AddElement(unique)))));
  }

  /** The server refuses most changes to a column while a foreign key has it (error 1832). */
  private static void checkTypes(
      ForeignKey foreignKey, List<Pair> pairs, InspectedTable inspected) {
    List<Pair> unlike = pairs.stream().filter(pair -> !pair.isAlike()).toList();
    if (unlike.isEmpty()) {
      return;
    }
    Subject subject = inspected.subject().foreignKey(foreignKey.name());
    Finding finding =
        UNLIKE.finding(
            subject,
            "in "
                + subject
                + ", "
                + unlike.stream().map(Pair::toString).collect(joining(", and ")));
    inspected.reportWithStatements(
        unlike.stream().allMatch(Pair::isOnlyLonger) ? finding.withLevel(Level.NOTE) : finding,
        List.of(
            AlterTable.of(
                inspected.name(), List.of(new DropPart(Part.FOREIGN_KEY, foreignKey.name()))),
            AlterTable.of(
                inspected.name(),
                unlike.stream().map(pair -> inspected.modify(pair.mended())).toList()),
            AlterTable.of(
                inspected.name(),
                List.of(new AddElement(Definitions.foreignKey(foreignKey, inspected.name()))))));
  }
}
