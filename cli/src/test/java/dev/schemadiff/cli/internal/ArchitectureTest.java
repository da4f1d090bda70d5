package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.schemadiff.SchemaDiff;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies run one way, down the pipeline, and the front ends use the public API. */
class ArchitectureTest {
  private static final String ROOT = "dev.schemadiff.";

  private static final JavaClasses CLASSES = productClasses();

  /**
   * Each entry may use only itself and those before it. An entry is a package or a class, named
   * without {@code dev.schemadiff} and {@code internal}.
   *
   * <p>A public package has two kinds of class. Its interfaces and enums are implemented and used
   * by internal code, so the package comes first in its module ({@code api} stands for {@code
   * dev.schemadiff} itself). The classes that call internal code come after that code, each as an
   * entry of its own.
   */
  private static final List<String> ORDER =
      words(
          """
          model
          model.text model.flavor model.lex model.expr model.query model.schema model.syntax
          model.parse model.print model.query.syntax model.query.names
          model.rules model.rules.column model.rules.index model.rules.foreignkey
          model.rules.option model.rules.partition model.rules.table
          model.catalog model.replay model.readonly model.source model.tools model.live

          api
          read window keep align compare
          workaround workaround.stage workaround.clause workaround.foreignkey workaround.copy
          workaround.partition workaround.program workaround.session workaround.all
          plan plan.partition plan.table plan.rows plan.foreignkey plan.program plan.schema
          assess.cost assess.risk skip drift script online run
          lint lint.place lint.suppress lint.house
          lint.table lint.table.silent lint.table.design lint.table.all
          lint.mistake lint.mistake.table lint.mistake.program lint.query lint.mistake.all
          lint.change lint.advice
          lint.upgrade
          lint.all lint.gate review
          pull.text pull.files pull.outline pull.table pull.edit pull
          settings view
          Source Plan NormalizedSchema Diff Drift PlannedDiff PlannedDrift SchemaDiff
          bridge PackageBridge frontend apply markup report

          flyway
          flyway.config flyway.history flyway.write flyway.view
          flyway.FlywayReader flyway.DriftCallback flyway.frontend

          cli.terminal cli.connect cli.report cli.command cli
          """);

  /** All that the command line and the Maven plugin may use beyond the public API. */
  private static final List<String> BEYOND_THE_API =
      List.of(
          "model.text", // messages, quoting and names
          "model.source.ScriptFile", // reading a file, with the usual errors
          "model.live.Queries", // a query on a connection
          "settings.Settings", // flags, parameters and .schemadiff.properties
          "settings.Setting",
          "flyway.frontend.ConfiguredLibrary", // the library's objects from those settings
          "flyway.frontend.RenameDialog", // the questions at a terminal
          "frontend.LiveServer", // reading with progress, and verify
          "frontend.RowCount", // check
          "apply", // the engine of apply
          "frontend.OutputFolder", // show --out-dir
          "frontend.PulledFiles", // pull
          "frontend.PlanText", // summaries, and scripts for the online tools
          "report", // the formats of lint and review
          "markup", // writers of JSON, XML and Markdown
          "online.OnlineTool");

  private static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }

  /** The entry of a list for a class, or else for its package. */
  private static Optional<String> entryFor(String className, List<String> entries) {
    String name =
        className.substring(ROOT.length()).replace("internal.", "").replaceFirst("\\$.*", "");
    String inPackage = name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : "api";
    return Stream.of(name, inPackage).filter(entries::contains).findFirst();
  }

  private static int rank(JavaClass type) {
    return entryFor(type.getName(), ORDER)
        .map(ORDER::indexOf)
        .orElseThrow(() -> new AssertionError("no place for " + type.getName()));
  }

  private static Stream<Dependency> dependencies() {
    return CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream());
  }

  private static JavaClass target(Dependency use) {
    return use.getTargetClass().getBaseComponentType();
  }

  private static String describe(Dependency use) {
    return use.getOriginClass().getName() + " uses " + target(use).getName();
  }

  private static boolean isInternal(String name) {
    return name.startsWith(ROOT) && name.contains(".internal.");
  }

  private static boolean isClosedToFrontEnds(String name) {
    return isInternal(name) && entryFor(name, BEYOND_THE_API).isEmpty();
  }

  @Test
  void nothingUsesWhatComesAfterIt() {
    assertThat(
            dependencies()
                .filter(use -> target(use).getName().startsWith(ROOT))
                .filter(use -> rank(use.getOriginClass()) < rank(target(use)))
                .map(ArchitectureTest::describe)
                .distinct())
        .isEmpty();
  }

  @Test
  void theCommandLineUsesThePublicApi() {
    assertThat(
            dependencies()
                .filter(use -> use.getOriginClass().getName().startsWith(ROOT + "cli."))
                .filter(use -> !target(use).getName().startsWith(ROOT + "cli."))
                .filter(use -> isClosedToFrontEnds(target(use).getName()))
                .map(ArchitectureTest::describe)
                .distinct())
        .isEmpty();
  }

  /**
   * The plugins and the goals that they run are not on this module's class path, so their sources
   * are read. A class that they do not name could be reached only through the signature of one that
   * they do.
   */
  @Test
  void thePluginsUseThePublicApi() throws IOException {
    Pattern className =
        Pattern.compile(
            "dev\\.schemadiff\\.(?!maven\\.|gradle\\.|goals\\.|jpa\\.[A-Z])(?:[a-z]+\\.)*[A-Z]\\w*");
    Set<String> named = new HashSet<>();
    for (String module : List.of("goals", "maven-plugin", "gradle-plugin")) {
      try (Stream<Path> files = Files.walk(Path.of("../integrations", module, "src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          className
              .matcher(Files.readString(file))
              .results()
              .forEach(name -> named.add(name.group()));
        }
      }
    }
    assertThat(named)
        .contains(ROOT + "flyway.FlywayProject")
        .noneMatch(ArchitectureTest::isClosedToFrontEnds);
    assertThat(named.stream().map(CLASSES::get).flatMap(ArchitectureTest::typesInSignatures))
        .noneMatch(ArchitectureTest::isClosedToFrontEnds);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    for (JavaClass type : CLASSES) {
      if (!isInternal(type.getName()) && isVisible(type)) {
        assertThat(typesInSignatures(type))
            .as(type.getName())
            .noneMatch(ArchitectureTest::isInternal);
      }
    }
  }

  private static boolean isVisible(HasModifiers element) {
    return element.getModifiers().contains(JavaModifier.PUBLIC)
        || element.getModifiers().contains(JavaModifier.PROTECTED);
  }

  /** The supertypes of a class, and the types in its public members, with their type arguments. */
  private static Stream<String> typesInSignatures(JavaClass type) {
    Stream<JavaClass> ofMembers =
        type.getMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    return Stream.of(
            ofMembers, type.getAllRawSuperclasses().stream(), type.getAllRawInterfaces().stream())
        .flatMap(types -> types)
        .map(JavaClass::getName);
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

  /**
   * The build moves lambdas into classes of their own, where ArchUnit loses track of them. So the
   * copies from before that step are read, unless an IDE has compiled the classes and left it out.
   */
  private static JavaClasses productClasses() {
    String lambdas = SchemaDiff.class.getSimpleName() + "$$Consumer.class";
    if (SchemaDiff.class.getResource(lambdas) == null) {
      return new ClassFileImporter()
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*(/test[-/]|-tests\\.jar).*")))
          .importPackages("dev.schemadiff");
    }
    return new ClassFileImporter()
        .importPaths(
            Stream.of("model", "differ", "integrations/flyway", "cli")
                .map(module -> dev.schemadiff.testing.Checkout.path(module + "/target/as-compiled"))
                .toList());
  }
}
