package dev.schemadiff.internal.pull.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replacements in one text, which are all made at once, so that no offset has to be moved. */
public final class Splices {
  private record Splice(int start, int end, String text) {}

  private final String original;
  private final List<Splice> splices = new ArrayList<>();

  public Splices(String original) {
    this.original = original;
  }

  public Splices replace(int start, int end, String text) {
    splices.add(new Splice(start, end, text));
    return this;
  }

  /** Insertions at one offset keep their order. One within a removed range is still made. */
  public Splices insert(int offset, String text) {
    return replace(offset, offset, text);
  }

  public String apply() {
    splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Splice splice : splices) {
      result.append(original, copied, Math.max(copied, splice.start())).append(splice.text());
      copied = Math.max(copied, splice.end());
    }
    return result.append(original, copied, original.length()).toString();
  }
}
