package dev.schemadiff.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.server.Processes;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Input past a limit is refused with its place, in a small heap. */
class LimitsTest {
  @TempDir Path folder;

  static Stream<Arguments> oversized() {
    return Stream.of(
        Arguments.of(
            "nested deeper than the limit",
            "CREATE TABLE t (a INT CHECK (",
            (IntFunction<String>) i -> "(",
            100_000),
        Arguments.of(
            "nested deeper than the limit",
            "DELIMITER //\nCREATE PROCEDURE p() ",
            (IntFunction<String>) i -> "BEGIN ",
            100_000),
        Arguments.of(
            "longer than the limit of 16 MiB",
            "CREATE TABLE t (a INT COMMENT '",
            (IntFunction<String>) i -> "words ".repeat(1000),
            3_000),
        Arguments.of(
            "more than the limit of 250000 objects",
            "",
            (IntFunction<String>) i -> "CREATE TABLE t" + i + " (a INT);\n",
            250_001),
        Arguments.of(
            "unpacks to more than the limit",
            "",
            (IntFunction<String>) i -> " ".repeat(100_000),
            2_000));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("oversized")
  void refuses(String cause, String start, IntFunction<String> piece, int count)
      throws IOException {
    Path file = folder.resolve("big.sql.gz");
    try (Writer out =
        new OutputStreamWriter(new GZIPOutputStream(Files.newOutputStream(file)), UTF_8)) {
      out.write(start);
      for (int i = 0; i < count; i++) {
        out.write(piece.apply(i));
      }
    }
    ProcessBuilder command = new ProcessBuilder("../bin/schemadiff", "show", file.toString());
    command.environment().put("SCHEMADIFF_OPTS", "-Xmx256m");
    Processes.Result result = Processes.run(command, "");
    assertThat(result.err()).contains(file + ":", cause);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }
}
