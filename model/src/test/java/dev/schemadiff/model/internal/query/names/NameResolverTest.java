package dev.schemadiff.model.internal.query.names;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Input of an unusual size. What the servers say to ordinary input is in {@code MistakesTest}. */
class NameResolverTest {
  private static final Flavor FLAVOR = Flavor.parse("mysql-8.4");

  private static StrictParser.Parsed parse(String query) {
    return StrictParser.view(new SqlText(query, Dialect.stock(FLAVOR)).tokens());
  }

  private static List<String> mistakes(String query) {
    return new NameResolver(
            FLAVOR, TableNames.AS_WRITTEN, table -> Columns.named(List.of("a")), Set.of())
        .view((Tree.Query) parse(query).tree(), List.of()).stream()
            .map(QueryMistake::message)
            .toList();
  }

  private static String chain(String first, int length, String step) {
    return "WITH c0 AS ("
        + first
        + ")"
        + IntStream.range(0, length)
            .mapToObj(i -> ", c" + (i + 1) + " AS (" + step.replace("#", "c" + i) + ")")
            .collect(joining());
  }

  @Test
  void followsALongChainOfCommonTableExpressions() {
    assertThat(
            mistakes(chain("SELECT a FROM t", 1000, "SELECT * FROM #") + " SELECT a, b FROM c1000"))
        .containsExactly("uses column `b`, which `c1000` does not have");
  }

  @Test
  void stopsCountingColumnsThatDoubleAtEachLevel() {
    assertThat(
            mistakes(chain("SELECT 1 + 1", 60, "SELECT * FROM # x, # y") + " SELECT z.a FROM c60"))
        .containsExactly("uses `z`.`a`, but no table or alias is called `z` there");
  }

  @Test
  void hasNothingToSayOfWhatIsNestedBeyondItsLimit() {
    StrictParser.Parsed parsed =
        parse("SELECT a FROM " + "(".repeat(20_000) + "SELECT 1 a" + ")".repeat(20_000) + " x");
    assertThat(parsed.tree()).isNull();
    assertThat(parsed.mistakes()).isEmpty();
  }
}
