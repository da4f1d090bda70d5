package dev.schemadiff.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A pair of schemas from a file in the folder {@code cases}, and what its plan must be like. The
 * testing guide in the docs lists the keys of {@code expectations}.
 *
 * @param name the file's name without its ending, a slash, and the title of the block
 */
public record Case(
    String name, Map<String, List<String>> expectations, String oldSql, String newSql) {

  /** One of the two schemas of a case. {@code label} is {@code old} or {@code new}. */
  public record Side(Case example, String label, String sql) {
    /** The title of its block in a file of recordings. */
    public String title() {
      return example.title() + " " + label;
    }

    @Override
    public String toString() {
      return example.name + " " + label;
    }
  }

  public static List<Case> all() {
    return Checkout.list("cases").stream().flatMap(Case::read).toList();
  }

  /** The cases of each file, by the file's name without its ending. */
  public static Map<String, List<Case>> byFile() {
    return all().stream()
        .collect(Collectors.groupingBy(Case::file, TreeMap::new, Collectors.toList()));
  }

  private static Stream<Case> read(Path file) {
    String prefix = file.getFileName().toString().replace(".cases", "/");
    return Blocks.read(file).entrySet().stream()
        .map(block -> parse(prefix + block.getKey(), block.getValue()));
  }

  private static Case parse(String name, String text) {
    String[] parts = text.split("(?m)^--- (old|new)\n", -1);
    Map<String, List<String>> expectations =
        parts[0]
            .lines()
            .map(line -> line.split(": ", 2))
            .collect(
                Collectors.groupingBy(
                    pair -> pair[0], Collectors.mapping(pair -> pair[1], Collectors.toList())));
    return new Case(name, expectations, parts[1], parts[2]);
  }

  public String file() {
    return name.substring(0, name.indexOf('/'));
  }

  public String title() {
    return name.substring(name.indexOf('/') + 1);
  }

  public Side oldSide() {
    return new Side(this, "old", oldSql);
  }

  public Side newSide() {
    return new Side(this, "new", newSql);
  }

  public List<Side> sides() {
    return List.of(oldSide(), newSide());
  }

  public List<String> all(String key) {
    return expectations.getOrDefault(key, List.of());
  }

  public List<String> words(String key) {
    return all(key).stream().flatMap(line -> Stream.of(line.split(" ", -1))).toList();
  }

  public Optional<Integer> number(String key) {
    return all(key).stream().findFirst().map(Integer::valueOf);
  }

  /** Whether the name contains one of the texts in {@code -Dcase=TEXT,TEXT}. */
  public boolean isChosen() {
    return Stream.of(System.getProperty("case", "").split(",", -1)).anyMatch(name::contains);
  }

  /**
   * Whether this flavor's server is recorded. {@code skip: other-servers} is for a schema that some
   * server makes differently from run to run. MariaDB 11.8 does so where a TIMESTAMP loses its
   * default while explicit_defaults_for_timestamp is off.
   */
  public boolean isRecordedOn(String flavor) {
    return runsOn(flavor) || !words("skip").contains("other-servers");
  }

  /** Whether the case has a plan on this flavor, by its key {@code servers}. */
  public boolean runsOn(String flavor) {
    return words("servers").isEmpty()
        || words("servers").stream()
            .anyMatch(
                prefix ->
                    flavor.startsWith(prefix)
                        || (prefix.equals("mysql-8") && flavor.startsWith("mysql-9")));
  }
}
