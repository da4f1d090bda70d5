package dev.schemadiff.internal.lint.upgrade;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.flavor.SqlMode;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.ScriptRun;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.Optional;

/** A model of the target that is given statements as the present server would write them. */
final class TargetServer {
  private final Move move;
  private final Catalog catalog;
  private final Session session;

  /** It has the source's databases, and no objects. The session is set up as a dump sets it. */
  TargetServer(Move move) {
    this.move = move;
    catalog = Catalog.holding(move.inspection.schema().withoutObjects(), move.target);
    session = dumpSession(move.target);
  }

  static Session dumpSession(ServerSettings server) {
    Session session = new Session(server, Schema.UNNAMED, false);
    session.beginScript(Schema.UNNAMED, false);
    session.enter(
        Schema.UNNAMED, SqlMode.parse("NO_AUTO_VALUE_ON_ZERO", server.flavor()), Span.NONE);
    return session;
  }

  /** Runs a statement, and returns the refusal if there is one. Its lines are the statement's. */
  Optional<Refusal> run(Statement statement) {
    String sql = new StatementPrinter(move.from).print(statement);
    try {
      ScriptRun.run(ScriptFile.ofText("(dump)", sql + ";"), catalog, session, warning -> {});
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }

  Optional<Table> table(ObjectName name) {
    return catalog.find(ObjectKind.TABLE, name).map(Table.class::cast);
  }
}
