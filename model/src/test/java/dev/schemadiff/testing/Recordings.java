package dev.schemadiff.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What each server made of each side of each case: a script of its SHOW CREATE statements, or its
 * refusal, such as {@code ERROR 1064 at line 2}. {@code RecordCases} writes the files.
 */
public final class Recordings {
  private static final String FOLDER = "model/src/test/recordings/";

  /** Names the releases that were recorded, one a line. */
  public static final Path FLAVORS_FILE = Checkout.path(FOLDER + "flavors");

  /** The six flavors that the tests without a server run on. */
  public static final List<String> FLAVORS = Checkout.read(FLAVORS_FILE).lines().toList();

  /** Stands in the files for the options of a table that states none. */
  private static final String STOCK_OPTIONS = ") <stock options>";

  private static final Map<String, Map<String, String>> FILES = new ConcurrentHashMap<>();

  private Recordings() {}

  public static Path file(String name) {
    return Checkout.path(FOLDER + name + ".txt");
  }

  public static boolean isRefusal(String recording) {
    return recording.startsWith("ERROR ");
  }

  /** What the server of this flavor's series made of a schema. */
  public static String of(Case.Side side, String flavor) {
    String block =
        FILES
            .computeIfAbsent(side.example().file(), name -> Blocks.read(file(name)))
            .get(side.title());
    assertThat(block)
        .as("the recording of %s, which bin/test -Dtest=RecordCases -Dcase=NAME makes", side)
        .isNotNull();
    String text = TaggedLines.select(block, flavor);
    return isRefusal(text)
        ? text.substring(0, text.indexOf('\n') + 1)
        : text.replace(STOCK_OPTIONS, stockOptions(flavor));
  }

  /**
   * The block for one schema, from each flavor's recording. The refusals come first, and below them
   * a line without a tag belongs to every server that took the schema.
   */
  public static String block(Map<String, String> recordings) {
    Map<String, List<String>> refusals = new LinkedHashMap<>();
    Map<String, String> scripts = new LinkedHashMap<>();
    recordings.forEach(
        (flavor, text) -> {
          if (isRefusal(text)) {
            refusals.computeIfAbsent(text.strip(), error -> new ArrayList<>()).add(flavor);
          } else {
            scripts.put(flavor, text.replace(stockOptions(flavor), STOCK_OPTIONS));
          }
        });
    StringBuilder block = new StringBuilder();
    refusals.forEach(
        (error, flavors) -> block.append(error).append(TaggedLines.suffixFor(flavors) + "\n"));
    return block + TaggedLines.merge(scripts);
  }

  private static String stockOptions(String flavor) {
    return ") ENGINE=InnoDB DEFAULT CHARSET="
        + switch (TaggedLines.tag(flavor)) {
          case "5.7" -> "latin1";
          case "10.11" -> "latin1 COLLATE=latin1_swedish_ci";
          case "11.8" -> "utf8mb4 COLLATE=utf8mb4_uca1400_ai_ci";
          default -> "utf8mb4 COLLATE=utf8mb4_0900_ai_ci";
        };
  }
}
