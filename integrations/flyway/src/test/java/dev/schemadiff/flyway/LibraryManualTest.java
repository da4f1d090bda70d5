package dev.schemadiff.flyway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the examples in docs/library.md, and runs those whose output the page shows. */
class LibraryManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?)```\n(?:\n```text\n(.*?)```)?");

  /** The examples share their variables. Those that need files or a server are only compiled. */
  private static final String PROGRAM =
      """
      import dev.schemadiff.*;
      import dev.schemadiff.flyway.*;
      import dev.schemadiff.model.*;
      import java.nio.file.Path;

      public class Examples {
        public static void run(java.io.PrintStream out, java.sql.Connection connection) throws Exception {
          %s
          if (connection != null) {
            %s
          }
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void theExamplesCompileAndPrintWhatThePageShows() throws Exception {
    StringBuilder run = new StringBuilder();
    StringBuilder onlyCompiled = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    for (MatchResult example :
        EXAMPLE.matcher(Files.readString(Path.of("../../docs/library.md"))).results().toList()) {
      (example.group(2) == null ? onlyCompiled : run)
          .append(example.group(1).replace("System.out", "out"));
      shown.append(requireNonNullElse(example.group(2), ""));
    }
    assertThat(shown).isNotEmpty();
    assertThat(output(PROGRAM.formatted(run, onlyCompiled))).isEqualToNormalizingNewlines(shown);
  }

  private String output(String program) throws Exception {
    Path source = Files.writeString(folder.resolve("Examples.java"), program);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                text,
                text,
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(text.toString(UTF_8)).isZero();
    text.reset();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader
          .loadClass("Examples")
          .getMethod("run", PrintStream.class, Connection.class)
          .invoke(null, new PrintStream(text, true, UTF_8), null);
    }
    return text.toString(UTF_8);
  }
}
