package dev.schemadiff.samples;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.PublicApi;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Each method of the public API is called by some test, directly or by a method reference. This
 * test is in the last module to be built, where the tests of all the others have been compiled.
 */
class ApiCoverageTest {
  @Test
  void everyPublicMethodIsCalledByATest() throws URISyntaxException {
    List<Method> declared =
        PublicApi.types().stream()
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(ApiCoverageTest::needsATest)
            .toList();
    Set<Method> called = calledByTests();
    assertThat(declared).isNotEmpty();
    assertThat(
            declared.stream()
                .filter(method -> !called.contains(method))
                .map(method -> method.toString().replaceAll("^.* (?=\\S+\\()|\\b[a-z]+\\.", ""))
                .sorted())
        .as("public methods that no test calls")
        .isEmpty();
  }

  private static boolean needsATest(Method method) {
    Class<?> type = method.getDeclaringClass();
    boolean generated =
        method.isSynthetic() || (type.isEnum() && method.getName().matches("values|valueOf"));
    return PublicApi.isVisible(method.getModifiers()) && !generated && !overrides(method);
  }

  /** Such a method is called through its supertype, as Flyway calls those of a callback. */
  private static boolean overrides(Method method) {
    Class<?> type = method.getDeclaringClass();
    return Stream.of(
            Stream.of(Object.class),
            Stream.ofNullable(type.getSuperclass()),
            Stream.of(type.getInterfaces()))
        .flatMap(supertypes -> supertypes)
        .flatMap(supertype -> Stream.of(supertype.getMethods()))
        .anyMatch(
            other ->
                other.getName().equals(method.getName())
                    && other.getParameterCount() == method.getParameterCount());
  }

  private static Set<Method> calledByTests() throws URISyntaxException {
    List<Path> folders = new ArrayList<>();
    folders.add(
        Path.of(ApiCoverageTest.class.getProtectionDomain().getCodeSource().getLocation().toURI()));
    Stream.of("model", "differ", "integrations/flyway", "cli")
        .forEach(module -> folders.add(Checkout.path(module + "/target/test-classes")));
    List<String> api = PublicApi.types().stream().map(Class::getName).toList();
    Set<Method> called = new HashSet<>();
    for (JavaClass test : new ClassFileImporter().importPaths(folders)) {
      test.getCodeUnitAccessesFromSelf().stream()
          .map(access -> (CodeUnitAccessTarget) access.getTarget())
          .filter(target -> api.contains(target.getOwner().getName()))
          .flatMap(target -> target.resolveMember().stream())
          .filter(JavaMethod.class::isInstance)
          .forEach(method -> called.add(((JavaMethod) method).reflect()));
    }
    return called;
  }
}
