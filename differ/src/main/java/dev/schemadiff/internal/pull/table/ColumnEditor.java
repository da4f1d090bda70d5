package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import com.github.difflib.DiffUtils;
import dev.schemadiff.internal.pull.table.TableStatement.Definition;
import dev.schemadiff.internal.pull.table.TableStatement.Form;
import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.ItemList.Item;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.internal.pull.text.TokenMerge;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Removes, edits, moves and adds the columns of one table. */
final class ColumnEditor {
  /** In these, what stays of the file's text is worth keeping: an ENUM may fill many lines. */
  private static final Set<String> MERGED = Set.of(Attributes.TYPE, "AS", Attributes.CHECK);

  private static final Set<String> COLLATION = Set.of(Attributes.CHARSET, Attributes.COLLATE);

  private static final int NEIGHBOURS = 3;

  private final List<TableStatement> statements;
  private final TableChange change;
  private final TablePrinter printer;
  private final Precision precision;

  /** The columns of the CREATE TABLE, as they were written. */
  private final Map<Item, Snippet> columns = new LinkedHashMap<>();

  /** The items that define each column, by its name in lower case. The last one counts. */
  private final Map<String, List<Definition>> written = new LinkedHashMap<>();

  ColumnEditor(
      List<TableStatement> statements,
      TableChange change,
      TablePrinter printer,
      Precision precision) {
    this.statements = statements;
    this.change = change;
    this.printer = printer;
    this.precision = precision;
    for (TableStatement statement : statements) {
      for (Definition definition : statement.definitions) {
        if (definition.element() instanceof ColumnDefinition column) {
          written
              .computeIfAbsent(fold(column.column().name()), name -> new ArrayList<>())
              .add(definition);
        }
      }
    }
    statements.get(0).definitions.stream()
        .filter(definition -> definition.element() instanceof ColumnDefinition)
        .forEach(definition -> columns.put(definition.item(), definition.snippet()));
  }

  /** Returns the columns that are new, or whose defaults have changed. */
  List<Column> edit() {
    Map<String, String> renamed = change.renamedColumns();
    Map<String, List<Definition>> kept = new HashMap<>();
    List<Column> withNewDefault = new ArrayList<>(change.after().columns());
    for (Column before : change.before().columns()) {
      List<Definition> definitions = written.getOrDefault(fold(before.name()), List.of());
      Column after =
          change
              .after()
              .column(renamed.getOrDefault(fold(before.name()), before.name()))
              .orElse(null);
      if (after == null) {
        definitions.forEach(one -> one.statement().list.remove(one.item(), before.name()));
      } else {
        kept.put(after.name(), definitions);
        edit(definitions, before, after);
      }
      if (after != null
          && before.defaultValue().equals(after.defaultValue())
          && before.name().equals(after.name())) {
        withNewDefault.remove(after);
      } else {
        removeDefaultClauses(before);
      }
    }
    arrange(kept);
    return withNewDefault;
  }

  private void removeDefaultClauses(Column column) {
    for (TableStatement statement : statements) {
      Optional.ofNullable(statement.defaults.get(fold(column.name())))
          .ifPresent(item -> statement.list.remove(item, column.name()));
    }
  }

  private void edit(List<Definition> definitions, Column before, Column after) {
    boolean differs = !before.equals(after);
    if (!differs && change.before().collation().equals(change.after().collation())) {
      return;
    }
    Versions versions =
        new Versions(
            before,
            after,
            attributes(printer.plainColumn(before, change.before())),
            attributes(printer.plainColumn(after, change.after())),
            attributes(printer.column(after, change.after())));
    for (int i = 0; i < definitions.size(); i++) {
      Definition definition = definitions.get(i);
      Attributes own = definition.attributes();
      boolean isSerial = own.get(Attributes.TYPE).equalsIgnoreCase("SERIAL");
      if (differs && (isSerial || precision == Precision.LINES)) {
        replaceAll(own, versions, isSerial);
      } else {
        replaceChanged(own, versions, i == definitions.size() - 1);
      }
      if (!own.toString().equals(definition.item().text())) {
        boolean aligns = definition.statement().form == Form.CREATE_TABLE;
        definition
            .item()
            .setText(aligns ? aligned(own.toString(), definition.item()) : own.toString());
      }
    }
  }

  /**
   * A column before and after, each also as {@code show} prints it.
   *
   * @param styled the new one as it is to be written
   */
  private record Versions(
      Column before,
      Column after,
      Attributes printedBefore,
      Attributes printedAfter,
      Attributes styled) {
    boolean differIn(String key) {
      return !printedBefore.get(key).equals(printedAfter.get(key));
    }
  }

  private Attributes attributes(String column) {
    return Attributes.ofColumn(printer.style().snippet(column), 0);
  }

  /** A table may line up each group of columns in its own way, so only the neighbours count. */
  private String aligned(String column, @Nullable Item near) {
    List<Item> items = statements.get(0).list.items();
    List<Snippet> before =
        items.stream()
            .limit(near == null ? 0 : items.indexOf(near) + 1L)
            .filter(columns::containsKey)
            .map(columns::get)
            .toList();
    List<Snippet> all = List.copyOf(columns.values());
    int index = before.isEmpty() ? 0 : all.indexOf(before.get(before.size() - 1));
    return new ColumnAlignment(
            all.subList(
                Math.max(0, index - NEIGHBOURS), Math.min(all.size(), index + NEIGHBOURS + 1)))
        .apply(printer.style().snippet(column));
  }

  /** The indexes and constraints on the column stay. SERIAL has a UNIQUE in it. */
  private void replaceAll(Attributes own, Versions versions, boolean isSerial) {
    for (String key : Attributes.OF_COLUMNS) {
      boolean isConstraint =
          key.equals(Attributes.CHECK)
              ? !versions.differIn(key)
              : key.equals(Attributes.REFERENCES);
      if (key.equals(Attributes.KEY)) {
        own.set(key, own.has(key) || !isSerial ? own.get(key) : printer.style().words("UNIQUE"));
      } else if (!isConstraint) {
        own.set(key, versions.styled().get(key));
      }
    }
  }

  /** phpMyAdmin defines a column twice, and leaves AUTO_INCREMENT to the second time. */
  private void replaceChanged(Attributes own, Versions versions, boolean isLast) {
    for (String key : Attributes.OF_COLUMNS) {
      String wanted = versions.styled().get(key);
      boolean waits = key.equals("AUTO_INCREMENT") && !isLast && !own.has(key);
      if (waits || !changes(key, own, versions)) {
        continue;
      }
      Style style = printer.style();
      own.set(
          key,
          MERGED.contains(key) && own.has(key) && !wanted.isEmpty()
              ? TokenMerge.merge(
                  style.snippet(own.get(key)),
                  style.snippet(
                      attributes(printer.column(versions.before(), change.before())).get(key)),
                  style.snippet(wanted))
              : wanted);
    }
  }

  private boolean changes(String key, Attributes own, Versions versions) {
    if (COLLATION.contains(key)) {
      return changesCollation(key, own, versions);
    }
    if (key.equals("DEFAULT") && own.get(key).matches("(?i)DEFAULT\\s+NULL")) {
      return !versions.after().defaultValue().equals(DefaultValue.NULL)
          && !versions.before().equals(versions.after());
    }
    // MariaDB's JSON has a check in it, which another type must state.
    boolean leavesJson = isJson(own) && !isJson(versions.styled());
    return versions.differIn(key) || (key.equals(Attributes.CHECK) && leavesJson);
  }

  private static boolean isJson(Attributes column) {
    return column.get(Attributes.TYPE).equalsIgnoreCase("JSON");
  }

  /** A column that states no collation has its table's, which may be changing too. */
  private boolean changesCollation(String key, Attributes own, Versions versions) {
    Collation before = versions.before().collation();
    Collation after = versions.after().collation();
    if (COLLATION.stream().noneMatch(own::has)) {
      return !isJson(own) || versions.differIn(Attributes.TYPE);
    }
    if (Objects.equals(before, after)) {
      return false;
    }
    boolean keepsCharset = before != null && after != null && before.charset() == after.charset();
    return !key.equals(Attributes.CHARSET)
        || !keepsCharset
        || !versions.styled().has(Attributes.COLLATE);
  }

  /** Goes through the columns in their new order, and puts each that needs it after the last. */
  private void arrange(Map<String, List<Definition>> kept) {
    TableStatement create = statements.get(0);
    Set<Item> moving = fewestMoves(kept, create);
    TableStatement statement = create;
    Item previous = null;
    Item previousInCreate = null;
    String previousName = "";
    for (Column column : change.after().columns()) {
      List<Definition> definitions = kept.get(column.name());
      if (definitions == null) {
        previous = add(column, statement, previous, previousName);
      } else if (!definitions.isEmpty()) {
        statement = definitions.get(0).statement();
        previous = definitions.get(0).item();
      }
      if (previous != null && moving.remove(previous)) {
        create.list.move(previous, previousInCreate);
      }
      previousInCreate = statement.form == Form.CREATE_TABLE ? previous : previousInCreate;
      previousName = column.name();
    }
  }

  private Item add(
      Column column, TableStatement statement, @Nullable Item previous, String previousName) {
    String text = printer.column(column, change.after());
    Style style = printer.style();
    return statement.list.add(
        previous,
        statement.form == Form.CREATE_TABLE
            ? aligned(text, previous)
            : style.words("ADD COLUMN ") + text + style.words(" AFTER " + quote(previousName)));
  }

  private Set<Item> fewestMoves(Map<String, List<Definition>> kept, TableStatement create) {
    List<Item> wanted =
        change.after().columns().stream()
            .flatMap(column -> kept.getOrDefault(column.name(), List.of()).stream().limit(1))
            .filter(definition -> definition.statement().equals(create))
            .map(Definition::item)
            .toList();
    List<Item> present = create.list.items().stream().filter(wanted::contains).toList();
    return DiffUtils.diff(present, wanted).getDeltas().stream()
        .flatMap(delta -> delta.getTarget().getLines().stream())
        .collect(Collectors.toCollection(HashSet::new));
  }
}
