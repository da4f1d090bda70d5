package dev.schemadiff.api;

import static dev.schemadiff.testing.ReleasedApi.broken;
import static dev.schemadiff.testing.ReleasedApi.promises;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.PublicApi;
import dev.schemadiff.testing.ReleasedApi;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The libraries that the command line is made of keep what was released of them. */
class ReleasedApiTest {

  private static final String SAMPLE =
      """
      public class Sample implements Cloneable {
        public static final int LIMIT = 1;
        public Sample(String name) {}
        public static void make() {}
        public java.util.List<String> names(int count) { return null; }
      }
      class Base {}
      """;

  @TempDir Path folder;

  @Test
  void everyReleasedSignatureIsStillThere() {
    ReleasedApi.assertKept("cli", PublicApi.types());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          public static void make() {} | ''                                   | make()
          public static void make      | static void make                     | make()
          public static void make      | protected static void make           | make()
          public static void make      | public void make                     | make()
          make()                       | make() throws Exception              | make()
          int count                    | long count                           | names(int)
          List<String>                 | List<Object>                         | names(int)
          java.util.List               | java.util.Collection                 | names(int)
          public java.util             | public final java.util               | can override names
          int LIMIT                    | long LIMIT                           | LIMIT
          public Sample(               | protected Sample(                    | new(
          public class                 | public abstract class                | new(
          public class                 | public final class                   | can be extended
          implements Cloneable         | ''                                   | Cloneable
          """)
  void anIncompatibleChangeIsFound(String from, String to, String lost) throws Exception {
    assertThat(broken(compiled(SAMPLE), compiled(SAMPLE.replace(from, to))))
        .anyMatch(promise -> promise.contains(lost));
  }

  @Test
  void anAdditionOrAMoveToASupertypeIsCompatible() throws Exception {
    String method = "public static void make() {}";
    String changed =
        SAMPLE
            .replace(method, "public void more() {}")
            .replace("implements", "extends Base implements")
            .replace("Base {}", "Base {" + method + "}");
    assertThat(broken(compiled(SAMPLE), compiled(changed))).isEmpty();
  }

  private Set<String> compiled(String source) throws IOException, ClassNotFoundException {
    Path file =
        Checkout.write(folder.resolve("Sample.java"), "package dev.schemadiff.sample;" + source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    "",
                    "-d",
                    folder.toString(),
                    file.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      return promises(List.of(loader.loadClass("dev.schemadiff.sample.Sample")));
    }
  }
}
