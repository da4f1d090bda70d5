package dev.schemadiff.internal.lint.table.design;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.table.InspectedTable;
import dev.schemadiff.internal.lint.table.TableCheck;
import dev.schemadiff.internal.lint.table.WrittenTable;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.math.BigInteger;
import java.util.List;

/** Finds the AUTO_INCREMENT counters that are close to the end of their type. */
public final class AutoIncrementLimits implements TableCheck {
  private static final Rule RULE =
      new Rule(
          "auto-increment-near-limit",
          Level.WARNING,
          Rule.Group.TABLES,
          "An `AUTO_INCREMENT` counter is past 80% of what its column can hold. At the end"
              + " every `INSERT` fails, and a counter that is there is an error. Widening the"
              + " column copies the table, so start early. A dump or a live database has the"
              + " counter; other sources have at most its first value.",
          Example.of(
              """
              CREATE TABLE events (id INT AUTO_INCREMENT PRIMARY KEY)
                AUTO_INCREMENT=1900000000;
              """));

  private static final int MOST_PERCENT = 80;

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public void check(InspectedTable inspected) {
    WrittenTable.WrittenOption counter =
        inspected.written().options().get(TableOption.AUTO_INCREMENT);
    for (Column column : inspected.table().columns()) {
      if (counter != null && column.autoIncrement() && column.type().kind().isInteger()) {
        check(column, new BigInteger(counter.value()), inspected);
      }
    }
  }

  private static void check(Column column, BigInteger next, InspectedTable inspected) {
    DataType type = column.type();
    BigInteger hundredfold = next.min(type.maximum()).multiply(BigInteger.valueOf(100));
    if (hundredfold.compareTo(type.maximum().multiply(BigInteger.valueOf(MOST_PERCENT))) <= 0) {
      return;
    }
    Subject subject = inspected.subject().column(column.name());
    Finding finding =
        RULE.finding(
            subject,
            "the AUTO_INCREMENT of "
                + subject
                + " is at "
                + next
                + ", which is "
                + hundredfold.divide(type.maximum())
                + "% of the most that "
                + type
                + " holds");
    if (next.compareTo(type.maximum()) >= 0) {
      finding = finding.withLevel(Level.ERROR);
    }
    DataType bigint = DataType.of(TypeKind.BIGINT);
    DataType wider =
        type.unsigned() || type.kind() == TypeKind.BIGINT ? bigint.asUnsigned() : bigint;
    if (wider.maximum().equals(type.maximum())) {
      inspected.report(finding);
    } else {
      inspected.report(finding, List.of(inspected.modify(column.with(copy -> copy.type = wider))));
    }
  }
}
