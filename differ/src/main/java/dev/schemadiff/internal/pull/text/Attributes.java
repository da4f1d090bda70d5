package dev.schemadiff.internal.pull.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A definition as its attributes, each of which can be set on its own: those of a column, or the
 * options of a table.
 */
public final class Attributes {
  public static final String NAME = "name";
  public static final String TYPE = "type";
  public static final String CHARSET = "CHARSET";
  public static final String COLLATE = "COLLATE";
  public static final String NULL = "NULL";
  public static final String KEY = "KEY";
  public static final String CHECK = "CHECK";
  public static final String REFERENCES = "REFERENCES";

  /** A column's attributes, in an order that every server takes. */
  public static final List<String> OF_COLUMNS =
      List.of(
          NAME,
          TYPE,
          "COMPRESSED",
          "REF_SYSTEM_ID",
          CHARSET,
          COLLATE,
          "AS",
          NULL,
          "DEFAULT",
          "ON",
          "AUTO_INCREMENT",
          "INVISIBLE",
          "WITH",
          "WITHOUT",
          "SRID",
          "COLUMN_FORMAT",
          "STORAGE",
          "SECONDARY",
          "ENGINE_ATTRIBUTE",
          "SECONDARY_ENGINE_ATTRIBUTE",
          KEY,
          "COMMENT",
          CHECK,
          REFERENCES);

  private static final List<String> FIRST_OPTIONS = List.of("ENGINE", CHARSET, COLLATE);

  /** These words start an attribute, and the one after them belongs to it whatever it is. */
  private static final Set<String> TAKE_NEXT_WORD =
      Set.of("DEFAULT", "NOT", COLLATE, CHARSET, "SET", "COLUMN_FORMAT", "STORAGE", "CONSTRAINT");

  /** The tokens of an attribute, from one index up to another. */
  private record Attribute(String key, int from, int to) {}

  private final Snippet snippet;
  private final List<String> order;
  private final int start;
  private final List<Attribute> attributes = new ArrayList<>();
  private final Map<String, String> changes = new LinkedHashMap<>();

  private Attributes(Snippet snippet, int start, List<String> order) {
    this.snippet = snippet;
    this.start = start;
    this.order = order;
  }

  /** The column whose name is the token at an index. FIRST or AFTER may follow it. */
  public static Attributes ofColumn(Snippet snippet, int name) {
    Attributes column = new Attributes(snippet, name, OF_COLUMNS);
    column.attributes.add(new Attribute(NAME, name, name + 1));
    String key = TYPE;
    int from = name + 1;
    int at = from + 1;
    for (; at < snippet.size() && !endsColumn(snippet, at); at = snippet.after(at)) {
      String next = columnAttributeAt(snippet, at, key);
      if (next != null) {
        column.attributes.add(new Attribute(key, from, at));
        key = next;
        from = at;
      }
    }
    column.attributes.add(new Attribute(key, from, Math.min(at, snippet.size())));
    return column;
  }

  private static boolean endsColumn(Snippet snippet, int at) {
    return snippet.key(at).equals("FIRST") || snippet.key(at).equals("AFTER");
  }

  /** The attribute that starts at a token, or null if that goes on with the present one. */
  private static @Nullable String columnAttributeAt(Snippet snippet, int at, String present) {
    if (TAKE_NEXT_WORD.contains(snippet.key(at - 1))) {
      return null;
    }
    String next = snippet.key(at + 1);
    String key =
        switch (snippet.key(at)) {
          case "CHARACTER", "CHAR" -> next.equals("SET") ? CHARSET : "";
          case "BINARY", "ASCII", "UNICODE" -> CHARSET;
          case "NOT" -> next;
          case "GENERATED" -> "AS";
          case "PRIMARY", "UNIQUE" -> KEY;
          case "VISIBLE" -> "INVISIBLE";
          case "CONSTRAINT" -> constraintAt(snippet, at);
          case "ON" -> present.equals(REFERENCES) ? "" : "ON";
          default -> snippet.key(at);
        };
    return OF_COLUMNS.contains(key) && !key.equals(present) ? key : null;
  }

  private static String constraintAt(Snippet snippet, int at) {
    return snippet.key(at + 1).equals(REFERENCES) || snippet.key(at + 2).equals(REFERENCES)
        ? REFERENCES
        : CHECK;
  }

  /** The table options from one token up to another. */
  public static Attributes ofTable(Snippet snippet, int from, int to) {
    Attributes options = new Attributes(snippet, from, FIRST_OPTIONS);
    for (int at = from; at < to; ) {
      int first = at;
      at += snippet.key(at).equals("DEFAULT") ? 1 : 0;
      String key = snippet.token(at).value().toUpperCase(Locale.ROOT);
      switch (snippet.key(at + 1)) {
        case "SET" -> key = CHARSET;
        case "ENGINE" -> key = "ENGINE";
        default -> {}
      }
      at += Set.of("SET", "ENGINE", "DIRECTORY", "SYSTEM").contains(snippet.key(at + 1)) ? 2 : 1;
      at = snippet.after(at + (snippet.key(at).equals("=") ? 1 : 0));
      options.attributes.add(new Attribute(key, first, Math.min(at, to)));
      at += snippet.key(at).equals(",") ? 1 : 0;
    }
    return options;
  }

  public List<String> keys() {
    return attributes.stream().map(Attribute::key).toList();
  }

  public boolean has(String key) {
    return keys().contains(key);
  }

  /** The text of an attribute as it was written, which is empty if there is none. */
  public String get(String key) {
    return attributes.stream()
        .filter(attribute -> attribute.key().equals(key))
        .map(attribute -> snippet.text().substring(start(attribute), end(attribute)))
        .collect(joining(" "));
  }

  /** Replaces or adds an attribute, or with an empty text removes it. */
  public void set(String key, String text) {
    changes.put(key, text);
  }

  /** Whether spaces line up an attribute that starts at a token, and that is to stay. */
  private boolean isLinedUp(int token) {
    return attributes.stream()
            .anyMatch(next -> next.from() == token && !"".equals(changes.get(next.key())))
        && snippet.gapBefore(token).matches("  +");
  }

  private void make(String key, String text, Splices splices) {
    String rest = text;
    for (Attribute attribute : attributes) {
      if (attribute.key().equals(key)) {
        replace(attribute, rest, splices);
        rest = "";
      }
    }
    if (!rest.isEmpty()) {
      Attribute previous =
          attributes.stream()
              .takeWhile(attribute -> rank(attribute.key()) <= rank(key))
              .reduce((earlier, later) -> later)
              .orElse(new Attribute("", start, start));
      // Spaces that line up what follows the type stay after the type.
      if (isLinedUp(previous.to())) {
        splices.insert(snippet.token(previous.to()).start(), rest + " ");
      } else {
        splices.insert(snippet.endOf(previous.to() - 1), " " + rest);
      }
    }
  }

  private int rank(String key) {
    return order.contains(key) ? order.indexOf(key) : order.size();
  }

  private int start(Attribute attribute) {
    return snippet.token(attribute.from()).start();
  }

  private int end(Attribute attribute) {
    return snippet.token(attribute.to() - 1).end();
  }

  /** A version comment goes with an attribute that fills it, and a comma with an option. */
  private void replace(Attribute attribute, String text, Splices splices) {
    int from = start(attribute);
    int to = end(attribute);
    if (!text.isEmpty()) {
      splices.replace(from, to, text);
      return;
    }
    if (snippet.startOf(attribute.from()) < from
        && snippet.gapBefore(attribute.to()).strip().startsWith("*/")) {
      from = snippet.startOf(attribute.from());
      to = snippet.text().indexOf("*/", to) + 2;
    }
    if (snippet.key(attribute.from() - 1).equals(",")) {
      from = snippet.token(attribute.from() - 1).start();
    } else if (snippet.key(attribute.to()).equals(",")) {
      to = snippet.token(attribute.to()).end();
    }
    int previous = Math.min(from, snippet.endOf(attribute.from() - 1));
    splices.replace(snippet.text().substring(previous, from).isBlank() ? previous : from, to, "");
  }

  /** The whole snippet, with what has been set. */
  @Override
  public String toString() {
    Splices splices = new Splices(snippet.text());
    changes.forEach((key, text) -> make(key, text, splices));
    return splices.apply();
  }
}
