package dev.schemadiff.internal.lint.advice;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.WrittenCosts;
import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.StatementChanges;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.parse.StatementParser;
import dev.schemadiff.model.internal.schema.Equivalence;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * SQL to take the place of some statements on one table. It has been parsed and run on a catalog,
 * so it is known what it costs and what table it gives.
 *
 * @param sql whole statements, each with its delimiter
 * @param costs one for each ALTER TABLE
 */
record Suggestion(String sql, List<Cost> costs, Table result) {
  /** An ALTER TABLE to try, and whether foreign_key_checks is to be switched off for it. */
  record Draft(AlterText alter, boolean skipsForeignKeyChecks) {
    Draft(AlterText alter) {
      this(alter, false);
    }
  }

  /**
   * Runs drafts in the place of a statement. Empty if the server would refuse them, or is known to
   * go wrong on them.
   *
   * @param namesCost whether each is to name its ALGORITHM and LOCK, as the author's statements do
   */
  static Optional<Suggestion> of(
      List<Draft> drafts, WrittenStatement replaced, boolean namesCost, ServerSettings server) {
    Trial trial = new Trial(replaced, server);
    List<Cost> costs = new ArrayList<>();
    StringJoiner script = new StringJoiner("\n");
    for (Draft draft : drafts) {
      boolean checks = replaced.changes.checksForeignKeys() && !draft.skipsForeignKeyChecks();
      Cost cost =
          trial
              .run(draft.alter().sql(List.of()), checks)
              .map(alter -> WrittenCosts.cheapest(alter, replaced.flavor()))
              .orElse(null);
      if (cost == null || cost.forced()) {
        return Optional.empty();
      }
      costs.add(cost);
      String sql = draft.alter().sql(namesCost ? clausesFor(cost) : List.of()) + ";";
      script.add(
          draft.skipsForeignKeyChecks()
              ? "SET foreign_key_checks = 0;\n" + sql + "\nSET foreign_key_checks = 1;"
              : sql);
    }
    return Optional.of(new Suggestion(script.toString(), costs, trial.table()));
  }

  private static List<String> clausesFor(Cost cost) {
    String algorithm = "ALGORITHM=" + cost.algorithm();
    return List.of(
        cost.algorithm() == AlterAlgorithm.INSTANT
            ? algorithm
            : algorithm + ", LOCK=" + cost.lock());
  }

  /** Whether it gives the table that a statement has given. */
  boolean givesTableOf(WrittenStatement statement) {
    return Equivalence.same(result, requireNonNull(statement.diff()).after());
  }

  /**
   * A catalog that holds the schema as it was before a statement, and a session like that
   * statement's.
   */
  private static final class Trial {
    private final Catalog catalog;
    private final Session session;
    private final Dialect dialect;
    private final TableDiff original;

    Trial(WrittenStatement statement, ServerSettings server) {
      original = requireNonNull(statement.diff());
      dialect = statement.executed.dialect();
      catalog = Catalog.holding(statement.executed.before().get(), server);
      session = new Session(server, Schema.UNNAMED, false);
      String written = ((AlterTable) statement.changes.statement()).name().database();
      if (written != null && original.name().database() == null) {
        catalog.nameDefaultDatabase(written, true);
      }
    }

    Table table() {
      return (Table) catalog.find(ObjectKind.TABLE, original.name()).orElseThrow();
    }

    Optional<StatementChanges> run(String sql, boolean checksForeignKeys) {
      Table before = table();
      String database = Schema.databaseOf(original.name());
      try {
        session.beginScript(database, checksForeignKeys);
        session.enter(database, dialect.mode(), Span.NONE);
        Located<Statement> parsed =
            StatementParser.statement(WrittenStatement.tokens(sql, dialect));
        catalog.execute(parsed, session);
        TableDiff diff =
            Effect.diffOf((AlterTable) parsed.value(), original.name(), before, table())
                .withReferenced(original.referenced());
        return Optional.of(
            new StatementChanges(
                parsed.value(), new Effect(diff.changes(), diff, diff), checksForeignKeys));
      } catch (Refusal refusal) {
        return Optional.empty();
      }
    }
  }
}
