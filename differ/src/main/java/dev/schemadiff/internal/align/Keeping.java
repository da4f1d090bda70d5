package dev.schemadiff.internal.align;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Keep;
import dev.schemadiff.internal.keep.EntityFacts;
import dev.schemadiff.internal.keep.KeepRules;
import dev.schemadiff.internal.keep.KeptSchema;
import dev.schemadiff.internal.read.AlignOptions;
import dev.schemadiff.internal.read.ColumnPattern;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Origin;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Applies the options that keep what the new schema does not mention, and those for entities. */
final class Keeping {
  private final Options options;
  private final ServerSettings server;
  private final Selection selection;
  private final Consumer<Diagnostic> warnings;

  Keeping(
      Options options, ServerSettings server, Selection selection, Consumer<Diagnostic> warnings) {
    this.options = options;
    this.server = server;
    this.selection = selection;
    this.warnings = warnings;
  }

  /**
   * The new schema with what stays of the old one.
   *
   * @param renamed {@code old} after {@code renames}
   */
  Schema merge(SchemaSource oldSource, Schema old, Renames renames, Schema renamed, Schema fresh) {
    AlignOptions align = options.align();
    checkIgnoredColumns(List.of(renamed, fresh));
    boolean entities = align.isForEntities();
    Optional<Set<String>> recorded = entities ? recordedFacts(oldSource, old) : Optional.empty();
    Set<String> stated = new HashSet<>();
    if (recorded.isPresent()) {
      addUnderNewNames(recorded.get(), old, renames, renamed, stated);
    }
    if (align.kept().contains(Keep.TABLES) || (entities && recorded.isEmpty())) {
      addLikelyRenamed(renamed, fresh, stated);
    }
    Set<Diagnostic> notes = new LinkedHashSet<>();
    KeepRules rules =
        new KeepRules(
            align, entities, stated, recorded.orElse(Set.of()), server, notes::add, warnings);
    Schema merged =
        new KeptSchema(rules, selection::selects).merge(withNotedForeignKeys(renamed), fresh);
    if (align.listsKept()) {
      notes.forEach(warnings);
    } else if (entities && recorded.isEmpty() && !notes.isEmpty()) {
      warnings.accept(
          Messages.note(
              Code.KEPT,
              Messages.PROGRAM,
              "kept "
                  + notes.size()
                  + (notes.size() == 1 ? " thing" : " things")
                  + " that the entities do not state; ",
              SettingName.LIST_KEPT,
              " shows which"));
    }
    return merged;
  }

  private static Optional<Set<String>> recordedFacts(SchemaSource source, Schema old) {
    return source.isFromEntities() ? Optional.of(EntityFacts.of(old)) : source.entityFacts();
  }

  private static void addUnderNewNames(
      Set<String> recorded, Schema old, Renames renames, Schema renamed, Set<String> stated) {
    for (Named<SchemaObject> named : old.all(SchemaObject.class)) {
      ObjectKind kind = named.object().kind();
      ObjectName name =
          kind.isRelation()
              ? renames.tables().getOrDefault(named.name(), named.name())
              : named.name();
      List<String> before = EntityFacts.of(named.name(), named.object());
      List<String> after = EntityFacts.of(name, renamed.find(kind, name).orElseThrow());
      for (int i = 0; i < before.size(); i++) {
        if (recorded.contains(before.get(i))) {
          stated.add(after.get(i));
        }
      }
    }
  }

  /**
   * To keep what has in truth been renamed would leave its data behind without a word. So it is
   * dropped, which is refused until the user has said which it is.
   */
  private void addLikelyRenamed(Schema renamed, Schema fresh, Set<String> stated) {
    for (LikelyRenames.Candidate candidate : LikelyRenames.between(renamed, fresh, options)) {
      Table table = renamed.table(candidate.table()).orElseThrow();
      if (candidate.isOfColumn()) {
        stated.add(EntityFacts.column(candidate.table(), candidate.rename().from()));
      } else if (!options.align().kept().contains(Keep.TABLES)) {
        stated.add(EntityFacts.object(candidate.table(), table));
      } else if (selection.selects(candidate.table(), table)) {
        warnings.accept(
            Messages.warning(
                Code.KEPT,
                Messages.PROGRAM,
                "table "
                    + candidate.table()
                    + " is kept, and "
                    + quote(candidate.rename().to())
                    + " starts empty; if it is the same table, pass ",
                candidate.option()));
      }
    }
  }

  private void checkIgnoredColumns(List<Schema> schemas) {
    for (ColumnPattern pattern : options.align().ignoredColumns()) {
      boolean matches =
          schemas.stream()
              .flatMap(schema -> schema.all(Table.class).stream())
              .anyMatch(
                  table ->
                      table.object().columns().stream()
                          .anyMatch(column -> pattern.matches(table.name(), column.name())));
      if (!matches) {
        warnings.accept(
            Messages.warning(
                Code.UNUSED_SETTING,
                Messages.PROGRAM,
                SettingName.IGNORE_COLUMN,
                " " + quote(pattern.text()) + " matches no column"));
      }
    }
  }

  /** A foreign key that an interrupted {@code apply} has dropped is kept as if it were there. */
  private Schema withNotedForeignKeys(Schema old) {
    Map<String, List<ForeignKey>> noted = options.resumption().foreignKeys();
    return noted.isEmpty()
        ? old
        : old.mapObjects(
            (name, object) ->
                object instanceof Table table
                    ? with(table, noted.getOrDefault(table.name(), List.of()))
                    : object);
  }

  private static Table with(Table table, List<ForeignKey> foreignKeys) {
    Table whole = table;
    for (ForeignKey foreignKey : foreignKeys) {
      List<String> columns = foreignKey.reference().columns();
      if (table.foreignKeys().containsKey(fold(foreignKey.name()))
          || !columns.stream().allMatch(column -> table.column(column).isPresent())) {
        continue;
      }
      IndexShape shape = IndexShape.on(IndexKind.PLAIN, columns);
      if (whole.indexes().values().stream()
          .noneMatch(index -> index.shape().startsWith(shape.parts(), true))) {
        Index index = new Index(foreignKey.name(), shape, Index.Remembered.NOTHING, Origin.NONE);
        whole = whole.with(copy -> copy.indexes.add(index.asImplicit()));
      }
      whole = whole.with(copy -> copy.foreignKeys.add(foreignKey));
    }
    return whole;
  }
}
