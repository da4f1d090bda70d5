package dev.schemadiff.model.internal.rules.foreignkey;

import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_KEEP_SET_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_TAKE_INDEX_NAME;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_TAKE_SET_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.FULLTEXT_INDEX_SATISFIES_FOREIGN_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.ConstraintNames;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Lists;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Span;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Adds a statement's new foreign keys to their own table, the child, and checks that it can have
 * them. {@link ForeignKeyRules} checks the parent.
 */
public final class ChildTableRules {
  private ChildTableRules() {}

  /**
   * An unnamed foreign key is numbered on from the highest generated name that the table had, even
   * if the same statement drops that one.
   */
  public static void addNew(TableDraft draft) {
    if (draft.newForeignKeys.isEmpty()) {
      return;
    }
    if (!draft.table.engine.hasForeignKeys()) {
      ignoreNew(draft);
      return;
    }
    Environment environment = draft.environment;
    String prefix = GeneratedNames.foreignKeyPrefix(draft.table.name, environment.flavor());
    int number =
        draft.before == null
            ? 0
            : ConstraintNames.highestNumber(
                earlierForeignKeys(draft).stream().map(ForeignKey::name), prefix);
    for (int i = 0; i < draft.newForeignKeys.size(); i++) {
      Located<ForeignKeyDefinition> located = draft.newForeignKeys.get(i);
      String name = located.value().name();
      if (name == null && environment.has(FOREIGN_KEYS_TAKE_INDEX_NAME)) {
        name = located.value().indexName();
      }
      if (name == null) {
        name = ConstraintNames.accept(prefix + ++number, "foreign key", located.at(), environment);
      }
      requireFreeName(draft, name, located.at());
      Reference reference = resolve(draft, name, located.value().reference(), located.at());
      draft.table.foreignKeys.add(new ForeignKey(name, reference));
      draft.newForeignKeys.set(i, located.with(new ForeignKeyDefinition(name, null, reference)));
    }
  }

  /** An engine such as MyISAM ignores foreign keys, though the server still refuses some. */
  private static void ignoreNew(TableDraft draft) {
    if (draft.isPartitioned()) {
      throw draft.newForeignKeys.get(0).at().error("a partitioned table cannot have foreign keys");
    }
    for (Located<ForeignKeyDefinition> located : draft.newForeignKeys) {
      requireWritable(draft, "the foreign key", located.value().reference(), located.at());
    }
    for (Located<ForeignKeyDefinition> located : draft.newForeignKeys) {
      draft.environment.explain(
          located.at(), () -> "the foreign key is ignored by " + draft.table.engine.name());
    }
    draft.newForeignKeys.clear();
  }

  private static Collection<ForeignKey> earlierForeignKeys(TableDraft draft) {
    return draft.before == null ? List.of() : draft.before.foreignKeys().values();
  }

  /** A name is not free even if the same statement drops the foreign key that has it. */
  private static void requireFreeName(TableDraft draft, String name, Span at) {
    Predicate<ForeignKey> hasName = other -> other.name().equalsIgnoreCase(name);
    if (Lists.any(draft.table.foreignKeys, hasName)
        || Lists.any(earlierForeignKeys(draft), hasName)) {
      throw at.find(name)
          .error(
              "table "
                  + quote(draft.table.name)
                  + " already has a foreign key named "
                  + quote(name))
          .withCode(1826);
    }
  }

  private static Reference resolve(TableDraft draft, String name, Reference written, Span at) {
    boolean setsDefault =
        written.onDelete() == Reference.Action.SET_DEFAULT
            || written.onUpdate() == Reference.Action.SET_DEFAULT;
    if (setsDefault && draft.table.engine.equals(Engine.INNODB)) {
      draft.environment.flavor().require(FOREIGN_KEYS_TAKE_SET_DEFAULT, at);
    }
    return new Reference(
        Lists.map(
            written.columns(),
            column -> draft.column(column, at, () -> "foreign key " + quote(name)).name()),
        written.parent(),
        written.parentColumns(),
        stored(written.onDelete(), draft.environment),
        stored(written.onUpdate(), draft.environment));
  }

  private static Reference.Action stored(Reference.Action action, Environment environment) {
    return action == Reference.Action.SET_DEFAULT && !environment.has(FOREIGN_KEYS_KEEP_SET_DEFAULT)
        ? Reference.Action.RESTRICT
        : action;
  }

  /**
   * Checks all foreign keys of the table, as the statement may have changed what an old one needs.
   */
  public static void check(TableDraft draft) {
    for (ForeignKey foreignKey : draft.table.foreignKeys) {
      Span at = definedAt(foreignKey, draft.newForeignKeys).orElse(draft.at);
      String title = "foreign key " + quote(foreignKey.name());
      requireRoomForSetNull(draft, title, foreignKey.reference(), at);
      requireWritable(draft, title, foreignKey.reference(), at);
      if (!hasIndex(draft, foreignKey)) {
        throw at.error(title + " would be left without an index");
      }
      if (!draft.table.engine.hasForeignKeys()) {
        throw at.error(
            "a table with foreign keys cannot change to engine " + draft.table.engine.name());
      }
    }
  }

  /** Where the statement defines a foreign key, unless the table had it before. */
  public static Optional<Span> definedAt(
      ForeignKey foreignKey, List<Located<ForeignKeyDefinition>> added) {
    for (Located<ForeignKeyDefinition> definition : added) {
      if (foreignKey.name().equals(definition.value().name())) {
        return Optional.of(definition.at());
      }
    }
    return Optional.empty();
  }

  private static void requireRoomForSetNull(
      TableDraft draft, String title, Reference reference, Span at) {
    for (String name : reference.columns()) {
      if (!draft.column(name, at, () -> title).nullable()
          && reference.has(Reference.Action.SET_NULL)) {
        throw at.error(title + " would SET NULL in column " + quote(name) + ", which is NOT NULL");
      }
    }
  }

  /** ON UPDATE CASCADE and SET NULL cannot write to a generated column. */
  private static void requireWritable(
      TableDraft draft, String title, Reference reference, Span at) {
    if (!reference.writesToChild()
        || draft.environment.described()
        || !draft.environment.has(REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS)) {
      return;
    }
    for (String name : reference.columns()) {
      if (draft.column(name, at, () -> title).generatedAs() != null) {
        throw at.error(title + " would write to generated column " + quote(name));
      }
    }
  }

  /**
   * In MariaDB a foreign key that already exists, or is in a dump, can make do with a FULLTEXT
   * index.
   */
  private static boolean hasIndex(TableDraft draft, ForeignKey foreignKey) {
    boolean anyKind =
        draft.environment.has(FULLTEXT_INDEX_SATISFIES_FOREIGN_KEY)
            && (draft.environment.described() || earlierForeignKeys(draft).contains(foreignKey));
    List<KeyPart> wanted = KeyPart.of(foreignKey.reference().columns());
    return Lists.any(
        draft.table.indexes,
        index -> {
          IndexShape shape = index.shape().withColumnsOf(draft.table.periods);
          return (anyKind ? shape.asPlain() : shape).startsWith(wanted, true);
        });
  }
}
