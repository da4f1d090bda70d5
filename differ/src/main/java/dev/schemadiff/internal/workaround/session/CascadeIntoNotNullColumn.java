package dev.schemadiff.internal.workaround.session;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.rules.foreignkey.ForeignKeyRules;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.text.Code;

/**
 * Older releases took such a foreign key, so many schemas have one. Strict mode is left only for a
 * statement that converts no values: a CREATE TABLE, or an ALTER TABLE that only adds and drops
 * foreign keys and indexes.
 */
public final class CascadeIntoNotNullColumn implements SessionVariable {
  @Override
  public Releases releases() {
    return Capability.REFUSES_CASCADING_NULL_INTO_NOT_NULL.releases();
  }

  @Override
  public String change() {
    return "A `NOT NULL` column gets a foreign key with `ON UPDATE CASCADE` to a nullable one";
  }

  @Override
  public String problem() {
    return "MariaDB refuses that in strict mode (error 1005).";
  }

  @Override
  public String remedy() {
    return "`sql_mode` goes without strict mode. If the statement changes columns too, that is an"
        + " error.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE parent (code INT, UNIQUE (code));
    CREATE TABLE child (code INT NOT NULL, FOREIGN KEY (code) REFERENCES parent (code) ON UPDATE CASCADE);
    """;
  }

  @Override
  public String caseName() {
    return "not-null-column-cascades-from-a-nullable-one";
  }

  @Override
  public String variable() {
    return "sql_mode";
  }

  @Override
  public String value(String otherwise) {
    return "REPLACE(REPLACE(REPLACE("
        + otherwise
        + ", 'STRICT_TRANS_TABLES', ''), 'STRICT_ALL_TABLES', ''), 'TRADITIONAL', '')";
  }

  /**
   * Whether a statement that adds the foreign key needs this. Throws if it does, but must stay
   * strict.
   */
  public boolean isNeeded(Statement statement, ForeignKey foreignKey, Table child, Table parent) {
    if (ForeignKeyRules.columnThatCannotTakeNull(foreignKey.reference(), child, parent).isEmpty()) {
      return false;
    }
    if (statement instanceof Statement.AlterTable alter
        && !alter.clauses().stream().allMatch(clause -> keepsValues(clause.value()))) {
      throw child
          .origin()
          .location()
          .error(
              Code.NOT_SUPPORTED,
              "foreign key "
                  + quote(foreignKey.name())
                  + " could cascade a NULL into a NOT NULL column, so MariaDB adds it only outside"
                  + " strict mode, where the other changes to table "
                  + quote(child.name())
                  + " could damage rows; add it in a migration of its own, or make the column that"
                  + " it references NOT NULL");
    }
    return true;
  }

  private static boolean keepsValues(AlterClause clause) {
    if (clause instanceof AlterClause.AddElement add) {
      // A new primary key would turn NULLs into zeros.
      return add.element() instanceof ForeignKeyDefinition
          || (add.element() instanceof IndexDefinition index
              && index.shape().kind() != IndexKind.PRIMARY);
    }
    return clause instanceof AlterClause.DropPart drop
        && (drop.part() == Part.INDEX || drop.part() == Part.FOREIGN_KEY);
  }
}
