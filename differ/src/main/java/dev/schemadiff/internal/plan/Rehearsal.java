package dev.schemadiff.internal.plan;

import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.syntax.Statement.WithVariables;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.List;

/** The steps so far, and the server that they would leave. */
final class Rehearsal {
  private final Catalog catalog;
  private final Session session;
  private final List<Step> steps = new ArrayList<>();

  Rehearsal(Schema old, ServerSettings server) {
    catalog = Catalog.holding(old, server);
    session = new Session(server, Schema.UNNAMED, false);
  }

  Flavor flavor() {
    return catalog.server().flavor();
  }

  Catalog catalog() {
    return catalog;
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }

  Table table(ObjectName name) {
    return (Table) catalog.find(ObjectKind.TABLE, name).orElseThrow();
  }

  void add(Statement statement) {
    add(Step.of(statement));
  }

  void add(Step step) {
    List<Assignment> settings = new ArrayList<>();
    step.settings()
        .forEach(
            (variable, value) ->
                settings.add(
                    new Assignment(
                        new Variable(true, variable),
                        new SqlText(value, Dialect.stock(flavor())))));
    try {
      if (step.database() != null) {
        catalog.execute(Located.nowhere(new UseDatabase(step.database())), session);
      }
      catalog.execute(
          Located.nowhere(
              settings.isEmpty()
                  ? step.statement()
                  : new WithVariables(settings, step.statement())),
          session);
    } catch (Refusal refusal) {
      String why =
          String.valueOf(refusal.getMessage())
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst(".*?error: ", "");
      throw new IllegalStateException(
          "a planned statement would be refused: "
              + why
              + "\n"
              + Passwords.mask(new StatementPrinter(flavor()).print(step.statement())),
          refusal);
    }
    steps.add(step);
  }
}
