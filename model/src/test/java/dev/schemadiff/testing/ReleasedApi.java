package dev.schemadiff.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Holds built classes to the promises in a module's {@code src/test/released-api.txt}. */
public final class ReleasedApi {
  private ReleasedApi() {}

  /** With {@code -Drelease}, today's API is added to the file. Nothing takes a line out of it. */
  public static void assertKept(String module, List<Class<?>> types) {
    Path file = Checkout.path(module + "/src/test/released-api.txt");
    Set<String> today = promises(types);
    assertThat(broken(Checkout.read(file).lines().toList(), today))
        .as("released, and now gone or changed")
        .isEmpty();
    if (System.getProperty("release") != null) {
      Checkout.write(file, String.join("\n", today) + "\n");
    }
    assertThat(Checkout.read(file)).as("%s, which -Drelease writes", file).isNotBlank();
  }

  public static Set<String> promises(List<Class<?>> types) {
    Set<String> lines = new TreeSet<>();
    for (Class<?> type : types) {
      Signatures.of(type).forEach(promise -> lines.add(type.getName() + ": " + promise));
    }
    return lines;
  }

  public static List<String> broken(Collection<String> released, Set<String> today) {
    return released.stream().filter(promise -> !today.contains(promise)).toList();
  }
}
