package dev.schemadiff.model.internal.flavor;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The words that a server does not take as an unquoted name. */
public final class ReservedWords {
  private static final Set<String> WORDS = WordList.load("reserved-words.txt").keySet();

  private ReservedWords() {}

  /** This list is loaded only when it is needed. */
  private static final class BySome {
    static final Map<String, Optional<Capability>> WORDS = WordList.load("reserved-by-some.txt");
  }

  /** Whether this flavor reserves the word, as MySQL 8.0 does RANK. */
  public static boolean contains(Flavor flavor, String upperCaseWord) {
    return contains(upperCaseWord)
        || BySome.WORDS
            .getOrDefault(upperCaseWord, Optional.empty())
            .filter(flavor::has)
            .isPresent();
  }

  /** Whether every supported server reserves the word. */
  public static boolean contains(String upperCaseWord) {
    return WORDS.contains(upperCaseWord);
  }
}
