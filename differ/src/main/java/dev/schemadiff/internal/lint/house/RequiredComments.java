package dev.schemadiff.internal.lint.house;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Inspection;
import dev.schemadiff.internal.lint.Inspector;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Event;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the definitions that have no COMMENT. */
final class RequiredComments implements Inspector {
  private static final String OPTION = "on";
  private static final List<String> KINDS =
      List.of("table", "column", "index", "procedure", "function", "event");
  private static final Rule RULE =
      new Rule(
          "missing-comment",
          Level.OFF,
          Rule.Group.HOUSE,
          "A definition has no `COMMENT`. The option `on` lists the kinds that need one, out of `"
              + String.join("`, `", KINDS)
              + "`, and is `table,column` by default. The primary key, and an index that the server"
              + " adds for a foreign key, need none.",
          Example.of("CREATE TABLE rates (id INT PRIMARY KEY);")
              .with("rule.missing-comment.on", "table"));

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Map<String, Consumer<String>> options(Rule rule) {
    return Map.of(OPTION, RequiredComments::kinds);
  }

  private static List<String> kinds(String value) {
    return OptionLists.parse(
        value, "kind", word -> Optional.of(fold(word)).filter(KINDS::contains), KINDS);
  }

  @Override
  public void inspect(Inspection inspection) {
    List<String> kinds = kinds(inspection.option(RULE, OPTION).orElse("table,column"));
    for (Named<SchemaObject> named : inspection.all(SchemaObject.class)) {
      for (Subject subject : withoutComment(named)) {
        if (kinds.contains(
            subject.part() == null ? subject.kind() : subject.part().kind().noun())) {
          inspection.report(RULE.finding(subject, subject + " has no comment"));
        }
      }
    }
  }

  private static List<Subject> withoutComment(Named<SchemaObject> named) {
    Subject whole = Subject.of(named);
    if (named.object() instanceof Routine routine) {
      return isBlank(routine.characteristics().comment()) ? List.of(whole) : List.of();
    }
    if (named.object() instanceof Event event) {
      return isBlank(event.comment()) ? List.of(whole) : List.of();
    }
    return named.object() instanceof Table table ? withoutComment(whole, table) : List.of();
  }

  private static List<Subject> withoutComment(Subject whole, Table table) {
    List<Subject> bare = new ArrayList<>();
    if (isBlank(table.options().get(TableOption.COMMENT))) {
      bare.add(whole);
    }
    for (Column column : table.columns()) {
      if (isBlank(column.comment())) {
        bare.add(whole.column(column.name()));
      }
    }
    for (Index index : table.indexes().values()) {
      if (isBlank(index.shape().comment()) && NamedIndexes.isChosen(index, table)) {
        bare.add(whole.index(index.name()));
      }
    }
    return bare;
  }

  private static boolean isBlank(@Nullable String comment) {
    return comment == null || comment.isBlank();
  }
}
