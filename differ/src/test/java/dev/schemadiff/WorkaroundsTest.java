package dev.schemadiff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.internal.workaround.all.Workarounds;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import dev.schemadiff.testing.Recordings;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every workaround is in the list, has a case that needs it, and is in the manual. */
class WorkaroundsTest {
  private static final String PACKAGE = "dev.schemadiff.internal.workaround";
  private static final List<Case> CASES = Case.all();

  @Test
  void everyClassIsListedOnce() throws ClassNotFoundException {
    List<Class<?>> found = new ArrayList<>();
    String folder = "differ/src/main/java/" + PACKAGE.replace('.', '/');
    for (Path subject : Checkout.list(folder).stream().filter(Files::isDirectory).toList()) {
      for (Path file : Checkout.list(folder + "/" + subject.getFileName())) {
        String name = file.getFileName().toString().replace(".java", "");
        if (!name.equals("package-info")) {
          found.add(Class.forName(PACKAGE + "." + subject.getFileName() + "." + name));
        }
      }
    }
    found.removeIf(
        type ->
            !Workaround.class.isAssignableFrom(type) || Modifier.isAbstract(type.getModifiers()));
    assertThat(Workarounds.all())
        .<Class<?>>map(Object::getClass)
        .containsExactlyInAnyOrderElementsOf(found);
    assertThat(Workarounds.all()).map(Workaround::name).doesNotHaveDuplicates();
  }

  @TestFactory
  Stream<DynamicTest> itsCaseMakesAStepRecordIt() {
    return Workarounds.all().stream()
        .map(workaround -> DynamicTest.dynamicTest(workaround.name(), () -> checkCase(workaround)));
  }

  private static void checkCase(Workaround workaround) {
    List<Case> named =
        CASES.stream().filter(example -> example.title().equals(workaround.caseName())).toList();
    assertThat(named).as("cases named %s", workaround.caseName()).hasSize(1);
    Case example = named.get(0);
    assertThat(example.words("flags")).as("flags of %s", example.name()).isEmpty();
    List<String> recorded =
        Recordings.FLAVORS.stream()
            .filter(
                flavor ->
                    example.runsOn(flavor) && workaround.releases().contains(Flavor.parse(flavor)))
            .flatMap(
                flavor ->
                    SchemaDiff.create()
                        .withFlavor(flavor)
                        .diff(
                            Source.ofText("old", example.oldSql()),
                            Source.ofText("new", example.newSql()))
                        .steps()
                        .stream())
            .flatMap(step -> step.workarounds().stream())
            .map(dev.schemadiff.Workaround::name)
            .toList();
    assertThat(recorded)
        .as("workarounds in the plans of %s", example.name())
        .contains(workaround.name());
  }

  /** Each table stands under a comment that names its kind, and ends at the next empty line. */
  @Test
  void theTablesOfTheManualAreCurrent() {
    Path page = Checkout.path("docs/plans.md");
    String text = Checkout.read(page);
    for (Workaround.Kind kind : Workaround.Kind.values()) {
      String marker = "<!-- WorkaroundsTest writes this table: " + kind + " -->\n\n";
      assertThat(text).contains(marker);
      int start = text.indexOf(marker) + marker.length();
      text =
          text.substring(0, start) + table(kind) + text.substring(text.indexOf("\n\n", start) + 1);
    }
    Expected.assertFile(page, text);
  }

  private static String table(Workaround.Kind kind) {
    StringBuilder table =
        new StringBuilder(
            """
            | Change | Servers | What goes wrong | What a plan does |
            | --- | --- | --- | --- |
            """);
    for (Workaround workaround : ofKind(kind)) {
      String link =
          "[%s](workarounds.md#%s)"
              .formatted(workaround.change(), workaround.name().toLowerCase(Locale.ROOT));
      table.append(
          "| %s | %s | %s | %s |\n"
              .formatted(link, servers(workaround), workaround.problem(), workaround.remedy()));
    }
    return table.toString();
  }

  private static List<Workaround> ofKind(Workaround.Kind kind) {
    return Workarounds.all().stream().filter(workaround -> workaround.kind() == kind).toList();
  }

  private static String servers(Workaround workaround) {
    return workaround.releases().equals(Releases.ALL) ? "All" : workaround.releases().toString();
  }

  @Test
  void theExamplesOfTheManualAreCurrent() {
    StringBuilder page =
        new StringBuilder(
            """
            # Workarounds

            <!-- WorkaroundsTest writes this page. -->

            An example for each [workaround](plans.md#workarounds), under the name that the library gives it. Each is a script for an
            empty database. It shows the statement that a plan avoids: the last one, which the server may refuse, ignore or do damage
            with. Some faults show only on certain patch releases, or in a table that is in use.
            """);
    for (Workaround workaround :
        Workarounds.all().stream().sorted(Comparator.comparing(Workaround::name)).toList()) {
      page.append(
          "\n## %s\n\n%s. %s\n\n```sql\n%s\n```\n"
              .formatted(
                  workaround.name(),
                  workaround.change(),
                  workaround.problem(),
                  workaround.example().strip()));
    }
    Expected.assertFile(Checkout.path("docs/workarounds.md"), page.toString());
  }
}
