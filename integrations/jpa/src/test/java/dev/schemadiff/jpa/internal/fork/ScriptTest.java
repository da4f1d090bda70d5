package dev.schemadiff.jpa.internal.fork;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptTest {
  private static String text(String statement) {
    return Script.text(List.of(statement), Map.of("a b", Set.of("Jug")), Map.of());
  }

  @ParameterizedTest
  @CsvSource({
    "(n<=9) and (n>=-1),(n>=-1) and (n<=9)",
    "`n`<=9 AND `n`>=1,`n`>=1 AND `n`<=9",
    "(n>=1) and (n<=9),(n>=1) and (n<=9)",
    "n<=9 and m>=1,n<=9 and m>=1",
    "n<=9 and n>=1+m,n<=9 and n>=1+m"
  })
  void theBoundsOfAColumnHaveOneOrder(String written, String expected) {
    assertThat(text("create table t (n integer check (" + written + "))"))
        .contains("check (" + expected + ")\n");
  }

  @Test
  void linesAreBrokenOnlyBetweenDefinitions() {
    assertThat(
            text(
                "create table shop.`a b` (`c,)` decimal(7,2) comment 'it\\'s, (', d int)"
                    + " engine=InnoDB"))
        .isEqualTo(
            """

            -- Entity: Jug
            create table shop.`a b` (
              `c,)` decimal(7,2) comment 'it\\'s, (',
              d int
            ) engine=InnoDB;
            """);
  }
}
