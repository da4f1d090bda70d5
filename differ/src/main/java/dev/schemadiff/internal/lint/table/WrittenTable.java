package dev.schemadiff.internal.lint.table;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quoteAll;

import dev.schemadiff.internal.lint.place.Version;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.lex.Token;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexKind;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.ForeignKeyDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredCheck;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredReferences;
import dev.schemadiff.model.internal.syntax.TableElement.IndexDefinition;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A table as its statements have asked for it, before the server's silent changes. It follows the
 * table through a history: a part has its present name and its latest definition, and one that has
 * been dropped is gone. A table made by CREATE TABLE … LIKE starts with nothing written.
 */
public final class WrittenTable {
  /**
   * A foreign key as it was written.
   *
   * @param isInline whether it is a REFERENCES on a column that the flavor ignores
   * @param engine the table's when the foreign key was written
   */
  public record WrittenForeignKey(
      Span at, @Nullable String name, Reference reference, boolean isInline, Engine engine) {
    public boolean wasIgnored() {
      return isInline || !engine.hasForeignKeys();
    }

    private boolean isOn(List<String> columns) {
      return fold(quoteAll(columns)).equals(fold(quoteAll(reference.columns())));
    }

    private boolean isIn(Table table) {
      return table.foreignKeys().values().stream()
          .anyMatch(stored -> isOn(stored.reference().columns()));
    }

    private WrittenForeignKey renameColumns(UnaryOperator<String> rename) {
      return new WrittenForeignKey(
          at,
          name,
          reference.withColumns(reference.columns().stream().map(rename).toList()),
          isInline,
          engine);
    }
  }

  /** A CHECK that the flavor ignores, with the present names of the columns that it reads. */
  public record WrittenCheck(Span at, IgnoredCheck check, List<String> columns) {}

  /**
   * The last value that a statement has given to an option.
   *
   * @param wasKept whether the table had the option after that statement
   */
  public record WrittenOption(Span at, String value, boolean wasKept) {}

  private final Map<String, Located<Column>> columns = new HashMap<>();
  private final Map<String, IndexShape> indexes = new HashMap<>();
  private final List<WrittenForeignKey> foreignKeys = new ArrayList<>();
  private final List<WrittenCheck> checks = new ArrayList<>();
  private final Map<TableOption, WrittenOption> options = new EnumMap<>(TableOption.class);
  private @Nullable Located<String> engine;

  private WrittenTable() {}

  static WrittenTable of(List<Version> versions) {
    WrittenTable written = new WrittenTable();
    for (Version version : versions) {
      Statement statement = version.statement().value();
      Table after = (Table) version.after();
      if (statement instanceof CreateTable create) {
        written = new WrittenTable();
        written.create(create, new Step(version.statement().at(), after));
      } else if (statement instanceof Statement.CreateTableLike) {
        written = new WrittenTable();
      } else if (statement instanceof AlterTable alter
          && version.before() instanceof Table before
          && version.isOwn()) {
        written.alter(alter, before, new Step(version.statement().at(), after));
      }
    }
    return written;
  }

  public Optional<Located<Column>> column(Column stored) {
    return Optional.ofNullable(columns.get(fold(stored.name())));
  }

  /** The index as it was written. It may have parts whose columns have been dropped since. */
  public Optional<IndexShape> index(Index stored) {
    return Optional.ofNullable(indexes.get(fold(stored.name())));
  }

  /** Those that the table has, and the ignored ones for which none has been added since. */
  public List<WrittenForeignKey> foreignKeys() {
    return Collections.unmodifiableList(foreignKeys);
  }

  public List<WrittenCheck> ignoredChecks() {
    return Collections.unmodifiableList(checks);
  }

  public Map<TableOption, WrittenOption> options() {
    return Collections.unmodifiableMap(options);
  }

  /** The engine that was last asked for. */
  public Optional<Located<String>> engine() {
    return Optional.ofNullable(engine);
  }

  /** A statement, and the table that it has left. */
  private record Step(Span statement, Table after) {
    /** The text of a prepared statement stands in no file. */
    Span place(Located<?> item) {
      return item.at().batch().equals(statement.batch()) ? item.at() : statement;
    }
  }

  private void create(CreateTable create, Step step) {
    set(create.settings(), step);
    create.elements().forEach(element -> add(element, step));
  }

  /** Each clause names a part as the table had it before, so drops and renames come first. */
  private void alter(AlterTable alter, Table before, Step step) {
    Map<String, String> newColumnNames = new HashMap<>();
    Map<String, String> newIndexNames = new HashMap<>();
    for (Located<AlterClause> clause : alter.clauses()) {
      if (clause.value() instanceof DropPart drop) {
        drop(drop, before);
      } else if (clause.value() instanceof RenamePart rename) {
        (rename.part() == Part.COLUMN ? newColumnNames : newIndexNames)
            .put(fold(rename.from()), rename.to());
      } else if (clause.value() instanceof ChangeColumn change) {
        newColumnNames.put(fold(change.name()), change.definition().column().name());
      }
    }
    newColumnNames.entrySet().removeIf(names -> names.getKey().equalsIgnoreCase(names.getValue()));
    renameKeys(indexes, newIndexNames);
    renameColumns(newColumnNames);
    alter.clauses().forEach(clause -> define(clause, step));
    // A foreign key that was kept has been dropped if the table lacks it, and one that was ignored
    // has been mended if the table has it.
    foreignKeys.removeIf(foreignKey -> foreignKey.wasIgnored() == foreignKey.isIn(step.after()));
    indexes.keySet().retainAll(step.after().indexes().keySet());
  }

  private void drop(DropPart drop, Table before) {
    String name = drop.name();
    if (drop.part() == Part.COLUMN) {
      columns.remove(fold(name));
      foreignKeys.removeIf(foreignKey -> Names.contains(foreignKey.reference().columns(), name));
      checks.removeIf(check -> Names.contains(check.columns(), name));
    } else if (drop.part() == Part.INDEX) {
      indexes.remove(fold(name));
    } else {
      ForeignKey stored = before.foreignKeys().get(fold(name));
      foreignKeys.removeIf(
          foreignKey ->
              name.equalsIgnoreCase(foreignKey.name())
                  || (stored != null && foreignKey.isOn(stored.reference().columns())));
    }
  }

  private void renameColumns(Map<String, String> newNames) {
    if (newNames.isEmpty()) {
      return;
    }
    UnaryOperator<String> rename = name -> newNames.getOrDefault(fold(name), name);
    renameKeys(columns, newNames);
    indexes.replaceAll((name, shape) -> shape.renameColumns(rename));
    foreignKeys.replaceAll(foreignKey -> foreignKey.renameColumns(rename));
    checks.replaceAll(
        check ->
            new WrittenCheck(
                check.at(), check.check(), check.columns().stream().map(rename).toList()));
  }

  private static <T> void renameKeys(Map<String, T> parts, Map<String, String> newNames) {
    Map<String, T> renamed = new HashMap<>();
    newNames.forEach(
        (from, to) ->
            Optional.ofNullable(parts.remove(from)).ifPresent(part -> renamed.put(fold(to), part)));
    parts.putAll(renamed);
  }

  private void define(Located<AlterClause> located, Step step) {
    AlterClause clause = located.value();
    if (clause instanceof AddElement add && !(add.ifNotExists() && has(add.element()))) {
      add(located.with(add.element()), step);
    } else if (clause instanceof ChangeColumn change) {
      add(located.with(change.definition()), step);
    } else if (clause instanceof SetDefault set) {
      columns.computeIfPresent(
          fold(set.column()),
          (name, column) ->
              new Located<>(
                  step.place(located),
                  column.value().with(copy -> copy.defaultValue = set.value())));
    } else if (clause instanceof SetOptions set) {
      set(located.with(set.settings()), step);
    }
  }

  private boolean has(TableElement element) {
    if (element instanceof IndexDefinition index) {
      return index.name() == null || indexes.containsKey(fold(index.name()));
    }
    return element instanceof ColumnDefinition column
        && columns.containsKey(fold(column.column().name()));
  }

  private void add(Located<TableElement> located, Step step) {
    TableElement element = located.value();
    Span at = step.place(located);
    if (element instanceof ColumnDefinition column) {
      columns.put(fold(column.column().name()), new Located<>(at, column.column()));
    } else if (element instanceof IndexDefinition index) {
      nameOf(index, step.after()).ifPresent(name -> indexes.put(fold(name), index.shape()));
    } else if (element instanceof ForeignKeyDefinition foreignKey) {
      addForeignKey(at, foreignKey, false, step.after());
    } else if (element instanceof IgnoredReferences ignored) {
      addForeignKey(at, ignored.foreignKey(), true, step.after());
    } else if (element instanceof IgnoredCheck check) {
      List<String> read =
          check.condition().tokenList().stream()
              .filter(Token::isWordOrName)
              .map(Token::value)
              .filter(name -> step.after().column(name).isPresent())
              .toList();
      checks.add(new WrittenCheck(at, check, read));
    }
  }

  /** An index without a name is the first on its columns that no other definition accounts for. */
  private Optional<String> nameOf(IndexDefinition written, Table after) {
    IndexShape shape = written.shape();
    if (shape.kind() == IndexKind.PRIMARY || written.name() != null) {
      return Optional.ofNullable(
          shape.kind() == IndexKind.PRIMARY ? Index.PRIMARY : written.name());
    }
    return after.indexes().values().stream()
        .filter(
            index ->
                index.shape().kind() == shape.kind() && !indexes.containsKey(fold(index.name())))
        .filter(
            index -> quoteAll(index.shape().columns()).equalsIgnoreCase(quoteAll(shape.columns())))
        .map(Index::name)
        .findFirst();
  }

  /** A column often has both a REFERENCES and a FOREIGN KEY. Then nothing is lost. */
  private void addForeignKey(Span at, ForeignKeyDefinition written, boolean isInline, Table after) {
    WrittenForeignKey added =
        new WrittenForeignKey(at, written.name(), written.reference(), isInline, after.engine());
    if (!added.wasIgnored() || !added.isIn(after)) {
      foreignKeys.removeIf(
          earlier -> earlier.wasIgnored() && earlier.isOn(added.reference().columns()));
      foreignKeys.add(added);
    }
  }

  private void set(Located<TableSettings> located, Step step) {
    Span at = step.place(located);
    TableSettings settings = located.value();
    if (settings.engine() != null) {
      engine = new Located<>(at, settings.engine());
    }
    settings
        .options()
        .forEach(
            (option, value) ->
                options.put(
                    option,
                    new WrittenOption(at, value, step.after().options().containsKey(option))));
  }
}
