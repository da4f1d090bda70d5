package dev.schemadiff.internal.lint.advice;

import dev.schemadiff.internal.assess.risk.BrokenPrograms;
import dev.schemadiff.internal.assess.risk.Risk;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.Optional;

/**
 * Reports the views and stored programs that the new migrations leave broken, each at the statement
 * that breaks it.
 */
final class ProgramBreakages {
  private ProgramBreakages() {}

  static void report(
      List<WrittenStatement> statements, Schema old, Schema end, ServerSettings server) {
    WrittenStatement last = statements.get(statements.size() - 1);
    List<BrokenPrograms.Breakage> breakages =
        BrokenPrograms.find(
            statements.stream().map(statement -> statement.changes.effect()).toList(),
            old,
            end,
            server,
            database -> last.resolve(new ObjectName(database, "t")).database() == null);
    for (BrokenPrograms.Breakage breakage : breakages) {
      WrittenStatement statement = statements.get(breakage.position());
      if (statement.risks.stream().noneMatch(risk -> risk.reason().equals(breakage.reason()))) {
        statement.risks.add(
            new Risk(Risk.Kind.BREAKING, breakage.reason(), Optional.of(breakage.cause())));
        statement.findings.add(statement.placed(finding(breakage)));
      }
    }
  }

  static Finding finding(BrokenPrograms.Breakage breakage) {
    return StatementRules.BROKEN_PROGRAM
        .finding(Subject.of(breakage.program()), breakage.reason(), ", which is gone")
        .withDetail(breakage.what())
        .withNote("it fails at its next use, unless it is defined anew or dropped");
  }
}
