package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.assess.risk.Probe;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.change.ChangeRules;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.ArrayList;
import java.util.List;

/** Adds the counts from a live database to the findings on one statement. */
final class CountedRows {
  private CountedRows() {}

  /**
   * The findings, with a note for each count. Rows that surely make the statement fail turn its
   * {@code may-fail} into a refusal.
   *
   * @param isCurrent false if an earlier statement changes the rows that are counted
   * @param isStrict whether the statement runs in a strict sql_mode
   */
  static List<Finding> into(
      List<Finding> findings,
      List<Probe> probes,
      LiveData live,
      boolean isCurrent,
      boolean isStrict) {
    List<Finding> result = new ArrayList<>(findings);
    for (Probe probe : probes) {
      int index = indexFor(probe, findings);
      if (index < 0) {
        continue;
      }
      LiveData.Count count = live.count(probe);
      Finding finding = result.get(index);
      String line = probe.reason() + ": " + count.text();
      result.set(
          index,
          finding.withNote(
              "on the live database"
                  + (isCurrent ? "" : ", before the earlier statements change its rows")
                  + ", "
                  + line));
      boolean isInTheWay =
          count.isKnown() && !count.isZero() && finding.rule().equals(StatementRules.MAY_FAIL);
      if (isInTheWay && isCurrent && surelyFails(probe, isStrict)) {
        result.add(refusal(finding, probe, line));
      }
    }
    return result;
  }

  /** The finding that a count belongs to, or -1. */
  private static int indexFor(Probe probe, List<Finding> findings) {
    List<Rule> rules = new ArrayList<>();
    if (probe.kind() == Risk.Kind.MAY_FAIL) {
      if (probe.cause().orElse(null) instanceof Change.OfForeignKey) {
        rules.add(StatementRules.UNCHECKED_FOREIGN_KEY);
      }
      rules.add(StatementRules.MAY_FAIL);
    }
    rules.add(StatementRules.DESTRUCTIVE);
    List<Rule> present = findings.stream().map(Finding::rule).toList();
    return rules.stream()
        .mapToInt(present::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  /**
   * The other counts err on the high side, or include values that the server would alter without
   * failing.
   */
  private static boolean surelyFails(Probe probe, boolean isStrict) {
    Change cause = probe.cause().orElse(null);
    if (cause instanceof Change.ColumnRedefined column) {
      boolean fillsNulls =
          column.after().autoIncrement() || column.after().type().kind() == TypeKind.TIMESTAMP;
      return isStrict && !fillsNulls;
    }
    if (cause instanceof Change.OfIndex index) {
      return index.part().shape().parts().stream().noneMatch(KeyPart::period);
    }
    return cause instanceof Change.OfForeignKey
        || cause instanceof Change.OfCheck
        || cause instanceof Change.Repartitioned;
  }

  private static Finding refusal(Finding mayFail, Probe probe, String line) {
    Finding refusal =
        ChangeRules.REFUSED_STATEMENT
            .finding(
                mayFail.subject(),
                "the statement would fail on the rows of "
                    + mayFail.subject()
                    + " in the live database, which has "
                    + line)
            .withDetail(mayFail.detail())
            .withNote("mysql> " + probe.sql());
    return mayFail.span() == null ? refusal : refusal.at(mayFail.span());
  }
}
