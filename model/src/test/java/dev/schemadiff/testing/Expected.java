package dev.schemadiff.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Compares output with a file. Under {@code -Drewrite}, it writes the output to the file. */
public final class Expected {
  private static final String CURE = "if the change is meant, run the test with -Drewrite";

  private Expected() {}

  private static boolean rewrites() {
    return System.getProperty("rewrite") != null;
  }

  public static void assertFile(Path file, String output) {
    if (rewrites()) {
      Checkout.write(file, output);
    }
    assertThat(output).as("%s (%s)", file, CURE).isEqualTo(Checkout.read(file));
  }

  /** A test for each of a file's {@link Blocks}, and one that the file has no other block. */
  public static Stream<DynamicTest> blocks(Path file, Map<String, Supplier<String>> outputs) {
    String name = file.getFileName().toString();
    if (rewrites()) {
      return Stream.of(dynamicTest(name, () -> rewrite(file, outputs)));
    }
    Map<String, String> expected = Blocks.read(file);
    return Stream.concat(
        outputs.keySet().stream()
            .map(
                title ->
                    dynamicTest(
                        name + ": " + title,
                        () ->
                            assertThat(outputs.get(title).get())
                                .as("%s: %s (%s)", name, title, CURE)
                                .isEqualTo(expected.get(title)))),
        Stream.of(
            dynamicTest(
                name + " has no other block",
                () -> assertThat(expected.keySet()).as(CURE).isSubsetOf(outputs.keySet()))));
  }

  private static void rewrite(Path file, Map<String, Supplier<String>> outputs) {
    Map<String, String> blocks = new LinkedHashMap<>();
    outputs.forEach((title, output) -> blocks.put(title, output.get()));
    Blocks.write(file, blocks);
  }
}
