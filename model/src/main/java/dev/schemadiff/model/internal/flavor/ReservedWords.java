package dev.schemadiff.model.internal.flavor;

import java.util.Set;

/** The words that no supported server takes as an unquoted name. */
public final class ReservedWords {
  private static final Set<String> WORDS = WordList.load("reserved-words.txt").keySet();

  private ReservedWords() {}

  public static boolean contains(String upperCaseWord) {
    return WORDS.contains(upperCaseWord);
  }
}
