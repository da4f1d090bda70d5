package dev.schemadiff.model.internal.query.names;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.expr.Expr;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.query.syntax.Tree.Item;
import dev.schemadiff.model.internal.query.syntax.Tree.Query;
import dev.schemadiff.model.internal.query.syntax.Tree.Select;
import dev.schemadiff.model.internal.query.syntax.Tree.Term;
import dev.schemadiff.model.internal.query.syntax.Tree.Value;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns of a table or of a query's result.
 *
 * @param isComplete false if there may be others, as in a table of another database
 * @param unread the tables whose columns it has too, though they were not looked up
 */
public record Columns(List<Column> known, boolean isComplete, List<ObjectName> unread) {
  public static final Columns UNKNOWN = new Columns(List.of(), false);

  /** How a column has come by its name. */
  public enum Naming {
    STATED,
    /** Stated, for an invisible column. A star leaves it out. */
    HIDDEN,
    /** The server names an expression without an alias by its text, or as Name_exp_1. */
    GENERATED
  }

  /** One column. */
  public record Column(String name, Naming naming) {}

  Columns(List<Column> known, boolean isComplete) {
    this(known, isComplete, List.of());
  }

  /** Whatever columns this table has. */
  public static Columns unread(ObjectName table) {
    return new Columns(List.of(), false, List.of(table));
  }

  public static Columns named(List<String> names) {
    return new Columns(names.stream().map(name -> new Column(name, Naming.STATED)).toList(), true);
  }

  public static Columns of(List<Relation.Field> fields) {
    return new Columns(
        fields.stream()
            .map(field -> new Column(field.name(), field.visible() ? Naming.STATED : Naming.HIDDEN))
            .toList(),
        true);
  }

  /** The column that an item of a select list gives, unless it is a star. */
  static Column of(Item item, Value value) {
    if (item.alias() != null) {
      return new Column(item.alias(), Naming.STATED);
    }
    if (value.tree() instanceof Expr.ColumnRef column) {
      // (a) and +a are columns too, but servers differ in what they call them.
      boolean isBare = !value.columns().isEmpty() && value.columns().get(0).at().equals(value.at());
      return new Column(column.name(), isBare ? Naming.STATED : Naming.GENERATED);
    }
    return new Column(
        value.tree() instanceof Expr.Literal literal ? literal.value() : "", Naming.GENERATED);
  }

  /** The result of a query, if it has no star and can so be told without its tables. */
  public static Optional<Columns> withoutStars(Term query) {
    Term first = query;
    while (first instanceof Query outer) {
      first = outer.terms().get(0);
    }
    if (!(first instanceof Select select)
        || select.items().stream().anyMatch(item -> item.value() == null)) {
      return Optional.empty();
    }
    return Optional.of(
        new Columns(
            select.items().stream().map(item -> of(item, requireNonNull(item.value()))).toList(),
            true));
  }

  public List<String> names() {
    return known.stream().map(Column::name).toList();
  }

  int count(String name) {
    return (int) known.stream().filter(column -> column.name().equalsIgnoreCase(name)).count();
  }

  public boolean has(String name) {
    return count(name) > 0;
  }

  /** Whether a name that is not known here may yet be a column, such as {@code `count(*)`}. */
  boolean mayHave(String name) {
    boolean mayBeGenerated =
        !name.matches("[A-Za-z_][A-Za-z0-9_]*")
            || name.matches("(?i)(name|my)_exp_.*|current_.*|utc_.*|localtime.*");
    return !isComplete
        || (mayBeGenerated
            && known.stream().anyMatch(column -> column.naming() == Naming.GENERATED));
  }

  /** What a star stands for. */
  Columns visible() {
    return new Columns(
        known.stream().filter(column -> column.naming() != Naming.HIDDEN).toList(),
        isComplete,
        unread);
  }

  public Columns and(Columns others) {
    return new Columns(
        Stream.concat(known.stream(), others.known.stream()).toList(),
        isComplete && others.isComplete,
        Stream.concat(unread.stream(), others.unread.stream()).distinct().toList());
  }

  Columns without(List<String> names) {
    return new Columns(
        known.stream().filter(column -> !Names.contains(names, column.name())).toList(),
        isComplete,
        unread);
  }

  /** Whether it is sure to have another number of columns. */
  boolean isNotOfWidth(int width) {
    return isComplete && known.size() != width;
  }

  /** The first stated name that two columns have. */
  Optional<String> duplicate() {
    Set<String> seen = new HashSet<>();
    return known.stream()
        .filter(column -> column.naming() == Naming.STATED)
        .map(Column::name)
        .filter(name -> !seen.add(fold(name)))
        .findFirst();
  }
}
