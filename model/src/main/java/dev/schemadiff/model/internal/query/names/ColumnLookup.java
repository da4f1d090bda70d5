package dev.schemadiff.model.internal.query.names;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.Tree.Name;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.List;
import java.util.Optional;

/** Looks for one column, in its own query and then in those round it. */
final class ColumnLookup {
  private final Name column;
  private final NameScope scope;

  private ColumnLookup(Name column, NameScope scope) {
    this.column = column;
    this.scope = scope;
  }

  /** What is wrong with the name, if anything surely is. */
  static Optional<QueryMistake> mistake(Name column, NameScope scope, TableNames names) {
    ColumnLookup lookup = new ColumnLookup(column, scope);
    String table = column.table();
    // Any table whose primary key is one integer column has this name for it.
    if (column.name().equalsIgnoreCase("_rowid")) {
      return Optional.empty();
    }
    // Servers and Java differ in which letters beyond ASCII are the same but for their case.
    boolean isAscii = column.name().chars().allMatch(c -> c < 128);
    return (table == null ? lookup.unqualified() : lookup.qualified(table, names))
        .map(mistake -> mistake.certainIf(isAscii));
  }

  private Optional<QueryMistake> unqualified() {
    String name = column.name();
    for (NameScope level : scope.chain()) {
      Columns columns = level.tables().merged();
      if (level.outputs().has(name)) {
        return Optional.empty();
      }
      if (columns.count(name) > 1 && level.tables().isExact() && level.outputs().isComplete()) {
        return Optional.of(ambiguous(level.tables()));
      }
      if (columns.has(name) || columns.mayHave(name) || level.outputs().mayHave(name)) {
        return Optional.empty();
      }
    }
    return Optional.of(unknown(scope.tables().members()));
  }

  private QueryMistake ambiguous(Tables tables) {
    List<String> owners =
        tables.members().stream()
            .filter(member -> member.columns().has(column.name()))
            .map(Tables.Member::alias)
            .toList();
    return QueryMistake.invalid(
            column.at(),
            1052,
            "uses column "
                + quote(column.name())
                + ", which is ambiguous: it is in "
                + Quoting.quoteAll(owners))
        .advising("put its table before it");
  }

  private Optional<QueryMistake> qualified(String table, TableNames names) {
    List<Tables.Member> candidates =
        scope.chain().stream().flatMap(level -> level.tables().called(table).stream()).toList();
    if (candidates.isEmpty()) {
      return Optional.of(unknownTable(table));
    }
    if (!names.ignoreCase()
        && candidates.stream().noneMatch(member -> member.alias().equals(table))) {
      return Optional.of(
          QueryMistake.missing(
                  column.at(),
                  1054,
                  "spells "
                      + quote(candidates.get(0).alias())
                      + " as "
                      + quote(table)
                      + ", which works only where lower_case_table_names is not 0")
              .certainIf(false));
    }
    boolean isFound =
        column.name().equals("*")
            || candidates.stream()
                .map(Tables.Member::columns)
                .anyMatch(columns -> columns.has(column.name()) || columns.mayHave(column.name()));
    return isFound ? Optional.empty() : Optional.of(unknown(candidates.subList(0, 1)));
  }

  private QueryMistake unknownTable(String table) {
    List<Tables.Member> all =
        scope.chain().stream().flatMap(level -> level.tables().members().stream()).toList();
    Optional<String> alias =
        all.stream()
            .filter(member -> member.stored() != null && member.stored().name().equals(table))
            .map(Tables.Member::alias)
            .findFirst();
    return QueryMistake.missing(
            column.at(),
            column.name().equals("*") ? 1051 : 1054,
            "uses "
                + new ObjectName(table, column.name())
                + ", but no table or alias is called "
                + quote(table)
                + " there")
        .advising(alias.map(name -> aliasAdvice(table, name)).orElse(null))
        .suggesting(table, all.stream().map(Tables.Member::alias).toList());
  }

  /** In {@code t FULL JOIN p}, FULL is the alias of t. */
  private static String aliasAdvice(String table, String alias) {
    return alias.equalsIgnoreCase("full")
        ? "there is no FULL JOIN, so FULL is read as an alias; take the UNION of a LEFT JOIN and a"
            + " RIGHT JOIN"
        : "table " + quote(table) + " goes by its alias " + quote(alias);
  }

  private QueryMistake unknown(List<Tables.Member> tables) {
    String lack =
        switch (tables.size()) {
          case 0 -> ", but reads no table there";
          case 1 -> ", which " + tables.get(0) + " does not have";
          default ->
              ", which is in none of "
                  + tables.stream().map(Object::toString).distinct().collect(joining(", "));
        };
    return QueryMistake.missing(column.at(), 1054, "uses column " + quote(column.name()) + lack)
        .suggesting(
            column.name(),
            tables.stream().flatMap(table -> table.columns().names().stream()).toList());
  }
}
