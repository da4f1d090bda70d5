package dev.schemadiff.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a user of the libraries can see: all that is public outside the internal packages. */
public final class PublicApi {
  private static final List<String> LIBRARIES = List.of("model", "differ", "integrations/flyway");

  private PublicApi() {}

  /** Also those of the module for entities, whose classes the command line cannot load. */
  public static List<Path> sources() {
    return Stream.concat(roots(), Stream.of(Checkout.path("integrations/jpa/src/main/java")))
        .flatMap(root -> sourcesUnder(root).stream().map(root::resolve))
        .toList();
  }

  /** The public types, nested ones included. */
  public static List<Class<?>> types() {
    return roots()
        .flatMap(root -> sourcesUnder(root).stream())
        .flatMap(source -> withNested(load(source)))
        .toList();
  }

  public static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Stream<Path> roots() {
    return LIBRARIES.stream().map(module -> Checkout.path(module + "/src/main/java"));
  }

  private static List<Path> sourcesUnder(Path root) {
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(root::relativize)
          .filter(file -> file.toString().endsWith(".java") && !file.endsWith("package-info.java"))
          .filter(file -> !file.toString().contains(File.separator + "internal" + File.separator))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Class<?> load(Path source) {
    try {
      return Class.forName(source.toString().replace(".java", "").replace(File.separator, "."));
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Stream<Class<?>> withNested(Class<?> type) {
    return isVisible(type.getModifiers())
        ? Stream.concat(
            Stream.of(type), Stream.of(type.getDeclaredClasses()).flatMap(PublicApi::withNested))
        : Stream.empty();
  }
}
