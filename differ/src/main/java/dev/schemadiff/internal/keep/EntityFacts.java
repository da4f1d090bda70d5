package dev.schemadiff.internal.keep;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.expr.Expression;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A schema as a list of facts, one line each:
 *
 * <pre>
 * `users`
 * `users`.`email`
 * `users`.`email` NOT NULL
 * `users`.`email` varchar(255)
 * </pre>
 *
 * The schemas alone cannot tell a NOT NULL that was written by hand from one that a developer has
 * just taken off an entity. The facts that the entities stated earlier can. They are stored with a
 * project's migrations, so their wording must not change.
 */
public final class EntityFacts {
  private EntityFacts() {}

  public static Set<String> of(Schema schema) {
    Set<String> facts = new TreeSet<>();
    for (Named<SchemaObject> named : schema.all(SchemaObject.class)) {
      facts.addAll(of(named.name(), named.object()));
    }
    return facts;
  }

  /** Renaming an object or its columns changes the words of these facts, but not their order. */
  public static List<String> of(ObjectName name, SchemaObject object) {
    List<String> facts = new ArrayList<>(List.of(object(name, object)));
    if (!(object instanceof Table table)) {
      return facts;
    }
    table.columns().forEach(column -> addColumn(name, table, column, facts));
    for (Index index : table.indexes().values()) {
      if (!index.isImplicit()) {
        facts.addAll(List.of(index(name, index), name(name, index.name())));
      }
    }
    for (ForeignKey foreignKey : table.foreignKeys().values()) {
      facts.addAll(List.of(foreignKey(name, foreignKey), name(name, foreignKey.name())));
    }
    for (Check check : table.checks().values()) {
      facts.addAll(List.of(check(name, check.condition()), name(name, check.name())));
    }
    table.options().keySet().forEach(option -> facts.add(option(name, option)));
    return facts;
  }

  private static void addColumn(ObjectName name, Table table, Column column, List<String> facts) {
    facts.add(column(name, column.name()));
    for (ColumnAttribute attribute : ColumnAttribute.values()) {
      attribute.in(column, table).ifPresent(text -> facts.add(attribute(name, column, text)));
    }
    column.type().members().forEach(member -> facts.add(member(name, column, member)));
  }

  public static String object(ObjectName name, SchemaObject object) {
    return line(object instanceof Table ? name.toString() : name + " " + object.kind().noun());
  }

  public static String column(ObjectName table, String column) {
    return line(table + "." + quote(fold(column)));
  }

  static String attribute(ObjectName table, Column column, String text) {
    return column(table, column.name()) + " " + line(text);
  }

  static String member(ObjectName table, Column column, String member) {
    return attribute(table, column, "member " + Quoting.string(member));
  }

  static String index(ObjectName table, Index index) {
    String parts =
        index.shape().parts().stream().map(EntityFacts::part).collect(joining(", ", " (", ")"));
    return line(table + " " + Names.word(index.shape().kind()) + " index" + parts);
  }

  private static String part(dev.schemadiff.model.internal.schema.KeyPart part) {
    return (part.column() == null ? String.valueOf(part.expression()) : quote(fold(part.column())))
        + (part.prefix() == 0 ? "" : "(" + part.prefix() + ")")
        + (part.descending() ? " DESC" : "");
  }

  static String foreignKey(ObjectName table, ForeignKey foreignKey) {
    Reference reference = foreignKey.reference();
    return line(
        table
            + " foreign key ("
            + fold(Quoting.quoteAll(reference.columns()))
            + ") to "
            + reference.parent()
            + (reference.onDelete() == Reference.Action.RESTRICT
                ? ""
                : " on delete " + Names.word(reference.onDelete()))
            + (reference.onUpdate() == Reference.Action.RESTRICT
                ? ""
                : " on update " + Names.word(reference.onUpdate())));
  }

  static String check(ObjectName table, Expression condition) {
    return line(table + " check " + condition);
  }

  /** That an index or constraint has this name. */
  static String name(ObjectName table, String name) {
    return line(table + " name " + quote(fold(name)));
  }

  static String option(ObjectName table, TableOption option) {
    return line(table + " option " + Names.word(option));
  }

  private static String line(String text) {
    return Quoting.oneLine(text);
  }
}
