package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.schemadiff.model.internal.text.DeepStack;
import dev.schemadiff.testing.Blocks;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * Input that a server would refuse, or that cannot be followed, gets exactly the message that
 * stands below it in {@code src/test/errors}. A block's title starts with its flavor.
 */
class ErrorMessagesTest {
  private static final String BEFORE_OUTPUT = "--- says\n";

  @TestFactory
  Stream<DynamicTest> messages() {
    return Checkout.list("model/src/test/errors").stream().flatMap(ErrorMessagesTest::tests);
  }

  private static Stream<DynamicTest> tests(Path file) {
    Map<String, Supplier<String>> blocks = new LinkedHashMap<>();
    Blocks.read(file)
        .forEach(
            (title, text) -> {
              String flavor = title.substring(0, title.indexOf(':'));
              String sql = text.split(BEFORE_OUTPUT, -1)[0];
              blocks.put(title, () -> sql + BEFORE_OUTPUT + messages(flavor, sql.stripTrailing()));
            });
    return Expected.blocks(file, blocks);
  }

  private static String messages(String flavor, String sql) {
    StringBuilder said = new StringBuilder();
    try {
      StockCatalog.of(flavor).read(sql, warning -> said.append(warning.text()).append('\n'));
    } catch (SchemaException e) {
      said.append(e.getMessage()).append('\n');
    }
    // So that -Drewrite cannot accept the loss of a message, or of its place.
    assertThat(said).as(sql).containsPattern("^new\\.sql:\\d+");
    return said.toString();
  }

  @Test
  void refusesNestingThatWouldExhaustTheStack() {
    String sql = "CREATE TABLE t (a INT CHECK (" + "(".repeat(5000) + "a";
    assertThatThrownBy(() -> DeepStack.call(() -> StockCatalog.of("mysql-8.4").read(sql)))
        .hasMessageContaining("nested deeper");
  }
}
