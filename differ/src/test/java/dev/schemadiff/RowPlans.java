package dev.schemadiff;

import dev.schemadiff.model.Diagnostic;
import java.util.List;

/** What the tests of plans that write rows share. */
final class RowPlans {
  static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  static final SchemaDiff MARIADB = SchemaDiff.create().withFlavor("mariadb-11.8");

  private RowPlans() {}

  static Plan plan(SchemaDiff diff, String old, String next) {
    return diff.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", next));
  }

  /** Each step on one line, without backticks. A CREATE TABLE is cut off after its name. */
  static List<String> steps(Plan plan) {
    return plan.steps().stream()
        .map(step -> step.sql().replace("`", "").replaceAll("\\s+", " "))
        .map(sql -> sql.replaceFirst("^(CREATE \\w+ \\S+) .*", "$1"))
        .toList();
  }

  static List<String> writes(Plan plan) {
    return steps(plan).stream().filter(sql -> sql.matches("(INSERT|REPLACE|UPDATE) .*")).toList();
  }

  static List<String> messages(Plan plan) {
    return plan.diagnostics().stream().map(Diagnostic::message).toList();
  }
}
