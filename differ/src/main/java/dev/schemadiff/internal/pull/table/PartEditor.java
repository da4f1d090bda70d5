package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.table.Part.Sort;
import dev.schemadiff.internal.pull.table.TableStatement.Definition;
import dev.schemadiff.internal.pull.table.TableStatement.Form;
import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.ItemList.Item;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.internal.pull.text.TokenMerge;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Removes, edits and adds the indexes, constraints and periods of one table. A new one goes where
 * the table has the others of its sort: in its CREATE TABLE, an ALTER TABLE or a CREATE INDEX.
 */
final class PartEditor {
  /** An item that defines a part, or that has been added for one. */
  private record Slot(Sort sort, TableStatement statement, Item item) {}

  private final List<TableStatement> statements;
  private final TableChange change;
  private final TableEditor table;
  private final TablePrinter printer;
  private final List<Part> own;
  private final Map<Part, Definition> written = new HashMap<>();
  private final List<Slot> slots = new ArrayList<>();

  PartEditor(List<TableStatement> statements, TableChange change, TableEditor table) {
    this.statements = statements;
    this.change = change;
    this.table = table;
    printer = table.printer();
    own = Part.of(change.own(), table.name());
    List<Definition> definitions =
        statements.stream()
            .flatMap(statement -> statement.definitions.stream())
            .filter(definition -> Part.sortOf(definition.element()) != null)
            .toList();
    for (Definition definition : definitions) {
      Sort sort = requireNonNull(Part.sortOf(definition.element()));
      String name = Part.nameOf(definition.element());
      own.stream()
          .filter(part -> part.sort() == sort && part.name().equalsIgnoreCase(name))
          .forEach(part -> written.put(part, definition));
      if (!definition.isInline()) {
        slots.add(new Slot(sort, definition.statement(), definition.item()));
      }
    }
    definitions.stream()
        .filter(one -> Part.nameOf(one.element()) == null)
        .forEach(this::findUnnamed);
  }

  private void findUnnamed(Definition definition) {
    own.stream()
        .filter(part -> !written.containsKey(part) && part.mayComeFrom(definition.element()))
        .findFirst()
        .ifPresent(part -> written.put(part, definition));
  }

  void edit() {
    List<Part> before = Part.of(change.before(), table.name());
    List<Part> after = Part.of(change.after(), table.name());
    List<Part> missing = new ArrayList<>(without(after, before));
    List<Part> stale = without(before, after);
    List<Part> unpaired = new ArrayList<>();
    for (Part old : stale) {
      if (!replaceByFirst(old, missing, old::hasValueOf)) {
        unpaired.add(old);
      }
    }
    for (Part old : unpaired) {
      if (!replaceByFirst(old, missing, old::hasNameOf)) {
        takeDefinition(old).ifPresent(definition -> remove(definition, old));
      }
    }
    missing.forEach(this::add);
  }

  private static List<Part> without(List<Part> parts, List<Part> others) {
    return parts.stream().filter(part -> others.stream().noneMatch(part::isSame)).toList();
  }

  /** A part of the aligned table may have another name in the files, or another comment. */
  private Optional<Definition> takeDefinition(Part old) {
    return Stream.<Predicate<Part>>of(old::isSame, old::hasValueOf, old::hasNameOf)
        .flatMap(test -> own.stream().filter(test))
        .findFirst()
        .map(written::remove);
  }

  private boolean replaceByFirst(Part old, List<Part> missing, Predicate<Part> test) {
    Part fresh = missing.stream().filter(test).findFirst().orElse(null);
    if (fresh == null) {
      return false;
    }
    Definition definition = takeDefinition(old).orElse(null);
    if (definition != null && replace(definition, old, fresh)) {
      missing.remove(fresh);
    } else if (definition != null) {
      remove(definition, old);
    }
    return true;
  }

  /** Returns false if the new part cannot stand where the old one does. */
  private boolean replace(Definition definition, Part old, Part fresh) {
    TableStatement statement = definition.statement();
    if (!statement.list.items().contains(definition.item()) || !canHold(statement, fresh)) {
      return false;
    }
    if (definition.isInline()) {
      return replaceOnColumn(definition, old, fresh);
    }
    String text = text(fresh, statement.form);
    definition
        .item()
        .setText(
            mayMerge(old, fresh)
                ? TokenMerge.merge(
                    definition.snippet(),
                    printer.style().snippet(text(old, statement.form)),
                    printer.style().snippet(text))
                : text);
    return true;
  }

  private boolean mayMerge(Part old, Part fresh) {
    boolean keepsName = old.name().equals(fresh.name());
    return table.precision() == Precision.TOKENS && (keepsName || old.sort() != Sort.INDEX);
  }

  /** A primary key follows the rename of its column, and a check can be edited where it is. */
  private boolean replaceOnColumn(Definition definition, Part old, Part fresh) {
    Map<String, String> renamed = change.renamedColumns();
    if (old.isPrimaryKey()) {
      return ((IndexShape) old.value())
          .renameColumns(name -> renamed.getOrDefault(fold(name), name))
          .equals(fresh.value());
    }
    if (!(fresh.element() instanceof CheckDefinition check
        && old.element() instanceof CheckDefinition earlier
        && check.condition().columns().equals(earlier.condition().columns()))) {
      return false;
    }
    Style style = printer.style();
    Attributes attributes = definition.attributes();
    attributes.set(
        Attributes.CHECK,
        TokenMerge.merge(
            style.snippet(attributes.get(Attributes.CHECK)),
            style.snippet(printer.element(earlier)),
            style.snippet(printer.element(check))));
    definition.item().setText(attributes.toString());
    return true;
  }

  private void remove(Definition definition, Part old) {
    if (!definition.isInline()) {
      definition.statement().list.remove(definition.item(), old.name());
      return;
    }
    Attributes attributes = definition.attributes();
    attributes.set(
        switch (old.sort()) {
          case FOREIGN_KEY -> Attributes.REFERENCES;
          case CHECK -> Attributes.CHECK;
          default -> Attributes.KEY;
        },
        "");
    definition.item().setText(attributes.toString());
  }

  /** A server refuses a foreign key whose parent the script has not created yet. */
  private boolean canHold(TableStatement statement, Part part) {
    if (statement.form == Form.CREATE_INDEX) {
      return part.sort() == Sort.INDEX && !part.isPrimaryKey();
    }
    return !(part.value() instanceof Reference reference)
        || (table.parents().after(reference, statement.written).isEmpty()
            && table.parents().settings(reference, statement.written).isEmpty());
  }

  private void add(Part part) {
    TableStatement create = statements.get(0);
    Optional<Slot> neighbour =
        lastSlot(slot -> slot.sort() == part.sort() && canHold(slot.statement(), part));
    TableStatement statement = neighbour.map(Slot::statement).orElse(create);
    if (statement.form == Form.CREATE_INDEX) {
      table.addStatement(statement.written, text(part, Form.CREATE_INDEX), Map.of());
    } else if (!canHold(statement, part) || followsLaterIndexes(part, statement)) {
      Written last = statements.get(statements.size() - 1).written;
      Reference reference = (Reference) part.value();
      Written after = table.parents().after(reference, last).orElse(last);
      table.addStatement(
          after,
          printer.style().words("ALTER TABLE " + table.name() + " ") + text(part, Form.ALTER_TABLE),
          table.parents().settings(reference, after));
    } else {
      Item item = statement.list.add(predecessor(part, statement), text(part, statement.form));
      slots.add(new Slot(part.sort(), statement, item));
    }
  }

  /** Where the indexes come in an ALTER TABLE, as phpMyAdmin has them, so do the foreign keys. */
  private boolean followsLaterIndexes(Part part, TableStatement statement) {
    return part.sort() == Sort.FOREIGN_KEY
        && statement.form == Form.CREATE_TABLE
        && lastSlot(slot -> slot.sort() == Sort.INDEX && slot.statement().form == Form.ALTER_TABLE)
            .isPresent();
  }

  private Optional<Slot> lastSlot(Predicate<Slot> test) {
    return slots.stream().filter(test).reduce((earlier, later) -> later);
  }

  /** The last item that is a column, or a part that a server would list before this one. */
  private @Nullable Item predecessor(Part part, TableStatement statement) {
    Set<Item> later =
        slots.stream()
            .filter(
                slot ->
                    slot.sort().compareTo(part.sort()) > 0
                        || (part.isPrimaryKey() && slot.sort() == Sort.INDEX))
            .map(Slot::item)
            .collect(Collectors.toSet());
    return statement.list.items().stream()
        .filter(item -> !later.contains(item))
        .reduce((earlier, last) -> last)
        .orElse(null);
  }

  private String text(Part part, Form form) {
    Style style = printer.style();
    String text = printer.element(part.element());
    if (form != Form.CREATE_INDEX) {
      return (form == Form.ALTER_TABLE ? style.words("ADD ") : "") + text;
    }
    Snippet index = style.snippet(text);
    int open = index.find(0, "(");
    String kind = open > 2 ? index.key(0) + " " : "";
    return style.words(
            "CREATE " + kind + "INDEX " + quote(part.name()) + " ON " + table.name() + " ")
        + index.slice(open, index.size());
  }
}
