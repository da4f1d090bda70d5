package dev.schemadiff.samples.builds;

import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.PublicApi;
import dev.schemadiff.testing.ReleasedApi;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The modules that the command line does not have keep what was released of them. */
class ReleasedIntegrationsTest {
  @ParameterizedTest
  @ValueSource(strings = {"integrations/jpa", "integrations/junit"})
  void aLibraryKeepsItsApi(String module) throws IOException {
    assertKept(module, List.of());
  }

  @Test
  void theGradlePluginKeepsItsApi() throws IOException {
    Path gradle = BuildTools.gradle();
    BuildTools.require(Files.exists(gradle), "Gradle is not installed: run bin/install-servers");
    List<Path> libraries = new ArrayList<>();
    libraries.add(Checkout.path("integrations/goals/target/classes"));
    try (Stream<Path> files = Files.walk(gradle.getParent().resolveSibling("lib"))) {
      files.filter(file -> file.toString().endsWith(".jar")).forEach(libraries::add);
    }
    assertKept("integrations/gradle-plugin", libraries);
  }

  private void assertKept(String module, List<Path> libraries) throws IOException {
    List<URL> urls = new ArrayList<>();
    urls.add(Checkout.path(module + "/target/classes").toUri().toURL());
    for (Path library : libraries) {
      urls.add(library.toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), getClass().getClassLoader())) {
      ReleasedApi.assertKept(module, PublicApi.typesOf(module, loader));
    }
  }
}
