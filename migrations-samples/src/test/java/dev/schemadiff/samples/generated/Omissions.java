package dev.schemadiff.samples.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The plans that lack one clause, or one statement that has no clauses. */
final class Omissions {
  private static final String BETWEEN_CLAUSES = ",\n  (?=[A-Z])";

  /**
   * A plan with something left out.
   *
   * @param missing the clause, or the statement if it has only one
   * @param statement the whole statement that had it
   */
  record Omission(String missing, String statement, List<String> statements) {}

  private Omissions() {}

  static List<Omission> of(List<String> plan) {
    List<Omission> omissions = new ArrayList<>();
    for (int i = 0; i < plan.size(); i++) {
      String statement = plan.get(i);
      if (statement.startsWith("SET ")) {
        continue;
      }
      String head = statement.replaceFirst("(?s)^(ALTER TABLE `[^`]+`).*", "$1");
      String[] tail =
          statement.substring(head.length()).split("\\s+(?=PARTITION BY |REMOVE PARTITIONING)", 2);
      List<String> clauses =
          Stream.of(tail[0].split(BETWEEN_CLAUSES, -1))
              .filter(clause -> !clause.isBlank())
              .toList();
      String partitioning = tail.length > 1 ? " " + tail[1] : "";
      if (clauses.size() + tail.length - 1 <= 1) {
        omissions.add(new Omission(statement, statement, replace(plan, i, "DO 0")));
        continue;
      }
      for (int clause = 0; clause < clauses.size(); clause++) {
        List<String> others = new ArrayList<>(clauses);
        omissions.add(
            new Omission(
                others.remove(clause),
                statement,
                replace(plan, i, head + " " + String.join(", ", others) + partitioning)));
      }
      if (!partitioning.isEmpty()) {
        omissions.add(new Omission(partitioning, statement, replace(plan, i, head + tail[0])));
      }
    }
    return omissions;
  }

  private static List<String> replace(List<String> plan, int position, String statement) {
    List<String> changed = new ArrayList<>(plan);
    changed.set(position, statement);
    return changed;
  }
}
