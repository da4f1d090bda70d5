package dev.schemadiff;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.Diagnostic;
import java.util.List;

/** Plans as one line of SQL, for the tests of what is kept and renamed. */
final class KeptPlans {
  static final SchemaDiff MYSQL = SchemaDiff.create().withFlavor("mysql-8.4");
  static final SchemaDiff MARIADB = SchemaDiff.create().withFlavor("mariadb-11.8");

  private KeptPlans() {}

  static Plan plan(SchemaDiff schemaDiff, String old, String next) {
    return schemaDiff.diff(Source.ofText("old.sql", old), Source.ofText("new.sql", next));
  }

  static String sql(SchemaDiff schemaDiff, String old, String next) {
    return plan(schemaDiff, old, next).steps().stream()
        .map(step -> step.sql().replace("`", "").replaceAll("\\s+", " "))
        .collect(joining("; "));
  }

  static List<String> messages(SchemaDiff schemaDiff, String old, String next) {
    return plan(schemaDiff, old, next).diagnostics().stream().map(Diagnostic::message).toList();
  }

  /** The text as a file that has been exported from entities. */
  static String exported(String sql) {
    return "-- Exported from JPA entities\n" + sql;
  }
}
