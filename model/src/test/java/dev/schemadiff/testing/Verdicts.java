package dev.schemadiff.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A statement, and what each of the six servers says to it. It is a line of a file in {@code
 * differ/src/test/mistakes}; docs/testing.md has the format.
 *
 * @param errors for each of {@link Recordings#FLAVORS}, the error number, or 0 if it is accepted
 */
public record Verdicts(List<Integer> errors, String statement) {
  /** What exists before each statement runs. */
  public static final List<String> BASE =
      List.of(
          "CREATE TABLE p (id INT PRIMARY KEY)",
          "CREATE TABLE t (id INT PRIMARY KEY, a INT, s VARCHAR(40))",
          "CREATE TABLE w (id INT PRIMARY KEY, g INT AS (id + 1) STORED, `new` INT, `old` INT)",
          "CREATE TABLE tag (id INT PRIMARY KEY, name VARCHAR(40))",
          "CREATE TABLE doc (id INT PRIMARY KEY, a INT, s TEXT, d DATETIME, j JSON, KEY k (a))",
          "CREATE TABLE score (cid INT PRIMARY KEY, id INT, `rank` INT)",
          "CREATE VIEW counts AS SELECT id, a + 1, COUNT(*) AS n FROM t GROUP BY id, a",
          "CREATE VIEW stars AS SELECT * FROM tag",
          "CREATE FUNCTION twice(x INT) RETURNS INT DETERMINISTIC RETURN x * 2");

  public static List<Path> files() {
    return Checkout.list("differ/src/test/mistakes");
  }

  public static boolean isComment(String line) {
    return line.isEmpty() || line.startsWith("#");
  }

  public static Verdicts parse(String line) {
    int bar = line.indexOf(" | ");
    return new Verdicts(
        Stream.of(line.substring(0, bar).strip().split(" +", -1))
            .map(cell -> Integer.parseInt("0" + cell.replaceAll("\\D", "")))
            .toList(),
        line.substring(bar + 3));
  }
}
