package dev.schemadiff.internal.lint.table.design;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.KnownCollations;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.TableSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables and columns in utf8mb3, and those that have another collation than the rest of
 * their database.
 */
public final class TextEncodings implements TableCheck {
  private static final Rule UTF8MB3 =
      new Rule(
          "utf8mb3",
          Level.WARNING,
          Rule.Group.TABLES,
          "A table or column has the character set `utf8mb3`, also written `utf8`. It"
              + " cannot hold emoji or any other character of four bytes, and MySQL has deprecated"
              + " it. The fix copies the table, and `CONVERT TO` makes a `TEXT` a `MEDIUMTEXT`, so"
              + " that it holds as many characters.",
          Example.of("CREATE TABLE posts (id INT PRIMARY KEY, title VARCHAR(100)) CHARSET=utf8;"));

  private static final Rule MIXED =
      new Rule(
          "mixed-collations",
          Level.WARNING,
          Rule.Group.TABLES,
          "Columns have another collation than most text in their database. Comparing the"
              + " two is refused (error 1267), or converts one side, whose index is then of no"
              + " use. Collations that are chosen for a purpose do not count: binary and case-"
              + " sensitive ones, and those of `ascii`. Nor does one that is only assumed, and"
              + " `utf8mb3` is compared only with itself.",
          Example.of(
              """
              CREATE TABLE users (email VARCHAR(100) PRIMARY KEY, name VARCHAR(100))
                COLLATE=utf8mb4_unicode_ci;
              CREATE TABLE invitations (email VARCHAR(100) PRIMARY KEY)
                COLLATE=utf8mb4_general_ci;
              """));

  @Override
  public List<Rule> rules() {
    return List.of(UTF8MB3, MIXED);
  }

  @Override
  public void check(InspectedTable inspected) {
    checkUtf8mb3(inspected);
    KnownCollations known = inspected.schema().collations();
    Map<Collation, List<Column>> byCollation = new LinkedHashMap<>();
    for (Column column : inspected.table().columns()) {
      known
          .ordinaryCollation(inspected.name(), inspected.table(), column)
          .ifPresent(
              collation ->
                  byCollation.computeIfAbsent(collation, unused -> new ArrayList<>()).add(column));
    }
    byCollation.forEach(
        (collation, columns) -> {
          Collation usual = known.usualBeside(inspected.name(), collation);
          if (!usual.equals(collation)) {
            reportMixed(columns, collation, usual, inspected);
          }
        });
  }

  private static boolean isUtf8mb3(@Nullable Collation collation) {
    return collation != null && collation.charset() == CharacterSet.UTF8MB3;
  }

  /** A table without text has nothing to lose, whatever its default is. */
  private static void checkUtf8mb3(InspectedTable inspected) {
    Table table = inspected.table();
    List<Column> columns =
        table.columns().stream().filter(column -> isUtf8mb3(column.collation())).toList();
    if (columns.isEmpty()) {
      return;
    }
    String what = "the character set utf8mb3, which cannot hold all of Unicode";
    Finding finding =
        isUtf8mb3(table.collation())
            ? UTF8MB3
                .finding(inspected.subject(), inspected.subject() + " has " + what)
                .since(version -> isUtf8mb3(version.collation()))
            : inspected.onColumns(UTF8MB3, columns, what);
    inspected.report(
        finding,
        convert(
            columns,
            collation -> isUtf8mb3(collation) ? inUtf8mb4(collation, inspected) : collation,
            inspected));
  }

  /**
   * The general and the Unicode collation give way to the database's usual one. Any other has been
   * chosen for its rules, and utf8mb4 has one with the same.
   */
  private static Collation inUtf8mb4(Collation collation, InspectedTable inspected) {
    String rules = collation.name().substring(CharacterSet.UTF8MB3.id().length());
    Optional<Collation> usual = inspected.schema().collations().usualUtf8mb4(inspected.name());
    return usual
        .filter(unused -> List.of("_general_ci", "_unicode_ci").contains(rules))
        .or(() -> Collation.find(CharacterSet.UTF8MB4.id() + rules, inspected.flavor()))
        .orElse(CharacterSet.UTF8MB4.builtInCollation());
  }

  private static void reportMixed(
      List<Column> columns, Collation collation, Collation usual, InspectedTable inspected) {
    Flavor flavor = inspected.flavor();
    String what =
        "the collation "
            + collation.sql(flavor)
            + ", and most text in the database has "
            + usual.sql(flavor);
    Finding finding =
        inspected.table().collation().equals(collation)
            ? MIXED
                .finding(inspected.subject(), inspected.subject() + " has " + what)
                .since(version -> version.collation().equals(collation))
            : inspected.onColumns(MIXED, columns, what);
    if (usual.charset().holdsAllOf(collation.charset())) {
      inspected.report(
          finding.withDetail(collation.name()),
          convert(columns, other -> other.equals(collation) ? usual : other, inspected));
    } else {
      inspected.report(
          finding
              .withDetail(collation.name())
              .withNote(
                  "a conversion to " + usual.charset().sql(flavor) + " could lose characters"));
    }
  }

  /** CONVERT TO gives every column one collation, so it serves only a table that has just one. */
  private static List<AlterClause> convert(
      List<Column> columns, UnaryOperator<Collation> change, InspectedTable inspected) {
    Table table = inspected.table();
    Collation tables = change.apply(table.collation());
    CharsetSpec charset = CharsetSpec.of(tables, inspected.flavor());
    if (table.columns().stream()
        .allMatch(
            column -> column.collation() == null || table.collation().equals(column.collation()))) {
      return List.of(new ConvertCharset(charset));
    }
    List<AlterClause> clauses = new ArrayList<>();
    if (!tables.equals(table.collation())) {
      clauses.add(new SetOptions(new TableSettings(null, charset, Map.of(), List.of(), false)));
    }
    for (Column column : columns) {
      clauses.add(
          inspected.modify(
              column.with(
                  copy -> copy.collation = change.apply(requireNonNull(column.collation())))));
    }
    return clauses;
  }
}
