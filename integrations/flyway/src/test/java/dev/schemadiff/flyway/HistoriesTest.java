package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each folder in {@code src/test/histories} has migrations in {@code db}, and in {@code
 * expected.txt} the warnings and the schema that they give, or the error. A history that must end
 * in an error has a name that starts with {@code refused-} if Flyway or the server refuses it too,
 * and otherwise with {@code unknowable-}. {@code RealFlywayTest} has Flyway run the same folders.
 */
class HistoriesTest {
  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> histories() {
    return Checkout.list("integrations/flyway/src/test/histories").stream()
        .map(history -> dynamicTest(history.getFileName().toString(), () -> check(history)));
  }

  private void check(Path history) throws IOException {
    String name = history.getFileName().toString();
    Shown shown = Shown.in(copy(history, scratch.resolve(name)));
    assertThat(shown.failed())
        .as("whether %s fails: %s", name, shown.err())
        .isEqualTo(name.matches("(refused|unknowable)-.*"));
    Expected.assertFile(history.resolve("expected.txt"), shown.err() + shown.out());
  }

  /** In its own place, a history would be taken for a part of this module's Maven project. */
  private static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
    return to;
  }
}
