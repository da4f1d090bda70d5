package dev.schemadiff.samples.builds;

import dev.schemadiff.testing.Checkout;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the manual, as a source of snippets. */
record Page(String path) {
  static final Page GUIDE = new Page("docs/guides/jpa.md");
  static final Page GRADLE = new Page("docs/gradle.md");

  /** The text of each fenced block in a language. */
  List<String> blocks(String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```$")
        .matcher(Checkout.read(Checkout.path(path)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** The block whose first line is a comment with a file's name. */
  String file(String language, String name) {
    return blocks(language).stream()
        .filter(block -> block.matches("(?s)(//|--) " + Pattern.quote(name) + "\n.*"))
        .map(block -> block.substring(block.indexOf('\n') + 1))
        .findFirst()
        .orElseThrow(() -> new AssertionError(path + " does not show " + name));
  }
}
