package dev.schemadiff.model.internal.catalog;

import static dev.schemadiff.model.internal.flavor.Capability.CONDITIONAL_CLAUSES;
import static dev.schemadiff.model.internal.flavor.Capability.CONVERTS_TEXT_BY_OLD_SIZE;
import static dev.schemadiff.model.internal.flavor.Capability.KEEPS_UNIQUE_KEYS_WHOLE;
import static dev.schemadiff.model.internal.flavor.Capability.RENAMES_COLUMNS_IN_EXPRESSIONS;
import static dev.schemadiff.model.internal.flavor.Capability.SHORTENS_LONG_KEYS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.IndexRules;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.rules.TableOptionRules;
import dev.schemadiff.model.internal.rules.TypeRules;
import dev.schemadiff.model.internal.schema.Check;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.KeyPart;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.schema.TypeKind;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.CheckDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.PeriodDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Applies the clauses of ALTER TABLE as the server does: not one after another, but by kind. Each
 * clause names a column or key as the table had it before the statement, so names can be swapped.
 */
final class AlterTableExecutor {
  private final Table before;
  private final List<Located<AlterClause>> clauses;
  private final Collation databaseCollation;
  private final StatementContext run;
  private final TableDraft draft;
  private final Map<Part, Set<String>> dropped = new EnumMap<>(Part.class);
  private final AlterColumns columns;

  AlterTableExecutor(
      Table before,
      List<Located<AlterClause>> clauses,
      Collation databaseCollation,
      StatementContext run) {
    this.before = before;
    this.clauses = clauses;
    this.databaseCollation = databaseCollation;
    this.run = run;
    draft = new TableDraft(before.toBuilder(), before, run.at(), run.environment());
    columns = new AlterColumns(before, draft, run.environment());
  }

  /** The name that a column of the old table has in the new one. */
  String newName(String oldName) {
    return columns.newName(oldName);
  }

  TableDraft draft() {
    each(
        ConvertCharset.class,
        clause ->
            TableOptionRules.setCharset(
                draft.table,
                clause.with(clause.value().charset()),
                databaseCollation,
                run.environment()));
    Collation converted = draft.table.collation;
    // The other options are judged by the new engine, wherever it stands among them.
    each(
        SetOptions.class,
        clause -> {
          String engine = clause.value().settings().engine();
          if (engine != null) {
            draft.table.engine = TableOptionRules.engine(engine, clause.at(), run.environment());
          }
        });
    if (!draft.table.engine.equals(before.engine())) {
      TableOptionRules.removeUnknown(draft.table, draft.table.engine);
      if (draft.table.engine.equals(Engine.ARIA)) {
        draft.table.setOption(TableOption.PAGE_CHECKSUM, null);
      }
    }
    each(
        SetOptions.class,
        clause ->
            TableOptionRules.apply(
                draft.table,
                clause.with(withoutDirectories(clause.value().settings())),
                databaseCollation,
                run.environment()));
    each(
        SetOptions.class,
        clause -> {
          if (clause.value().settings().versioned()) {
            setVersioning(true, clause.at());
          }
        });
    each(SetVersioning.class, clause -> setVersioning(clause.value().versioned(), clause.at()));
    each(DropPart.class, this::drop);
    columns.apply(clauses, dropped(Part.COLUMN));
    each(
        ConvertCharset.class,
        clause ->
            draft.table.columns.replaceAll(column -> convert(column, converted, clause.at())));
    carryConstraints();
    carryIndexes();
    each(
        AddElement.class,
        clause -> {
          TableElement element = clause.value().element();
          if (!(element instanceof ColumnDefinition)
              && !(clause.value().ifNotExists() && exists(element))) {
            draft.add(clause.with(element));
          }
        });
    return draft;
  }

  /**
   * A column that the statement defines is read in the new character set, and keeps only BINARY of
   * what it says about its text. MySQL 8 sizes a redefined TEXT by what the column held before.
   */
  private Column convert(Column column, Collation collation, Span at) {
    ColumnDefinition written = draft.definitionOf(column).orElse(null);
    if (written == null || column.collation() == null) {
      return TypeRules.convert(column, collation, at, run.environment());
    }
    Optional<Column> old =
        before.columns().stream()
            .filter(
                earlier ->
                    !dropped(Part.COLUMN).contains(fold(earlier.name()))
                        && newName(earlier.name()).equals(column.name()))
            .findFirst();
    Collation own = written.charset().binary() ? collation.charset().binaryCollation() : collation;
    DataType type = written.column().type();
    if (run.flavor().has(CONVERTS_TEXT_BY_OLD_SIZE)
        && type.kind().isTextOrBlob()
        && old.filter(earlier -> earlier.collation() != null && earlier.type().members().isEmpty())
            .isPresent()) {
      type = TypeRules.textHolding(old.get(), own);
    }
    DataType stated = type.kind().isTextOrBlob() ? type : column.type();
    return TypeRules.convert(
        column.with(
            read -> {
              read.type =
                  stated.length() == DataType.NONE || !stated.kind().isTextOrBlob()
                      ? stated
                      : DataType.of(
                          TypeKind.holding(
                              (long) stated.length() * own.charset().maxBytes(), true));
              read.collation = own;
            }),
        own,
        at,
        run.environment());
  }

  private void setVersioning(boolean versioned, Span at) {
    if (versioned == before.versioned()) {
      throw at.error(
          "table "
              + quote(before.name())
              + (versioned ? " is already" : " is not")
              + " system-versioned");
    }
    draft.table.versioned = versioned;
  }

  /** ALTER TABLE ignores them. */
  private static TableSettings withoutDirectories(TableSettings settings) {
    Map<TableOption, String> options =
        Maps.with(
            Maps.with(settings.options(), TableOption.DATA_DIRECTORY, null),
            TableOption.INDEX_DIRECTORY,
            null);
    return new TableSettings(
        settings.engine(),
        settings.charset(),
        options,
        settings.engineOptions(),
        settings.versioned());
  }

  private <T extends AlterClause> void each(Class<T> type, Consumer<Located<T>> action) {
    for (Located<AlterClause> clause : clauses) {
      if (type.isInstance(clause.value())) {
        action.accept(clause.with(type.cast(clause.value())));
      }
    }
  }

  private Set<String> dropped(Part part) {
    return dropped.computeIfAbsent(part, unused -> new HashSet<>());
  }

  private Collection<String> namesOf(Part part) {
    return switch (part) {
      case COLUMN -> before.columnNames();
      case KEY -> before.indexes().keySet();
      case FOREIGN_KEY -> before.foreignKeys().keySet();
      case CHECK, CONSTRAINT -> before.checks().keySet();
      case PERIOD -> before.periods().keySet();
    };
  }

  /** Whether the table has the part. If not, that is an error unless the clause says IF EXISTS. */
  private boolean has(Part part, String name, boolean ifExists, Span at) {
    boolean found = Names.contains(namesOf(part), name) && !dropped(part).contains(fold(name));
    if (!found && !ifExists) {
      throw at.missing(
              "table "
                  + quote(before.name())
                  + " has no "
                  + fold(part.name()).replace('_', ' ')
                  + " "
                  + quote(name),
              name,
              namesOf(part))
          .withCode(1091);
    }
    return found;
  }

  private void drop(Located<DropPart> clause) {
    DropPart drop = clause.value();
    Part part =
        drop.part() != Part.CONSTRAINT
            ? drop.part()
            : Stream.of(Part.CHECK, Part.FOREIGN_KEY, Part.KEY)
                .filter(kind -> Names.contains(namesOf(kind), drop.name()))
                .findFirst()
                .orElse(Part.CONSTRAINT);
    if (part == Part.FOREIGN_KEY
        && !before.foreignKeys().isEmpty()
        && !draft.table.engine.equals(before.engine())) {
      throw clause
          .at()
          .error(
              "table "
                  + quote(before.name())
                  + " must lose its foreign keys before its engine changes");
    }
    // In MySQL, an engine that ignores foreign keys ignores their removal too.
    boolean ignored =
        part == Part.FOREIGN_KEY
            && !(before.engine().hasForeignKeys() && draft.table.engine.hasForeignKeys())
            && before.partitioning() == null
            && !run.flavor().has(CONDITIONAL_CLAUSES);
    if (has(part, drop.name(), drop.ifExists() || ignored, clause.at())) {
      dropped(part).add(fold(drop.name()));
    }
  }

  private boolean exists(TableElement element) {
    if (element instanceof IndexDefinition index) {
      String name =
          index.shape().kind() == IndexKind.PRIMARY
              ? Index.PRIMARY
              : requireNonNullElse(index.name(), index.shape().columns().get(0));
      return has(Part.KEY, name, true, run.at())
          || draft.indexes.stream()
              .anyMatch(added -> !added.implicit && name.equalsIgnoreCase(added.name));
    }
    if (element instanceof ForeignKeyDefinition key) {
      return Stream.of(key.name(), key.indexName())
          .anyMatch(name -> name != null && has(Part.FOREIGN_KEY, name, true, run.at()));
    }
    if (element instanceof CheckDefinition check) {
      return check.name() != null && has(Part.CHECK, check.name(), true, run.at());
    }
    return element instanceof PeriodDefinition period
        && has(Part.PERIOD, period.period().name(), true, run.at());
  }

  private Map<String, Boolean> activations(Part part) {
    Map<String, Boolean> active = new HashMap<>();
    each(
        SetActive.class,
        clause -> {
          SetActive set = clause.value();
          if (set.part() == part && has(part, set.name(), set.ifExists(), clause.at())) {
            active.put(fold(set.name()), set.active());
          }
        });
    return active;
  }

  private void carryConstraints() {
    Table.Builder table = draft.table;
    Map<String, Boolean> enforced = activations(Part.CHECK);
    table.foreignKeys.removeIf(key -> dropped(Part.FOREIGN_KEY).contains(fold(key.name())));
    table.foreignKeys.replaceAll(
        key ->
            key.withReference(
                key.reference()
                    .withColumns(key.reference().columns().stream().map(this::newName).toList())));

    table.checks.removeIf(
        check ->
            dropped(Part.CHECK).contains(fold(check.name()))
                || before.isDroppedWithColumns(
                    check,
                    name -> dropped(Part.COLUMN).contains(fold(name)),
                    table.versioned,
                    run.flavor()));
    table.checks.replaceAll(
        check ->
            new Check(
                check.name(),
                columns.carry(check.condition()),
                enforced.getOrDefault(fold(check.name()), check.enforced())));
    table.periods.removeIf(
        period ->
            dropped(Part.PERIOD).contains(fold(period.name()))
                || (period.isSystemTime() && dropped(Part.COLUMN).contains(fold(period.end()))));
    table.periods.replaceAll(period -> period.renameColumns(this::newName));
    if (table.partitioning != null && run.flavor().has(RENAMES_COLUMNS_IN_EXPRESSIONS)) {
      table.partitioning = table.partitioning.renameColumns(this::newName);
    }
  }

  private void carryIndexes() {
    Map<String, Boolean> visible = activations(Part.KEY);
    Map<String, String> renamed = new HashMap<>();
    each(
        RenamePart.class,
        clause -> {
          RenamePart rename = clause.value();
          if (rename.part() == Part.KEY
              && has(Part.KEY, rename.from(), rename.ifExists(), clause.at())) {
            if (renamed.put(fold(rename.from()), rename.to()) != null) {
              throw clause.at().error("index " + quote(rename.from()) + " is renamed twice");
            }
          }
        });
    draft.table.indexes.clear();
    before
        .indexes()
        .forEach(
            (key, index) -> {
              List<KeyPart> parts = dropped(Part.KEY).contains(key) ? List.of() : carryParts(index);
              if (!parts.isEmpty()) {
                IndexShape shape = index.shape();
                // Whether a unique key is a hash is decided afresh.
                shape =
                    shape
                        .withParts(shape.kind(), parts)
                        .withHidden(!visible.getOrDefault(key, !shape.hidden()))
                        .withStorage(
                            before.engine().hasHashIndexes()
                                ? shape.using()
                                : index.rememberedUsing(run.flavor()),
                            IndexRules.carriedBlockSize(index.shape(), before, draft));
                TableDraft.DraftIndex carried =
                    new TableDraft.DraftIndex(
                        run.at(),
                        renamed.getOrDefault(key, index.name()),
                        shape,
                        index.isImplicit() && !renamed.containsKey(key),
                        index.origin());
                carried.carried = true;
                draft.indexes.add(carried);
              }
            });
    // MySQL keeps FULLTEXT indexes after the others.
    draft.indexes.sort(Comparator.comparing(index -> index.shape.kind() == IndexKind.FULLTEXT));
  }

  private List<KeyPart> carryParts(Index index) {
    List<KeyPart> parts = new ArrayList<>();
    String lost = null;
    for (KeyPart part : index.partsWithIgnoredDesc()) {
      String name = part.column();
      if (name == null || part.period()) {
        parts.add(
            part.expression() == null
                ? part
                : new KeyPart(null, columns.carry(part.expression()), 0, part.descending(), false));
        continue;
      }
      Optional<Column> column = columns.successor(name);
      column.ifPresent(
          found ->
              parts.add(
                  part.withColumn(
                      found.name(),
                      part.prefix() == 0
                          ? IndexRules.inheritedPrefix(
                              before.column(name).orElseThrow(), found, run.flavor())
                          : carriedPrefix(part.prefix(), found.type()))));
      lost =
          column.isEmpty()
                  && !(before.column(name).orElseThrow().generation() instanceof Generation.RowStartOrEnd)
              ? name
              : lost;
    }
    if (parts.stream().allMatch(KeyPart::period)) {
      return List.of();
    }
    if (lost != null
        && index.shape().kind().isUnique()
        && run.flavor().has(KEEPS_UNIQUE_KEYS_WHOLE)) {
      throw run.at()
          .find(lost)
          .error(
              "column "
                  + quote(lost)
                  + " cannot be dropped while unique key "
                  + quote(index.name())
                  + " has it with others");
    }
    return List.copyOf(parts);
  }

  /** MariaDB cuts a prefix to what a TEXT or BLOB can hold. */
  private int carriedPrefix(int prefix, DataType type) {
    if (type.kind().isTextOrBlob() && run.flavor().has(SHORTENS_LONG_KEYS)) {
      return (int) Math.min(prefix, type.kind().capacity());
    }
    return type.kind().isLargeObject() || (type.kind().isSizedString() && prefix <= type.length())
        ? prefix
        : 0;
  }
}
