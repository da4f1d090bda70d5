package dev.schemadiff.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.PublicApi;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The built classes keep each promise in {@code released-api.txt}. With {@code -Drelease}, today's
 * API is added to that file. Nothing takes a line out of it.
 */
class ReleasedApiTest {
  private static final Path RELEASED = Checkout.path("cli/src/test/released-api.txt");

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

  private static Set<String> promises(List<Class<?>> types) {
    Set<String> lines = new TreeSet<>();
    for (Class<?> type : types) {
      Signatures.of(type).forEach(promise -> lines.add(type.getName() + ": " + promise));
    }
    return lines;
  }

  private static List<String> broken(Collection<String> released, Set<String> today) {
    return released.stream().filter(promise -> !today.contains(promise)).toList();
  }

  @Test
  void everyReleasedSignatureIsStillThere() {
    Set<String> released = new TreeSet<>(Checkout.read(RELEASED).lines().toList());
    Set<String> today = promises(PublicApi.types());
    assertThat(released).isNotEmpty();
    assertThat(broken(released, today)).as("released, and now gone or changed").isEmpty();
    if (System.getProperty("release") != null) {
      Checkout.write(RELEASED, String.join("\n", today) + "\n");
    }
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
