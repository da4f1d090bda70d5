package dev.schemadiff.internal.pull.text;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list with commas, such as the columns of a table, in which items can be replaced, added, moved
 * and removed. What is not touched keeps its bytes. An item has the comments above it and the one
 * at the end of its line, and takes them along. Commas may end their lines or start them.
 */
public final class ItemList {
  /** One item, and the text around it. */
  public static final class Item {
    private final int offset;
    private final int writtenLength;
    private String text;

    /** The lines above it, starting with a line break. */
    private String above = "";

    /** The line break and indentation before it, or the space. It is null for a new item. */
    private @Nullable String lead;

    /** The comments between the lead and its text. */
    private String prefix = "";

    private String beforeComma = "";
    private boolean hadComma;

    /** The rest of its line, if it is the last item there. */
    private String trail = "";

    private Item(int offset, String text) {
      this.offset = offset;
      this.writtenLength = text.length();
      this.text = text;
    }

    public String text() {
      return text;
    }

    public void setText(String other) {
      text = other;
    }

    /** Whether an offset in the list's original text lies in this item. */
    public boolean covers(int place) {
      return offset <= place && place < offset + writtenLength;
    }

    /** A comment that was moved to a column with spaces stays in that column. */
    private String trail(boolean hasComma) {
      int spaces = trail.length() - trail.replaceFirst("^ +", "").length();
      if (spaces < 2 || trail.isBlank() || Gaps.hasLineBreak(text)) {
        return trail;
      }
      int growth = text.length() + (hasComma ? 1 : 0) - writtenLength - (hadComma ? 1 : 0);
      return " ".repeat(Math.max(1, spaces - growth)) + trail.substring(spaces);
    }
  }

  private final List<Item> items = new ArrayList<>();
  private final String head;
  private final String tail;
  private final Item first;
  private final String firstLead;
  private final String usualLead;

  /** The list of the tokens from one index up to another. It prints the whole snippet. */
  public ItemList(Snippet snippet, int from, int to) {
    String text = snippet.text();
    int end = from == 0 ? 0 : snippet.endOf(from - 1);
    String opening = text.substring(0, end);
    for (int start = from; start < to; ) {
      int comma = Math.min(to, snippet.find(start, ","));
      Item item = new Item(snippet.startOf(start), snippet.slice(start, comma));
      if (items.isEmpty()) {
        opening += split(text.substring(end, item.offset), item);
      } else {
        int at = snippet.token(start - 1).start();
        separate(text.substring(end, at), text.substring(at + 1, item.offset), item);
      }
      takePrefix(item);
      items.add(item);
      end = snippet.endOf(comma - 1);
      start = comma + 1;
    }
    String gap = text.substring(end, to < snippet.size() ? snippet.startOf(to) : text.length());
    last().trail = gap.substring(0, Gaps.lineBreaks(gap).stream().findFirst().orElse(0));
    if (Gaps.lineBreaks(gap).isEmpty() && Gaps.skip(gap, 0) == gap.length()) {
      last().beforeComma = gap.stripTrailing();
    }
    head = opening;
    tail = text.substring(end + last().trail.length() + last().beforeComma.length());
    first = items.get(0);
    firstLead = requireNonNull(first.lead);
    String lead = requireNonNull(last().lead);
    usualLead = items.size() == 1 && lead.isEmpty() ? " " : lead;
  }

  private Item last() {
    return items.get(items.size() - 1);
  }

  private void separate(String beforeComma, String afterComma, Item item) {
    Item previous = last();
    if (Gaps.lineBreaks(beforeComma).isEmpty()) {
      previous.beforeComma = beforeComma;
      previous.hadComma = true;
      previous.trail = split(afterComma, item);
    } else {
      previous.trail = split(beforeComma, item);
      item.lead += "," + afterComma;
    }
  }

  /** Gives an item its part of the gap before it, and returns the rest of the previous line. */
  private static String split(String gap, Item item) {
    List<Integer> breaks = Gaps.lineBreaks(gap);
    int firstBreak = breaks.isEmpty() ? 0 : breaks.get(0);
    int lastBreak = breaks.isEmpty() ? 0 : breaks.get(breaks.size() - 1);
    item.above = gap.substring(firstBreak, lastBreak);
    item.lead = gap.substring(lastBreak);
    return gap.substring(0, firstBreak);
  }

  private static void takePrefix(Item item) {
    String lead = requireNonNull(item.lead);
    int comment = lead.replaceFirst("(?s)^([\\s,]*).*", "$1").length();
    item.prefix = lead.substring(comment);
    item.lead = lead.substring(0, comment);
  }

  public List<Item> items() {
    return Collections.unmodifiableList(items);
  }

  /** Adds an item after another, or with null at the start. */
  public Item add(@Nullable Item after, String text) {
    Item item = new Item(-text.length(), text);
    items.add(after == null ? 0 : items.indexOf(after) + 1, item);
    return item;
  }

  public void move(Item item, @Nullable Item after) {
    items.remove(item);
    items.add(after == null ? 0 : items.indexOf(after) + 1, item);
  }

  /**
   * Removes an item. A comment above it stays if it may be the heading of the following items too.
   *
   * @param name of what the item defines. A comment that has it is about this item alone.
   */
  public void remove(Item item, String name) {
    int index = items.indexOf(item);
    if (index < 0) {
      return;
    }
    items.remove(index);
    if (index == items.size()) {
      return;
    }
    Item next = items.get(index);
    if (next.above.isEmpty()) {
      boolean isOwn = Gaps.mentions(item.above, name) || item.above.contains("@renamed");
      next.above = isOwn ? item.above.replaceFirst("(?s)(\\r?\\n)?[ \\t]*\\S.*", "") : item.above;
    }
    if (index > 0 && next.lead != null && !Gaps.hasLineBreak(next.lead)) {
      next.lead = item.lead;
    }
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(head);
    String lead = usualLead;
    for (int i = 0; i < items.size(); i++) {
      Item item = items.get(i);
      String own = leadOf(i, lead);
      if (i > 0) {
        lead = own;
        finish(items.get(i - 1), !lead.contains(","), item.above + own, text);
      }
      boolean needsBreak = !item.above.isBlank() && !Gaps.hasLineBreak(own);
      text.append(item.above).append(needsBreak ? "\n" : "").append(own);
      text.append(item.prefix).append(item.text);
    }
    if (!items.isEmpty()) {
      finish(last(), false, tail, text);
    }
    return text.append(tail).toString();
  }

  /**
   * The first place has no comma before it, so an item that takes or leaves it changes its lead.
   */
  @SuppressWarnings("ReferenceEquality") // Items have no other identity.
  private String leadOf(int index, String ofPrevious) {
    Item item = items.get(index);
    if (item.lead != null && (index == 0) == (item == first)) {
      return item.lead;
    }
    return index == 0 ? firstLead : ofPrevious;
  }

  private static void finish(Item item, boolean hasComma, String following, StringBuilder text) {
    text.append(item.beforeComma).append(hasComma ? "," : "").append(item.trail(hasComma));
    boolean endsLine = !following.isEmpty() && Gaps.isLineBreak(following.charAt(0));
    text.append(item.trail.isBlank() || endsLine ? "" : "\n");
  }
}
