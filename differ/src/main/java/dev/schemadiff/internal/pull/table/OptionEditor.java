package dev.schemadiff.internal.pull.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.pull.text.Attributes;
import dev.schemadiff.internal.pull.text.CreateTableText;
import dev.schemadiff.internal.pull.text.ItemList;
import dev.schemadiff.internal.pull.text.ItemList.Item;
import dev.schemadiff.internal.pull.text.Snippet;
import dev.schemadiff.internal.pull.text.Style;
import dev.schemadiff.internal.pull.text.TokenMerge;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.Partition;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Edits what follows the columns in a CREATE TABLE: the options and the partitioning. */
record OptionEditor(
    TableChange change, ObjectName name, TablePrinter printer, Precision precision) {
  String edit(Snippet create) {
    Snippet withOptions = create.with(options(CreateTableText.of(create)));
    return Equivalence.same(change.before().partitioning(), change.after().partitioning())
        ? withOptions.text()
        : partitioning(CreateTableText.of(withOptions));
  }

  /** The options that differ. */
  Set<String> changedKeys() {
    Attributes before = printer.plain(name, change.before()).tableOptions();
    Attributes after = printer.plain(name, change.after()).tableOptions();
    Set<String> keys = new LinkedHashSet<>(after.keys());
    keys.addAll(before.keys());
    keys.removeIf(key -> before.get(key).equals(after.get(key)));
    return keys;
  }

  private String options(CreateTableText create) {
    Attributes own = create.tableOptions();
    Attributes after = printer.plain(name, change.after()).tableOptions();
    Set<String> keys = changedKeys();
    Collation collation = change.after().collation();
    if (!collation.equals(change.before().collation()) && !own.has(Attributes.COLLATE)) {
      // CHARSET alone stands for the default collation of that character set.
      boolean isImplied = precision == Precision.TOKENS && printer.isDefaultOfItsCharset(collation);
      keys.removeIf(key -> isImplied && key.equals(Attributes.COLLATE));
      keys.addAll(isImplied ? List.of(Attributes.CHARSET) : List.of());
    }
    for (String key : keys) {
      String wanted = printer.style().words(after.get(key));
      own.set(key, own.has(key) && wanted.contains("=") ? withValue(own.get(key), wanted) : wanted);
    }
    return own.toString();
  }

  /** The option as the file spells it, with the value of another. */
  private String withValue(String option, String wanted) {
    Snippet own = printer.style().snippet(option);
    int value = own.key(own.size() - 1).equals(")") ? own.find(0, "(") : own.size() - 1;
    return option.substring(0, own.token(value).start())
        + wanted.substring(wanted.indexOf('=') + 1)
        + option.substring(own.token(own.size() - 1).end());
  }

  private String partitioning(CreateTableText create) {
    Snippet snippet = create.snippet();
    Style style = printer.style();
    String wanted = style.words(printer.plain(name, change.after()).partitionBy());
    String rest = snippet.text().substring(0, snippet.endOf(create.partitioning() - 1));
    Partitioning before = change.before().partitioning();
    Partitioning after = change.after().partitioning();
    if (after == null) {
      return rest;
    }
    if (before == null || create.partitionBy().isEmpty() || precision != Precision.TOKENS) {
      return rest + "\n" + wanted;
    }
    Snippet own = snippet.with(create.partitionBy());
    Snippet old = style.snippet(style.words(printer.plain(name, change.before()).partitionBy()));
    Snippet fresh = style.snippet(wanted);
    boolean areListed =
        Stream.of(own, old, fresh).allMatch(clause -> listOf(clause) < clause.size());
    return snippet.text().substring(0, snippet.startOf(create.partitioning()))
        + (areListed && before.hasSchemeOf(after)
            ? partitions(own, old, fresh)
            : TokenMerge.merge(own, old, fresh));
  }

  /** The bracket that opens the list of partitions, or else the size. */
  private static int listOf(Snippet clause) {
    int open = clause.find(0, "(");
    while (open < clause.size() && !clause.key(open + 1).equals("PARTITION")) {
      open = clause.find(clause.after(open), "(");
    }
    return open;
  }

  private static ItemList list(Snippet clause) {
    int open = listOf(clause);
    return new ItemList(clause, open + 1, clause.after(open) - 1);
  }

  private static Map<String, Item> byName(ItemList list, Snippet clause) {
    Map<String, Item> items = new LinkedHashMap<>();
    for (Item item : list.items()) {
      Snippet partition = clause.with(item.text());
      items.put(fold(partition.token(partition.key(0).equals("PARTITION") ? 1 : 0).value()), item);
    }
    return items;
  }

  private String partitions(Snippet own, Snippet old, Snippet fresh) {
    ItemList list = list(own);
    Map<String, Item> written = byName(list, own);
    Map<String, Item> before = byName(list(old), old);
    Map<String, Item> after = byName(list(fresh), fresh);
    // A server names the engine of each partition, and so do its dumps.
    Attributes sample = engineOf(own.with(list.items().get(0).text()));
    String engine = sample.has("ENGINE") ? " " + sample.get("ENGINE") : "";
    written.forEach(
        (partition, item) -> {
          if (!after.containsKey(partition)) {
            list.remove(item, partition);
          }
        });
    Item previous = null;
    for (Partition partition : requireNonNull(change.after().partitioning()).partitions()) {
      String key = fold(partition.name());
      String text = requireNonNull(after.get(key)).text();
      Item item = written.get(key);
      if (item == null || !before.containsKey(key)) {
        item = list.add(previous, text + engine);
      } else {
        update(
            item,
            partition,
            own,
            old.with(requireNonNull(before.get(key)).text()),
            fresh.with(text));
        if (partition.holds() != Partition.Holds.IN) {
          list.move(item, previous);
        }
      }
      previous = item;
    }
    return list.toString();
  }

  private void update(Item item, Partition partition, Snippet own, Snippet old, Snippet fresh) {
    if (!requireNonNull(change.before().partitioning()).partitions().contains(partition)) {
      item.setText(TokenMerge.merge(own.with(item.text()), old, fresh));
    }
  }

  private static Attributes engineOf(Snippet partition) {
    int engine = partition.find(0, "ENGINE");
    return Attributes.ofTable(partition, engine, Math.min(partition.size(), engine + 3));
  }
}
