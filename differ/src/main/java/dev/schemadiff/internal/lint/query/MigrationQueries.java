package dev.schemadiff.internal.lint.query;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.catalog.CatalogReader;
import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.QueryMistake;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Checks a migration's statements on rows against the tables as they are at that point. The catalog
 * passes over these statements, but the server refuses one with a wrong name (error 1054):
 *
 * <pre>INSERT INTO users (id, nmae) VALUES (1, 'admin')</pre>
 */
public final class MigrationQueries {
  /** A placeholder that has no value, and may stand for any text. */
  private static final String PLACEHOLDER = "${";

  private final Outside outside;

  public MigrationQueries(Options options) {
    outside = new Outside(options, Set.of());
  }

  /** Throws the refusal of an INSERT, REPLACE, UPDATE, DELETE or TRUNCATE, if that is certain. */
  public void requireRunnable(Tokens statement, CatalogReader reader) {
    if (statement.lexed().batch().text().contains(PLACEHOLDER)) {
      return;
    }
    if (statement.accept("TRUNCATE")) {
      statement.accept("TABLE");
      Located<ObjectName> table = statement.located(ExpressionParser::objectName);
      columnsOf(table.value(), table.at(), reader);
      requireNoChildren(table, reader);
      return;
    }
    StrictParser.Parsed parsed = StrictParser.statement(statement, Set.of());
    requireNone(parsed.mistakes());
    Tree tree = parsed.tree();
    if (tree != null) {
      requireNone(
          new NameResolver(
                  reader.flavor(),
                  reader.catalog().server().names(),
                  table -> columnsOf(table.name(), table.at(), reader),
                  Set.of())
              .statement(tree));
    }
  }

  /**
   * TRUNCATE is refused if another table has a foreign key to this one, even without rows (error
   * 1701).
   */
  private static void requireNoChildren(Located<ObjectName> table, CatalogReader reader) {
    if (!reader.session().checksForeignKeys() || reader.isTemporaryTable(table.value())) {
      return;
    }
    ObjectName name = reader.names().apply(table.value());
    for (ObjectName child : reader.catalog().childrenOf(name)) {
      if (!child.equals(name)) {
        throw table
            .at()
            .error(
                "table "
                    + name
                    + " cannot be truncated while "
                    + child
                    + " has a foreign key to it; use DELETE")
            .withCode(1701);
      }
    }
  }

  private static void requireNone(List<QueryMistake> mistakes) {
    for (QueryMistake mistake : mistakes) {
      if (mistake.isCertain()) {
        Code code =
            switch (mistake.kind()) {
              case SYNTAX -> Code.SYNTAX;
              case MISSING -> Code.MISSING_OBJECT;
              case INVALID -> Code.REFUSED_BY_SERVER;
            };
        Refusal refusal =
            mistake.at().error(code, "it " + mistake.message()).withCode(mistake.errorNumber());
        throw mistake.advice() == null ? refusal : refusal.withAdvice(mistake.advice());
      }
    }
  }

  private Columns columnsOf(ObjectName written, Span at, CatalogReader reader) {
    if (reader.isTemporaryTable(written)) {
      return Columns.UNKNOWN;
    }
    ObjectName name = reader.names().apply(written);
    String database = Schema.databaseOf(name);
    Optional<SchemaObject> found = reader.relation(database, name.name());
    // Flyway's history table is only sketched, and other tools' are not made at all.
    if (outside.mayHave(ObjectKind.TABLE, name)
        || !reader.catalog().knowsAllOf(database)
        || SchemaLookup.isGeneratedSequence(name, reader.flavor())) {
      return Columns.UNKNOWN;
    }
    return SchemaLookup.columnsOf(
        found.orElseThrow(
            () ->
                at.missing(
                        "there is no table " + quote(name.name()),
                        name.name(),
                        reader.objectsIn(database).stream()
                            .filter(object -> object.kind().isRelation())
                            .map(SchemaObject::name)
                            .toList())
                    .withCode(1146)));
  }
}
