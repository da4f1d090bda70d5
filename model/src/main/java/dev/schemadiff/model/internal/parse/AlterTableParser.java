package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.flavor.Capability.ALTER_COLUMN_VISIBILITY;
import static dev.schemadiff.model.internal.flavor.Capability.CHECK_ENFORCEMENT;
import static dev.schemadiff.model.internal.flavor.Capability.DROP_CHECK;
import static dev.schemadiff.model.internal.flavor.Capability.DROP_CONSTRAINT;
import static dev.schemadiff.model.internal.flavor.Capability.DROP_CONSTRAINT_PRIMARY_KEY;
import static dev.schemadiff.model.internal.flavor.Capability.IGNORED_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.INVISIBLE_INDEXES;
import static dev.schemadiff.model.internal.flavor.Capability.RENAME_COLUMN;
import static dev.schemadiff.model.internal.flavor.Capability.RENAME_INDEX;
import static dev.schemadiff.model.internal.flavor.Capability.SYSTEM_VERSIONING;

import dev.schemadiff.model.internal.expr.ExpressionParser;
import dev.schemadiff.model.internal.expr.Windows;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.schema.DefaultValue;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.syntax.AlterAlgorithm;
import dev.schemadiff.model.internal.syntax.AlterClause;
import dev.schemadiff.model.internal.syntax.AlterClause.AddElement;
import dev.schemadiff.model.internal.syntax.AlterClause.AddPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ChangeColumn;
import dev.schemadiff.model.internal.syntax.AlterClause.CoalescePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.ConvertCharset;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPart;
import dev.schemadiff.model.internal.syntax.AlterClause.DropPartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Part;
import dev.schemadiff.model.internal.syntax.AlterClause.PartitionToTable;
import dev.schemadiff.model.internal.syntax.AlterClause.Placement;
import dev.schemadiff.model.internal.syntax.AlterClause.RenamePart;
import dev.schemadiff.model.internal.syntax.AlterClause.RenameTo;
import dev.schemadiff.model.internal.syntax.AlterClause.ReorganizePartitions;
import dev.schemadiff.model.internal.syntax.AlterClause.Repartition;
import dev.schemadiff.model.internal.syntax.AlterClause.SetActive;
import dev.schemadiff.model.internal.syntax.AlterClause.SetDefault;
import dev.schemadiff.model.internal.syntax.AlterClause.SetOptions;
import dev.schemadiff.model.internal.syntax.AlterClause.SetVersioning;
import dev.schemadiff.model.internal.syntax.AlterClause.TableToPartition;
import dev.schemadiff.model.internal.syntax.AlterDirective;
import dev.schemadiff.model.internal.syntax.AlterLock;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.TableElement;
import dev.schemadiff.model.internal.syntax.TableElement.ColumnDefinition;
import dev.schemadiff.model.internal.syntax.TableElement.IgnoredCheck;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads ALTER TABLE. */
final class AlterTableParser {
  /** The clauses of two words that leave a table's definition as it is. */
  private static final String[][] WITHOUT_EFFECT = {
    {"DISABLE", "KEYS"},
    {"ENABLE", "KEYS"},
    {"IMPORT", "TABLESPACE"},
    {"WITH", "VALIDATION"},
    {"WITHOUT", "VALIDATION"},
    {"UPGRADE", "PARTITIONING"}
  };

  private final Tokens in;
  private final Hints hints;
  private final List<Located<AlterClause>> clauses = new ArrayList<>();
  private final List<Located<AlterDirective>> directives = new ArrayList<>();
  private int start;

  private AlterTableParser(Tokens in, Hints hints) {
    this.in = in;
    this.hints = hints;
  }

  /** ONLINE and IGNORE, which stand before TABLE. */
  static List<Located<AlterDirective>> modifiers(Tokens in) {
    List<Located<AlterDirective>> found = new ArrayList<>(0);
    while (in.atAny("ONLINE", "IGNORE")) {
      found.add(in.located(word -> word.oneOf(AlterDirective.Word.class)));
    }
    return found;
  }

  static Statement alterTable(Tokens in, Hints hints, List<Located<AlterDirective>> modifiers) {
    boolean ifExists = StatementParser.ifExists(in);
    ObjectName name = ExpressionParser.objectName(in);
    StatementParser.lockWait(in);
    AlterTableParser parser = new AlterTableParser(in, hints);
    parser.directives.addAll(modifiers);
    if (!in.atStatementEnd()) {
      do {
        parser.clause();
      } while (in.accept(",") || in.at("PARTITION", "BY") || in.at("REMOVE", "PARTITIONING"));
    }
    return new AlterTable(
        name, ifExists, List.copyOf(parser.clauses), List.copyOf(parser.directives));
  }

  private void emit(AlterClause clause) {
    clauses.add(new Located<>(in.since(start), clause));
  }

  private void emit(AlterDirective directive) {
    directives.add(new Located<>(in.since(start), directive));
  }

  private void clause() {
    start = in.position();
    if (partitionClause() || acceptWithoutEffect()) {
      return;
    }
    if (acceptRebuild()) {
      emit(new SetOptions(TableSettings.NONE));
    } else if (in.accept("ADD")) {
      add();
    } else if (in.accept("DROP")) {
      drop();
    } else if (in.atAny("MODIFY", "CHANGE")) {
      change();
    } else if (in.accept("ALTER")) {
      alter();
    } else if (in.at("RENAME")) {
      rename();
    } else if (in.accept("CONVERT", "TO")) {
      emit(new ConvertCharset(TableOptionParser.settings(in, false).charset()));
    } else {
      TableSettings settings = TableOptionParser.settings(in, false);
      if (in.position() == start) {
        throw in.expected("ADD, DROP, MODIFY or another clause");
      }
      emit(new SetOptions(settings));
    }
  }

  private void add() {
    if (in.accept(SYSTEM_VERSIONING, "SYSTEM", "VERSIONING")) {
      emit(new SetVersioning(true));
      return;
    }
    if (IndexAndConstraintParser.isAhead(in)) {
      AddElement added = IndexAndConstraintParser.indexOrConstraint(in);
      emit(new AddElement(hints.apply(added.element(), start), null, added.ifNotExists()));
      return;
    }
    in.accept("COLUMN");
    boolean ifNotExists = StatementParser.ifNotExists(in);
    if (in.at("(")) {
      CreateTableParser.elements(in, hints)
          .forEach(
              element ->
                  clauses.add(element.with(new AddElement(element.value(), null, ifNotExists))));
      return;
    }
    List<TableElement> elements = ColumnParser.column(in);
    Placement placement = placement();
    emit(new AddElement(hints.apply(elements.get(0), start), placement, ifNotExists));
    elements.stream().skip(1).forEach(element -> emit(new AddElement(element, null, ifNotExists)));
  }

  private void change() {
    boolean renames = in.next().is("CHANGE");
    in.accept("COLUMN");
    boolean ifExists = StatementParser.ifExists(in);
    String name = renames ? in.name() : in.peek().value();
    List<TableElement> elements = ColumnParser.column(in);
    if (elements.stream().anyMatch(IgnoredCheck.class::isInstance)) {
      throw in.since(start)
          .find("CHECK")
          .error(Code.UNSUPPORTED_BY_FLAVOR, in.flavor() + " takes no CHECK in MODIFY or CHANGE");
    }
    Placement placement = placement();
    emit(
        new ChangeColumn(
            name, (ColumnDefinition) hints.apply(elements.get(0), start), placement, ifExists));
    elements.stream().skip(1).forEach(element -> emit(new AddElement(element)));
  }

  private @Nullable Placement placement() {
    return in.accept("FIRST")
        ? new Placement(null)
        : in.accept("AFTER") ? new Placement(in.name()) : null;
  }

  private void drop() {
    if (in.accept(SYSTEM_VERSIONING, "SYSTEM", "VERSIONING")) {
      emit(new SetVersioning(false));
      return;
    }
    if (in.accept("PRIMARY", "KEY")
        || in.accept(DROP_CONSTRAINT_PRIMARY_KEY, "CONSTRAINT", "PRIMARY", "KEY")) {
      emit(new DropPart(Part.INDEX, Index.PRIMARY));
      return;
    }
    Part part = Part.COLUMN;
    if (in.acceptAny("KEY", "INDEX")) {
      part = Part.INDEX;
    } else if (in.accept("FOREIGN", "KEY")) {
      part = Part.FOREIGN_KEY;
    } else if (in.accept(DROP_CHECK, "CHECK")) {
      part = Part.CHECK;
    } else if (in.accept(DROP_CONSTRAINT, "CONSTRAINT")) {
      part = Part.CONSTRAINT;
    } else if ((in.peek(1).is("FOR") || in.peek(1).is("IF")) && in.accept("PERIOD")) {
      part = Part.PERIOD;
    } else {
      in.accept("COLUMN");
    }
    boolean ifExists = StatementParser.ifExists(in);

    if (part == Part.PERIOD) {
      in.expect("FOR");
    }
    String name =
        part == Part.FOREIGN_KEY ? IndexAndConstraintParser.constraintName(in) : in.name();
    emit(new DropPart(part, name, ifExists));
    in.acceptAny("RESTRICT", "CASCADE");
  }

  private void alter() {
    if (in.accept(CHECK_ENFORCEMENT, "CHECK") || in.accept(CHECK_ENFORCEMENT, "CONSTRAINT")) {
      String name = in.name();
      boolean enforced = !in.accept("NOT");
      in.expect("ENFORCED");
      emit(new SetActive(Part.CHECK, name, enforced, false));
      return;
    }
    boolean index = in.acceptAny("INDEX", "KEY");
    in.accept("COLUMN");
    boolean ifExists = StatementParser.ifExists(in);
    String name = in.name();
    if (index) {
      boolean hidden =
          in.accept(INVISIBLE_INDEXES, "INVISIBLE") || in.accept(IGNORED_INDEXES, "IGNORED");
      if (!hidden
          && !in.accept(INVISIBLE_INDEXES, "VISIBLE")
          && !in.accept(IGNORED_INDEXES, "NOT", "IGNORED")) {
        throw in.expected("VISIBLE, INVISIBLE or [NOT] IGNORED");
      }
      emit(new SetActive(Part.INDEX, name, !hidden, ifExists));
    } else if (in.accept("DROP", "DEFAULT")) {
      emit(new SetDefault(name, DefaultValue.NONE, ifExists));
    } else if (in.accept(ALTER_COLUMN_VISIBILITY, "SET", "VISIBLE")
        || in.accept(ALTER_COLUMN_VISIBILITY, "SET", "INVISIBLE")) {
      emit(new SetActive(Part.COLUMN, name, in.peek(-1).is("VISIBLE"), ifExists));
    } else {
      in.expect("SET", "DEFAULT");
      emit(new SetDefault(name, ColumnParser.defaultValue(in), ifExists));
    }
  }

  private void rename() {
    boolean column = in.accept(RENAME_COLUMN, "RENAME", "COLUMN");
    if (column
        || in.accept(RENAME_INDEX, "RENAME", "KEY")
        || in.accept(RENAME_INDEX, "RENAME", "INDEX")) {
      boolean ifExists = StatementParser.ifExists(in);
      String from = in.name();
      in.expect("TO");
      emit(new RenamePart(column ? Part.COLUMN : Part.INDEX, from, in.name(), ifExists));
    } else {
      in.next();
      in.acceptAny("TO", "AS", "=");
      emit(new RenameTo(ExpressionParser.objectName(in)));
    }
  }

  private boolean partitionClause() {
    if (in.at("PARTITION", "BY")) {
      emit(new Repartition(PartitionParser.partitionBy(in)));
    } else if (in.accept("REMOVE", "PARTITIONING")) {
      emit(new Repartition(null));
    } else if (acceptOnPartitions("ADD")) {
      boolean ifNotExists = StatementParser.ifNotExists(in);
      emit(
          in.accept("PARTITIONS")
              ? new AddPartitions(List.of(), PartitionParser.positive(in), ifNotExists)
              : new AddPartitions(PartitionParser.partitions(in), 0, ifNotExists));
    } else if (acceptOnPartitions("DROP")) {
      boolean ifExists = StatementParser.ifExists(in);
      emit(new DropPartitions(in.commaList(Tokens::name), ifExists));
    } else if (acceptOnPartitions("COALESCE")) {
      emit(new CoalescePartitions(PartitionParser.positive(in)));
    } else if (acceptOnPartitions("REORGANIZE")) {
      if (!in.atStatementEnd()) {
        List<String> names = in.commaList(Tokens::name);
        in.expect("INTO");
        emit(new ReorganizePartitions(names, PartitionParser.partitions(in)));
      }
    } else if (acceptOnPartitions("CONVERT")) {
      String partition = in.name();
      in.expect("TO", "TABLE");
      emit(new PartitionToTable(partition, ExpressionParser.objectName(in)));
    } else if (in.accept("CONVERT", "TABLE")) {
      ObjectName table = ExpressionParser.objectName(in);
      in.expect("TO");
      emit(new TableToPartition(table, in.located(PartitionParser::partition)));
      in.skipStatement();
    } else if (in.peek(1).is("PARTITION")
        && in.atAny(
            "TRUNCATE",
            "EXCHANGE",
            "ANALYZE",
            "CHECK",
            "OPTIMIZE",
            "REBUILD",
            "REPAIR",
            "DISCARD",
            "IMPORT",
            "UPGRADE")) {
      onPartitions();
    } else {
      return false;
    }
    return true;
  }

  private void onPartitions() {
    AlterDirective.OnPartitions.Verb verb = in.oneOf(AlterDirective.OnPartitions.Verb.class);
    in.expect("PARTITION");
    in.acceptAny("NO_WRITE_TO_BINLOG", "LOCAL");
    List<String> names = new ArrayList<>();
    while (in.peek().isName()) {
      names.add(in.name());
      if (!in.accept(",")) {
        break;
      }
    }
    ObjectName table = in.accept("WITH", "TABLE") ? ExpressionParser.objectName(in) : null;
    in.skipStatement();
    emit(new AlterDirective.OnPartitions(verb, List.copyOf(names), table));
  }

  private boolean acceptOnPartitions(String verb) {
    boolean found = in.accept(verb, "PARTITION");
    if (found) {
      in.acceptAny("NO_WRITE_TO_BINLOG", "LOCAL");
    }
    return found;
  }

  /**
   * FORCE and ORDER BY. The server defines the table afresh for them, and so may drop or change an
   * index.
   */
  private boolean acceptRebuild() {
    if (in.accept("ORDER", "BY")) {
      Windows.orderList(in);
      emit(AlterDirective.Word.ORDER_BY);
    } else if (in.accept("FORCE")) {
      emit(AlterDirective.Word.FORCE);
    }
    return in.position() > start;
  }

  private boolean acceptWithoutEffect() {
    if (in.accept("DISCARD", "TABLESPACE")) {
      emit(AlterDirective.Word.DISCARD_TABLESPACE);
    } else if (in.acceptAny("SECONDARY_LOAD", "SECONDARY_UNLOAD") || acceptAnyWithoutEffect()) {
      emit(AlterDirective.Word.OTHER);
    }
    return in.position() > start || acceptExecutionOption(in, directives);
  }

  private boolean acceptAnyWithoutEffect() {
    for (String[] words : WITHOUT_EFFECT) {
      if (in.accept(words)) {
        return true;
      }
    }
    return false;
  }

  /** ALGORITHM or LOCK, which is added to {@code found} unless it says DEFAULT. */
  static boolean acceptExecutionOption(Tokens in, List<Located<AlterDirective>> found) {
    int start = in.position();
    boolean lock = in.accept("LOCK");
    if (!lock && !in.accept("ALGORITHM")) {
      return false;
    }
    in.accept("=");
    String value =
        lock
            ? in.oneOf("DEFAULT", "NONE", "SHARED", "EXCLUSIVE")
            : in.oneOf("DEFAULT", "INSTANT", "NOCOPY", "INPLACE", "COPY");
    if (!value.equals("DEFAULT")) {
      AlterDirective directive =
          lock
              ? new AlterDirective.UseLock(AlterLock.valueOf(value))
              : new AlterDirective.UseAlgorithm(AlterAlgorithm.valueOf(value));
      found.add(new Located<>(in.since(start), directive));
    }
    return true;
  }
}
