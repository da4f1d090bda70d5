package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies run one way: down the pipeline. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter().importPackages("dev.schemadiff");

  /**
   * Each package may use itself and those before it. The packages of one entry may use each other.
   */
  private static final List<String> ORDER =
      List.of(
          "model",
          "text",
          "flavor",
          "lex",
          "expr",
          "query",
          "schema",
          "syntax",
          "parse",
          "rules",
          "catalog",
          "replay",
          "print",
          "readonly",
          "source",
          "tools",
          "live",
          "read",
          "align",
          "compare",
          "plan",
          "cost",
          "risk",
          "drift",
          "script",
          "online",
          "run",
          "settings",
          "config",
          "history",
          "write",
          "flyway",
          "terminal",
          "connect",
          "report",
          "command",
          "cli");

  private static int rank(JavaClass type) {
    String name = type.getPackageName().replaceFirst("\\.internal$", "").replaceFirst(".*\\.", "");
    // The API's enums are options, and its other classes are a facade.
    String entry = !name.equals("schemadiff") ? name : type.isEnum() ? "model" : "flyway";
    return IntStream.range(0, ORDER.size())
        .filter(i -> List.of(ORDER.get(i).split(" ", -1)).contains(entry))
        .findFirst()
        .orElseThrow(() -> new AssertionError("no place for " + type));
  }

  private static Stream<Dependency> dependencies() {
    return CLASSES.stream()
        .filter(type -> !type.getName().contains("Test"))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream());
  }

  @Test
  void noPackageUsesALaterOne() {
    assertThat(
            dependencies()
                .filter(
                    use ->
                        use.getTargetClass().getPackageName().startsWith("dev.schemadiff")
                            && rank(use.getOriginClass())
                                < rank(use.getTargetClass().getBaseComponentType()))
                .map(
                    use ->
                        use.getOriginClass().getName() + " uses " + use.getTargetClass().getName())
                .distinct())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "net.sf.jsqlparser,.query",
    "org.flywaydb,.flyway",
    "org.mariadb,.connect",
    "picocli,.cli"
  })
  void aLibraryStaysWithItsOneUser(String library, String user) {
    assertThat(
            dependencies()
                .filter(use -> use.getTargetClass().getPackageName().startsWith(library))
                .map(use -> use.getOriginClass().getPackageName()))
        .isNotEmpty()
        .allMatch(name -> name.contains(user));
  }

  /**
   * Two sources are read at once, and two threads that enter a cycle of static initializers from
   * either end never leave it.
   */
  @Test
  void staticInitializersFormNoCycle() {
    for (JavaClass type : CLASSES) {
      Set<JavaClass> reached = new HashSet<>(initialized(type));
      for (int size = 0; size < reached.size(); ) {
        size = reached.size();
        List.copyOf(reached).forEach(next -> reached.addAll(initialized(next)));
      }
      assertThat(reached).as(type.getName()).doesNotContain(type);
    }
  }

  /** The other classes of ours that a class's initializer can touch. */
  private static Set<JavaClass> initialized(JavaClass type) {
    Set<JavaClass> touched = new HashSet<>();
    List<JavaCodeUnit> units = new ArrayList<>(type.getStaticInitializer().stream().toList());
    for (int i = 0; i < units.size(); i++) {
      for (JavaAccess<?> access : units.get(i).getAccessesFromSelf()) {
        if (CLASSES.contain(access.getTargetOwner().getName())) {
          touched.add(access.getTargetOwner());
          if (access.getTarget().resolveMember().orElse(null) instanceof JavaCodeUnit unit
              && !units.contains(unit)) {
            units.add(unit);
          }
        }
      }
    }
    touched.remove(type);
    return touched;
  }
}
