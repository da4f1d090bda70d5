package dev.schemadiff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.testing.Case;
import dev.schemadiff.testing.Recordings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Parse, print, parse: each object that a case's statements leave is printed, and that text must
 * parse to one statement that prints the same. The printer takes statements only once the catalog
 * has named their indexes and constraints, so the way leads through the catalog.
 */
class RoundTripTest {
  @TestFactory
  Stream<DynamicTest> whatIsPrintedParsesToWhatPrintsTheSame() {
    return Case.all().stream()
        .filter(Case::isChosen)
        .flatMap(example -> example.sides().stream())
        .map(side -> dynamicTest(side.toString(), () -> check(side)));
  }

  private static void check(Case.Side side) {
    for (String flavor : Recordings.FLAVORS.stream().filter(side.example()::runsOn).toList()) {
      StockCatalog catalog = StockCatalog.of(flavor);
      for (Named<SchemaObject> named : catalog.read(side.sql()).all(SchemaObject.class)) {
        String printed = catalog.print(named.object());
        Dialect dialect =
            named.object() instanceof Program program
                ? program.text().dialect()
                : Dialect.stock(catalog.flavor());
        List<Statement> parsed =
            ScriptRun.parse(ScriptFile.ofText("printed", "DELIMITER ^^^\n" + printed), dialect);
        assertThat(
                parsed.stream()
                    .map(RoundTripTest::withPrimaryKeyNamed)
                    .map(new StatementPrinter(catalog.flavor())::print))
            .as("%s on %s", side, flavor)
            .containsExactly(printed);
      }
    }
  }

  /** PRIMARY KEY is the one index that is printed without its name. */
  private static Statement withPrimaryKeyNamed(Statement statement) {
    if (!(statement instanceof Statement.CreateTable create)) {
      return statement;
    }
    return new Statement.CreateTable(
        create.name(),
        create.ifPresent(),
        create.elements().stream().map(element -> element.with(named(element.value()))).toList(),
        create.settings(),
        create.partitioning(),
        create.query(),
        create.origin());
  }

  private static TableElement named(TableElement element) {
    return element instanceof TableElement.IndexDefinition index && index.name() == null
        ? new TableElement.IndexDefinition("PRIMARY", index.shape(), index.origin())
        : element;
  }
}
