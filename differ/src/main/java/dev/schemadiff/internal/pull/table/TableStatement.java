package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.internal.pull.outline.Written;
import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.CreateTableText;
import dev.schemadiff.internal.pull.text.ItemList;
import dev.schemadiff.internal.pull.text.ItemList.Item;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A CREATE TABLE, ALTER TABLE or CREATE INDEX as a list of items that can be edited. */
final class TableStatement {
  /** The sorts of statement. A CREATE INDEX is a list of one item. */
  enum Form {
    CREATE_TABLE,
    ALTER_TABLE,
    CREATE_INDEX
  }

  /**
   * An item that defines a part of the table.
   *
   * @param isInline whether the part is written on a column, as in {@code id INT PRIMARY KEY}
   */
  record Definition(TableStatement statement, Item item, TableElement element, boolean isInline) {
    Snippet snippet() {
      return statement.snippet.with(item.text());
    }

    /** The attributes of the column that the item defines. */
    Attributes attributes() {
      Snippet snippet = snippet();
      int name = 0;
      if (statement.form == Form.ALTER_TABLE) {
        name = snippet.key(1).equals("COLUMN") ? 2 : 1;
        name = snippet.key(name).equals("IF") ? snippet.find(name, "EXISTS") + 1 : name;
        name += snippet.key(0).equals("CHANGE") ? 1 : 0;
      }
      return Attributes.ofColumn(snippet, name);
    }
  }

  final Written written;
  final Form form;
  final ItemList list;
  final List<Definition> definitions = new ArrayList<>();

  /** The clauses ALTER COLUMN … SET DEFAULT and DROP DEFAULT, by their columns in lower case. */
  final Map<String, Item> defaults = new HashMap<>();

  /** The clauses of an ALTER TABLE that set options. */
  private final List<Item> options = new ArrayList<>();

  private final Snippet snippet;

  TableStatement(Written written) {
    this.written = written;
    snippet = written.snippet();
    Statement parsed = parse(snippet);
    if (parsed instanceof CreateTable create) {
      form = Form.CREATE_TABLE;
      list = CreateTableText.of(snippet).elements();
      create.elements().forEach(element -> define(element.at(), element.value()));
    } else {
      form = snippet.key(0).equals("ALTER") ? Form.ALTER_TABLE : Form.CREATE_INDEX;
      list =
          new ItemList(
              snippet, form == Form.ALTER_TABLE ? firstClause(snippet) : 0, snippet.size());
      ((AlterTable) parsed).clauses().forEach(this::read);
    }
  }

  static Statement parse(Snippet snippet) {
    return StatementParser.statement(new SqlText(snippet.text(), snippet.dialect()).tokens())
        .value();
  }

  private static int firstClause(Snippet alter) {
    int name = alter.find(0, "TABLE") + 1;
    name += alter.key(name).equals("IF") ? 2 : 0;
    return name + (alter.key(name + 1).equals(".") ? 3 : 1);
  }

  private void read(Located<AlterClause> clause) {
    if (clause.value() instanceof AddElement add) {
      define(clause.at(), add.element());
    } else if (clause.value() instanceof ChangeColumn change) {
      define(clause.at(), change.definition());
    } else if (clause.value() instanceof SetOptions) {
      itemAt(clause.at()).ifPresent(options::add);
    } else if (clause.value() instanceof SetDefault set) {
      itemAt(clause.at()).ifPresent(item -> defaults.put(fold(set.column()), item));
    }
  }

  private Optional<Item> itemAt(Span span) {
    return list.items().stream().filter(item -> item.covers(span.start())).findFirst();
  }

  /** What is in {@code ADD (a INT, b INT)} is left out, so that it is never edited. */
  private void define(Span span, TableElement element) {
    itemAt(span)
        .filter(
            item ->
                form != Form.ALTER_TABLE || !item.text().matches("(?is)ADD\\s*(COLUMN\\s*)?\\(.*"))
        .ifPresent(
            item -> {
              boolean isInline =
                  !definitions.isEmpty()
                      && definitions.get(definitions.size() - 1).item().equals(item);
              definitions.add(new Definition(this, item, element, isInline));
            });
  }

  /** Removes the clauses that set any of these options, which CREATE TABLE is then to state. */
  void removeOptions(Set<String> keys) {
    for (Item item : options) {
      Snippet clause = snippet.with(item.text());
      if (!Collections.disjoint(Attributes.ofTable(clause, 0, clause.size()).keys(), keys)) {
        list.remove(item, "");
      }
    }
  }

  /** Whether nothing is left of it. The AUTO_INCREMENT counter alone is nothing. */
  boolean isSpent() {
    return !list.toString().equals(snippet.text())
        && list.items().stream()
            .allMatch(item -> item.text().matches("(?i)AUTO_INCREMENT\\s*=\\s*\\d+"));
  }
}
