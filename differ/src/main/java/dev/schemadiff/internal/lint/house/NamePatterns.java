package dev.schemadiff.internal.lint.house;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Finds the names that do not match the team's pattern for their kind of object. */
final class NamePatterns implements Inspector {
  private static final String TABLE_NAME = "{table}";
  private static final String SNAKE_CASE = "[a-z][a-z0-9_]*";
  private static final List<String> KINDS =
      List.of(
          "table",
          "view",
          "sequence",
          "procedure",
          "function",
          "trigger",
          "event",
          "column",
          "index",
          "unique-index",
          "foreign-key",
          "check");
  private static final List<String> IN_SNAKE_CASE = List.of("table", "view", "column");

  private static final Rule RULE =
      new Rule(
          "name-pattern",
          Level.OFF,
          Rule.Group.HOUSE,
          "A name does not match the pattern for its kind of object. Each option is a Java regular"
              + " expression for the whole name: `"
              + String.join("`, `", KINDS)
              + "`. A unique index without a pattern of its own takes that of `index`. For a"
              + " trigger or a part of a table, `{table}` stands for the table's name. With no"
              + " option, the names of tables, views and columns must match `"
              + SNAKE_CASE
              + "`. The primary key, and an index that the server adds for a foreign key, are not"
              + " looked at.",
          Example.of("CREATE TABLE orders (id INT PRIMARY KEY, day DATE, KEY by_day (day));")
              .with("rule.name-pattern.index", "ix_{table}_.+"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Map<String, Consumer<String>> options(Rule rule) {
    Map<String, Consumer<String>> options = new LinkedHashMap<>();
    KINDS.forEach(kind -> options.put(kind, NamePatterns::checkPattern));
    return options;
  }

  private static void checkPattern(String value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("an empty pattern matches no name; `.*` matches any");
    }
    try {
      compile(value, "t");
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException(
          quote(value) + " is no regular expression: " + fold(e.getDescription()), e);
    }
  }

  private static Pattern compile(String pattern, String table) {
    return Pattern.compile(pattern.replace(TABLE_NAME, "(?:" + Pattern.quote(table) + ")"));
  }

  @Override
  public void inspect(Inspection inspection) {
    Map<String, String> patterns = new HashMap<>();
    KINDS.forEach(
        kind -> inspection.option(RULE, kind).ifPresent(text -> patterns.put(kind, text)));
    if (patterns.isEmpty()) {
      IN_SNAKE_CASE.forEach(kind -> patterns.put(kind, SNAKE_CASE));
    }
    inspection.option(RULE, "index").ifPresent(text -> patterns.putIfAbsent("unique-index", text));
    for (Named<SchemaObject> named : inspection.all(SchemaObject.class)) {
      SchemaObject object = named.object();
      String table = object instanceof Trigger trigger ? trigger.table() : object.name();
      Checker checker = new Checker(inspection, patterns, table, new HashMap<>());
      checker.check(object.kind().noun(), Subject.of(named), object.name());
      if (object instanceof Table parts) {
        checker.checkParts(Subject.of(named), parts);
      }
    }
  }

  /** Checks the names of one object. */
  private record Checker(
      Inspection inspection,
      Map<String, String> patterns,
      String tableName,
      Map<String, Pattern> compiled) {
    void checkParts(Subject subject, Table table) {
      table.columnNames().forEach(name -> check("column", subject.column(name), name));
      for (Index index : table.indexes().values()) {
        IndexKind kind = index.shape().kind();
        if (NamedIndexes.isChosen(index, table)) {
          check(
              kind == IndexKind.UNIQUE ? "unique-index" : "index",
              subject.index(index.name()),
              index.name());
        }
      }
      for (ForeignKey foreignKey : table.foreignKeys().values()) {
        check("foreign-key", subject.foreignKey(foreignKey.name()), foreignKey.name());
      }
      for (Check constraint : table.checks().values()) {
        check("check", subject.check(constraint.name()), constraint.name());
      }
    }

    void check(String kind, Subject subject, String name) {
      String pattern = patterns.get(kind);
      if (pattern != null
          && !compiled
              .computeIfAbsent(pattern, text -> compile(text, tableName))
              .matcher(name)
              .matches()) {
        // A rename to another wrong name is a new finding. But the server renames constraints.
        inspection.report(
            RULE.finding(
                    subject,
                    "the name of "
                        + subject
                        + " does not match "
                        + quote(pattern.replace(TABLE_NAME, tableName)))
                .withDetail(kind.equals("foreign-key") || kind.equals("check") ? "" : name));
      }
    }
  }
}
