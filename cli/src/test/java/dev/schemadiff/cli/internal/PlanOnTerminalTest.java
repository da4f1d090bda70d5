package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.cli.internal.terminal.Console;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plan has colours on a terminal, and only those that schemadiff gives it. */
class PlanOnTerminalTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSchemas() throws IOException {
    Files.writeString(
        folder.resolve("old.sql"), "CREATE TABLE t (a INT, b INT); CREATE TABLE u (a INT);");
    Files.writeString(
        folder.resolve("new.sql"),
        "CREATE TABLE t (a INT); CREATE TABLE u (a INT, `c\rd` INT COMMENT '\033[8m\u009b8m');");
  }

  private String plan(boolean isTerminal, Map<String, String> environment) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PrintStream err = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
    Console console =
        new Console(
            InputStream.nullInputStream(),
            out,
            err,
            environment,
            folder,
            () -> isTerminal,
            () -> false);
    assertThat(Main.run(List.of("old.sql", "new.sql"), console)).isEqualTo(1);
    return out.toString(UTF_8);
  }

  @Test
  void risksAndClausesHaveColours() {
    assertThat(plan(true, Map.of()))
        .contains(
            "\033[1;31m-- DESTRUCTIVE: drops column `b`",
            "\033[32m-- Safe for the data.\033[0m Cost: INSTANT",
            "  \033[31mDROP\033[0m COLUMN `b`;",
            "  \033[32mADD\033[0m COLUMN `c␍d` int DEFAULT NULL COMMENT '␛[8m?8m';");
  }

  @Test
  void withoutColourTheTextIsTheSameAndStillHasNoEscape() {
    String plain = plan(true, Map.of("NO_COLOR", "1"));
    assertThat(plain).doesNotContain("\033", "\r").isEqualTo(plan(true, Map.of("TERM", "dumb")));
    assertThat(plan(true, Map.of()).replaceAll("\033\\[[\\d;]+m", "")).isEqualTo(plain);
  }

  @Test
  void aFileGetsTheExactSql() {
    assertThat(plan(false, Map.of()))
        .contains("\n  ADD COLUMN `c\rd` int DEFAULT NULL COMMENT '\033[8m\u009b8m';");
  }
}
