package dev.schemadiff;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.testing.Checkout;
import dev.schemadiff.testing.Expected;
import dev.schemadiff.testing.Recordings;
import dev.schemadiff.testing.Verdicts;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A plan is stopped where the servers refuse a statement, and never where they accept it. */
class MistakesTest {
  private static final String BASE = String.join(";\n", Verdicts.BASE) + ";\n";
  private static final String FALSE_REFUSAL = "REFUSED";

  @ParameterizedTest
  @MethodSource("dev.schemadiff.testing.Verdicts#files")
  void agreesWithTheServers(Path file) {
    List<String> lines =
        Checkout.read(file)
            .lines()
            .map(line -> Verdicts.isComment(line) ? line : marked(Verdicts.parse(line)))
            .toList();
    Expected.assertFile(file, String.join("\n", lines) + "\n");
    assertThat(lines.stream().filter(line -> line.contains(FALSE_REFUSAL))).isEmpty();
  }

  private static String marked(Verdicts verdicts) {
    return IntStream.range(0, Recordings.FLAVORS.size())
            .mapToObj(
                i ->
                    cell(verdicts.statement(), Recordings.FLAVORS.get(i), verdicts.errors().get(i)))
            .map(cell -> String.format(Locale.ROOT, "%-5s", cell))
            .collect(joining(" "))
        + " | "
        + verdicts.statement();
  }

  /**
   * The server's number, with {@code ?} if it is missed and {@code ~} if we give another or none.
   */
  private static String cell(String statement, String flavor, int error) {
    try {
      SchemaDiff.create()
          .withFlavor(Flavor.parse(flavor))
          .diff(
              Source.ofText("old.sql", BASE),
              Source.ofText("new.sql", BASE + "DELIMITER $$\n" + statement + "$$\n"));
      return error == 0 ? "-" : error + "?";
    } catch (SchemaException refusal) {
      Diagnostic first = refusal.diagnostics().get(0);
      assertThat(first.location().map(at -> at.file() + ":" + at.line()))
          .as(refusal.getMessage())
          .contains("new.sql:" + (Verdicts.BASE.size() + 2));
      boolean hasNumber =
          refusal.diagnostics().stream().anyMatch(each -> each.serverError().orElse(0) == error);
      return error == 0 ? FALSE_REFUSAL : error + (hasNumber ? "" : "~");
    }
  }
}
