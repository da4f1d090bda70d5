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
  private static final List<String> INTEGRATIONS =
      List.of("integrations/jpa", "integrations/junit", "integrations/gradle-plugin");

  private PublicApi() {}

  /** Also those of the integrations, whose classes the command line cannot load. */
  public static List<Path> sources() {
    return Stream.concat(LIBRARIES.stream(), INTEGRATIONS.stream())
        .map(PublicApi::root)
        .flatMap(root -> sourcesUnder(root).stream().map(root::resolve))
        .toList();
  }

  /** The public types of the libraries, nested ones included. */
  public static List<Class<?>> types() {
    return LIBRARIES.stream()
        .flatMap(module -> typesOf(module, PublicApi.class.getClassLoader()).stream())
        .toList();
  }

  /** The same for one module, whose classes the loader has. */
  public static List<Class<?>> typesOf(String module, ClassLoader loader) {
    return sourcesUnder(root(module)).stream()
        .flatMap(source -> withNested(load(source, loader)))
        .toList();
  }

  public static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static Path root(String module) {
    return Checkout.path(module + "/src/main/java");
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

  private static Class<?> load(Path source, ClassLoader loader) {
    try {
      return Class.forName(
          source.toString().replace(".java", "").replace(File.separator, "."), false, loader);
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
