package dev.schemadiff.testing;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A file of blocks, each of which starts with a line {@code === TITLE}. */
public final class Blocks {
  private Blocks() {}

  /** The text of each block by its title, without the empty line that parts it from the next. */
  public static Map<String, String> read(Path file) {
    Map<String, String> blocks = new LinkedHashMap<>();
    for (String block :
        Stream.of(Checkout.read(file).split("(?:\\A|(?<=\n)\n?)=== ", -1)).skip(1).toList()) {
      String[] titleAndText = block.split("\n", 2);
      if (blocks.put(titleAndText[0], titleAndText[1]) != null) {
        throw new IllegalStateException(file + " has two blocks named " + titleAndText[0]);
      }
    }
    return blocks;
  }

  public static void write(Path file, Map<String, String> blocks) {
    Checkout.write(
        file,
        blocks.entrySet().stream()
            .map(block -> "=== " + block.getKey() + "\n" + block.getValue())
            .collect(joining("\n")));
  }
}
