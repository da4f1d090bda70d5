package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.CreateTableText;
import dev.schemadiff.internal.pull.text.Habits.Habit;
import dev.schemadiff.internal.pull.text.ItemList;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes a table and its parts in a project's style. */
public record TablePrinter(Style style) {
  private Flavor flavor() {
    return style.dialect().flavor();
  }

  /** A column as {@code show} prints it. */
  String plainColumn(Column column, Table table) {
    return new ElementPrinter(flavor()).print(Definitions.column(column, table, flavor()));
  }

  String column(Column column, Table table) {
    return style.column(plainColumn(column, table), column);
  }

  String element(TableElement element) {
    return style.element(new ElementPrinter(flavor()).print(element));
  }

  /** The statement as {@code show} prints it, without the AUTO_INCREMENT counter, which is data. */
  CreateTableText plain(ObjectName name, Table table) {
    Table bare =
        table.with(
            copy ->
                copy.creationOptions =
                    Maps.with(copy.creationOptions, TableOption.AUTO_INCREMENT, null));
    return CreateTableText.of(
        style.snippet(
            new StatementPrinter(flavor())
                .print(Definitions.createTable(name, bare, null, flavor()))));
  }

  public String name(ObjectName name) {
    return (name.database() == null ? "" : style.name(name.database()) + ".")
        + style.name(name.name());
  }

  /** {@code inherited} is the collation that the table would get by stating none. */
  public String createTable(ObjectName name, Table table, Collation inherited) {
    CreateTableText plain = plain(name, table);
    List<ItemList.Item> items = plain.elements().items();
    List<String> elements = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      String text = items.get(i).text();
      elements.add(
          i < table.columns().size()
              ? style.column(text, table.columns().get(i))
              : style.element(text));
    }
    String line = "\n" + style.habits().indentation();
    String options = style.words(options(plain, table, inherited));
    String partitioning = style.words(plain.partitionBy());
    return style.words(
            style.has(Habit.IF_NOT_EXISTS) ? "CREATE TABLE IF NOT EXISTS " : "CREATE TABLE ")
        + name(name)
        + (style.has(Habit.ONE_LINE)
            ? " (" + String.join(", ", elements) + ")"
            : " (" + line + String.join("," + line, elements) + "\n)")
        + options
        + (partitioning.isEmpty() ? "" : "\n" + partitioning);
  }

  /** The options, each after a space. The usual ones are left out where the project does so. */
  private String options(CreateTableText plain, Table table, Collation inherited) {
    Attributes options = plain.tableOptions();
    Set<String> omitted = new HashSet<>();
    if (!style.has(Habit.STATES_ENGINE) && table.engine().equals(Engine.INNODB)) {
      omitted.add("ENGINE");
    }
    if (!style.has(Habit.STATES_CHARSET) && table.collation().equals(inherited)) {
      omitted.addAll(List.of(Attributes.CHARSET, Attributes.COLLATE));
    }
    if (!style.has(Habit.STATES_COLLATION) && isDefaultOfItsCharset(table.collation())) {
      omitted.add(Attributes.COLLATE);
    }
    return options.keys().stream()
        .filter(key -> !omitted.contains(key))
        .map(key -> " " + options.get(key))
        .collect(joining());
  }

  boolean isDefaultOfItsCharset(Collation collation) {
    return collation.equals(collation.charset().defaultCollation(flavor()));
  }

  /** The statement that takes the default NULL from those of some columns that lack it. */
  public Optional<String> dropDefaults(ObjectName name, List<Column> columns) {
    String clauses =
        columns.stream()
            .filter(TableChange::hasDroppedDefault)
            .map(column -> "ALTER COLUMN " + quote(column.name()) + " DROP DEFAULT")
            .collect(joining(", "));
    return clauses.isEmpty()
        ? Optional.empty()
        : Optional.of(style.words("ALTER TABLE " + name + " " + clauses));
  }
}
