package dev.schemadiff.internal.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A part of a pull request comment, whose items are shown as far as there is room. No item is shown
 * while one that matters more is left out for want of room.
 */
final class CommentSection {
  /**
   * A row, a finding or the like, which is shown whole or not at all.
   *
   * @param noun what it is called when it is left out
   * @param isMinor whether it has to wait for those that are not
   */
  record Item(String markdown, String noun, boolean isMinor) {}

  private final String start;
  private final String end;
  private final List<Item> items;

  /** The indexes of the items in the order in which they get room, and how many have got it. */
  private final List<Integer> queue = new ArrayList<>();

  private int shown;

  CommentSection(String start, List<Item> items, String end) {
    this.start = start;
    this.items = items;
    this.end = end;
    for (int i = 0; i < items.size(); i++) {
      queue.add(i);
    }
    queue.sort(Comparator.comparing(index -> items.get(index).isMinor()));
  }

  /**
   * Shows as many more items as fit into {@code room} characters, and returns how many they use.
   */
  int fill(int room) {
    int used = 0;
    for (; shown < queue.size(); shown++) {
      int frame = shown == 0 ? start.length() + end.length() : 0;
      int length = frame + items.get(queue.get(shown)).markdown().length();
      if (used + length > room) {
        break;
      }
      used += length;
    }
    return used;
  }

  /** The items that have got room, in their own order. */
  String markdown() {
    return shown == 0
        ? ""
        : queue.subList(0, shown).stream()
            .sorted()
            .map(index -> items.get(index).markdown())
            .collect(joining("", start, end));
  }

  /** Such as {@code 2 errors} and {@code 40 warnings}. */
  List<String> leftOut() {
    Map<String, Integer> counts = new LinkedHashMap<>();
    queue
        .subList(shown, queue.size())
        .forEach(index -> counts.merge(items.get(index).noun(), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(each -> Words.count(each.getValue(), each.getKey()))
        .toList();
  }
}
