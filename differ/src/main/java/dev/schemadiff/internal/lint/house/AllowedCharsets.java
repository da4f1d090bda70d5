package dev.schemadiff.internal.lint.house;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds the databases, tables and columns whose character set is not on the team's list. */
final class AllowedCharsets implements Inspector {
  private static final String OPTION = "allowed";
  private static final Rule RULE =
      new Rule(
          "disallowed-charset",
          Level.OFF,
          Rule.Group.HOUSE,
          "A database, table or column has a character set that is not allowed. The option"
              + " `allowed` lists those that are, and is `utf8mb4` by default. A table's finding"
              + " stands for the columns that have its character set. Binary strings are always"
              + " allowed.",
          Example.of(
                  """
                  CREATE TABLE cities (
                    code CHAR(3) CHARACTER SET ascii PRIMARY KEY,
                    name VARCHAR(80) CHARACTER SET latin1
                  );
                  """)
              .with("rule.disallowed-charset.allowed", "utf8mb4,ascii"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Map<String, Consumer<String>> options(Rule rule) {
    return Map.of(OPTION, AllowedCharsets::charsets);
  }

  private static List<CharacterSet> charsets(String value) {
    List<String> known = Stream.of(CharacterSet.values()).map(CharacterSet::id).toList();
    return OptionLists.parse(value, "character set", CharacterSet::named, known);
  }

  @Override
  public void inspect(Inspection inspection) {
    List<CharacterSet> allowed = charsets(inspection.option(RULE, OPTION).orElse("utf8mb4"));
    inspection
        .schema()
        .databases()
        .forEach(
            (name, database) -> {
              if (database.declared().value()) {
                check(Subject.database(name), database.collation().charset(), allowed)
                    .ifPresent(inspection::report);
              }
            });
    for (Named<Table> named : inspection.all(Table.class)) {
      Subject table = Subject.of(named);
      CharacterSet charset = named.object().collation().charset();
      check(table, charset, allowed)
          .map(finding -> finding.since(version -> version.collation().charset() == charset))
          .ifPresent(inspection::report);
      for (Column column : named.object().columns()) {
        Collation own = column.collation();
        if (own != null && own.charset() != charset) {
          check(table.column(column.name()), own.charset(), allowed).ifPresent(inspection::report);
        }
      }
    }
  }

  private static Optional<Finding> check(
      Subject subject, CharacterSet charset, List<CharacterSet> allowed) {
    if (charset == CharacterSet.BINARY || allowed.contains(charset)) {
      return Optional.empty();
    }
    return Optional.of(
        RULE.finding(
                subject,
                subject + " has the character set " + charset.id() + ", which is not allowed")
            .withNote("allowed: " + allowed.stream().map(CharacterSet::id).collect(joining(", ")))
            .withDetail(charset.id()));
  }
}
