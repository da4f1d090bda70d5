package dev.schemadiff.model.internal.rules.index;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.IndexKind;

/**
 * Under sql_require_primary_key, MySQL neither creates nor alters a table that is then without a
 * primary key (error 3750). A unique key on NOT NULL columns does not count.
 */
public final class RequiredPrimaryKey {
  private RequiredPrimaryKey() {}

  public static void check(TableDraft draft) {
    if (draft.environment.variables().isOn(ServerVariable.SQL_REQUIRE_PRIMARY_KEY)
        && draft.table.indexes.stream()
            .noneMatch(index -> index.shape().kind() == IndexKind.PRIMARY)) {
      throw draft
          .at
          .find(draft.table.name)
          .error(
              "table "
                  + quote(draft.table.name)
                  + " needs a primary key, as sql_require_primary_key is ON")
          .withCode(3750);
    }
  }
}
