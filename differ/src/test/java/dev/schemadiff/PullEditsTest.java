package dev.schemadiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.internal.pull.Pull;
import dev.schemadiff.internal.pull.files.Patch;
import dev.schemadiff.internal.pull.files.SchemaFile;
import dev.schemadiff.internal.pull.files.SchemaFiles;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Blocks;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The patch for each file in {@code src/test/pulls/edits.txt} is the one in {@code patches.txt}.
 * After a file comes {@code --- source} with the source, or {@code --- then} with the statements
 * that make the source of the file.
 */
class PullEditsTest {
  private static final Map<String, String> EDITS =
      Blocks.read(Checkout.path("differ/src/test/pulls/edits.txt"));
  private static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");

  @TestFactory
  Stream<DynamicTest> patches() {
    Map<String, Supplier<String>> patches = new LinkedHashMap<>();
    EDITS.forEach((title, block) -> patches.put(title, () -> patch(block)));
    return Expected.blocks(Checkout.path("differ/src/test/pulls/patches.txt"), patches);
  }

  @TestFactory
  Stream<DynamicTest> aFileWithCrLfGetsTheSameEdits() {
    return EDITS.keySet().stream()
        .filter(title -> !title.endsWith("is refused"))
        .map(
            title ->
                dynamicTest(
                    title,
                    () -> {
                      String block = EDITS.get(title);
                      assertThat(text(pull(source(block), file(block).replace("\n", "\r\n"))))
                          .isEqualTo(text(pull(source(block), file(block))).replace("\n", "\r\n"));
                    }));
  }

  private static String file(String block) {
    return block.split("(?m)^--- (source|then)\n", -1)[0];
  }

  private static Source source(String block) {
    String[] parts = block.split("(?m)^--- source\n", -1);
    return Source.ofText("source", parts.length > 1 ? parts[1] : block.replace("--- then\n", ""));
  }

  private static Pull.Result pull(Source source, String file) {
    return Pull.of(source.content, files(file), MYSQL.options);
  }

  static SchemaFiles files(String text) {
    Path path = Path.of("schema.sql");
    return new SchemaFiles(
        path, false, null, List.of(SchemaFile.of(path, text.getBytes(UTF_8), null)));
  }

  static String text(Pull.Result result) {
    return result.files().files().get(0).text();
  }

  private static String patch(String block) {
    try {
      Pull.Result result = pull(source(block), file(block));
      assertThat(text(pull(source(block), text(result))))
          .as("a second pull")
          .isEqualTo(text(result));
      byte[] patch =
          Patch.of(
              result.files().changesSince(files(file(block))),
              Path.of("").toAbsolutePath(),
              line -> line);
      return new String(patch, UTF_8).replaceFirst("--- .*\n\\+\\+\\+ .*\n", "")
          + result.warnings().stream().map(warning -> warning.text() + "\n").collect(joining());
    } catch (SchemaException e) {
      return e.getMessage() + "\n";
    }
  }
}
