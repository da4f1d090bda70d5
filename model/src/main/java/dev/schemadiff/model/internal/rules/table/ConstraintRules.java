package dev.schemadiff.model.internal.rules.table;

import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_FOLLOW_TABLE;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_NAMES_PER_DATABASE;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_KEEP_SET_DEFAULT;
import static dev.schemadiff.model.internal.flavor.Capability.FOREIGN_KEYS_TAKE_INDEX_NAME;
import static dev.schemadiff.model.internal.flavor.Capability.FULLTEXT_INDEX_SATISFIES_FOREIGN_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.GeneratedNames;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.List;
import java.util.stream.Stream;

/** Names new foreign keys and checks, and checks the child's side of each foreign key. */
final class ConstraintRules {
  private static final int MAX_NAME_LENGTH = 64;

  private ConstraintRules() {}

  static void apply(TableDraft draft) {
    addForeignKeys(draft);
    addChecks(draft);

    for (ForeignKey key : draft.table.foreignKeys) {
      checkChild(draft, key);
    }
  }

  /**
   * ALTER counts on from the highest number that the table had, even if the same statement drops
   * that key.
   */
  private static void addForeignKeys(TableDraft draft) {
    Environment environment = draft.environment;
    if (!draft.newForeignKeys.isEmpty()
        && !draft.table.engine.hasForeignKeys()
        && (draft.newPartitioning != null || draft.table.partitioning != null)) {
      throw draft.newForeignKeys.get(0).at().error("a partitioned table cannot have foreign keys");
    }
    if (!draft.table.engine.hasForeignKeys()) {
      draft.newForeignKeys.forEach(
          key -> requireWritable(draft, "the foreign key", key.value().reference(), key.at()));
      draft.newForeignKeys.forEach(
          key ->
              environment.explain(
                  key.at(), () -> "the foreign key is ignored by " + draft.table.engine.name()));
      draft.newForeignKeys.clear();
    }
    String prefix = GeneratedNames.foreignKeyPrefix(draft.table.name, environment.flavor());
    int number =
        draft.before == null
            ? 0
            : highest(draft.before.foreignKeys().values().stream().map(ForeignKey::name), prefix);
    for (int i = 0; i < draft.newForeignKeys.size(); i++) {
      Located<ForeignKeyDefinition> located = draft.newForeignKeys.get(i);
      String stated =
          located.value().name() == null && environment.has(FOREIGN_KEYS_TAKE_INDEX_NAME)
              ? located.value().indexName()
              : located.value().name();
      String name =
          stated != null
              ? stated
              : generated(prefix + ++number, "foreign key", located.at(), environment);
      if (Stream.concat(
              draft.table.foreignKeys.stream(),
              draft.before == null ? Stream.empty() : draft.before.foreignKeys().values().stream())
          .anyMatch(key -> key.name().equalsIgnoreCase(name))) {
        throw located
            .at()
            .find(name)
            .error(
                "table "
                    + quote(draft.table.name)
                    + " already has a foreign key named "
                    + quote(name))
            .withCode(1826);
      }
      Reference written = located.value().reference();
      Reference reference =
          new Reference(
              written.columns().stream()
                  .map(
                      column ->
                          draft
                              .column(column, located.at(), () -> "foreign key " + quote(name))
                              .name())
                  .toList(),
              written.parent(),
              written.parentColumns(),
              stored(written.onDelete(), environment),
              stored(written.onUpdate(), environment));
      draft.table.foreignKeys.add(new ForeignKey(name, reference));
      draft.newForeignKeys.set(i, located.with(new ForeignKeyDefinition(name, null, reference)));
    }
  }

  private static Reference.Action stored(Reference.Action action, Environment environment) {
    return action == Reference.Action.SET_DEFAULT && !environment.has(FOREIGN_KEYS_KEEP_SET_DEFAULT)
        ? Reference.Action.RESTRICT
        : action;
  }

  /**
   * MySQL counts on from the highest number that remains; MariaDB takes the lowest that is free.
   */
  private static void addChecks(TableDraft draft) {
    if (draft.newChecks.isEmpty()) {
      return;
    }
    boolean countsOn = draft.environment.has(CHECK_NAMES_FOLLOW_TABLE);
    String prefix = GeneratedNames.checkPrefix(draft.table.name, draft.environment.flavor());
    int number = countsOn ? highest(draft.table.checks.stream().map(Check::name), prefix) : 0;
    List<String> stated =
        Stream.concat(
                draft.table.checks.stream().map(Check::name),
                draft.newChecks.stream().flatMap(check -> Stream.ofNullable(check.value().name())))
            .toList();
    for (Located<CheckDefinition> located : draft.newChecks) {
      CheckDefinition check = located.value();
      while (check.name() == null && !countsOn && Names.contains(stated, prefix + (number + 1))) {
        number++;
      }
      String name =
          check.name() != null
              ? check.name()
              : generated(prefix + ++number, "check", located.at(), draft.environment);
      if (draft.table.checks.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
        throw located
            .at()
            .find(name)
            .error("table " + quote(draft.table.name) + " has two checks named " + quote(name))
            .withCode(draft.environment.has(CHECK_NAMES_PER_DATABASE) ? 3822 : 1826);
      }
      draft.table.checks.add(
          new Check(
              name,
              ExpressionRules.resolve(
                  draft, check.condition(), located.at(), "check " + quote(name)),
              check.enforced()));
    }
  }

  private static String generated(String name, String kind, Span at, Environment environment) {
    if (name.length() > MAX_NAME_LENGTH) {
      throw at.error(
          "this " + kind + " needs a name, as the one that the server would give it is too long");
    }
    environment.explain(at, () -> "the " + kind + " is named " + quote(name));
    return name;
  }

  private static int highest(Stream<String> names, String prefix) {
    return names.mapToInt(name -> GeneratedNames.number(name, prefix)).max().orElse(0);
  }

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

  private static void checkChild(TableDraft draft, ForeignKey key) {
    Span at =
        draft.newForeignKeys.stream()
            .filter(added -> key.name().equals(added.value().name()))
            .map(Located::at)
            .findFirst()
            .orElse(draft.at);
    Reference reference = key.reference();
    for (String name : reference.columns()) {
      if (!draft.column(name, at, () -> "foreign key " + quote(key.name())).nullable()
          && reference.has(Reference.Action.SET_NULL)) {
        throw at.error(
            "foreign key "
                + quote(key.name())
                + " would SET NULL in column "
                + quote(name)
                + ", which is NOT NULL");
      }
    }
    requireWritable(draft, "foreign key " + quote(key.name()), reference, at);
    List<KeyPart> wanted = reference.columns().stream().map(KeyPart::of).toList();
    // MariaDB lets a FULLTEXT index push out the one that an existing key has brought.
    boolean anyKind =
        draft.environment.has(FULLTEXT_INDEX_SATISFIES_FOREIGN_KEY)
            && (draft.environment.described()
                || (draft.before != null && draft.before.foreignKeys().containsValue(key)));
    if (draft.table.indexes.stream()
        .map(index -> index.shape().withColumnsOf(draft.table.periods))
        .noneMatch(shape -> (anyKind ? shape.asPlain() : shape).startsWith(wanted, true))) {
      throw at.error("foreign key " + quote(key.name()) + " would be left without an index");
    }
    if (!draft.table.engine.hasForeignKeys()) {
      throw at.error(
          "a table with foreign keys cannot change to engine " + draft.table.engine.name());
    }
  }
}
