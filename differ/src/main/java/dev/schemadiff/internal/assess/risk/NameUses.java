package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.query.syntax.StrictParser;
import dev.schemadiff.model.internal.query.syntax.Tree;
import dev.schemadiff.model.internal.query.syntax.Tree.TableRef;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Routine;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.TableNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The tables and columns that a view or stored program names, whichever of them exist.
 *
 * <p>It looks for the queries and the statements on rows anywhere in the text, so it also finds
 * those in a package or under sql_mode ORACLE. One that cannot be parsed is passed over.
 */
final class NameUses {
  /** Stands for a table that the program creates, which may have any column. */
  private static final ObjectName OWN_TABLE = ObjectName.of("");

  private final Set<ObjectName> tables = new LinkedHashSet<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> ownTables = new HashSet<>();
  private final List<NameResolver.ColumnUse> ofRow = new ArrayList<>();
  private final NameResolver resolver;

  NameUses(Program program) {
    Tokens in = program.text().tokens();
    resolver = new NameResolver(in.flavor(), TableNames.LOWER_CASE, this::columnsOf, variables);
    if (program instanceof Trigger trigger) {
      variables.addAll(List.of("new", "old"));
      noteRowColumns(trigger);
    } else if (program instanceof Routine routine) {
      noteParameters(routine.parameters().tokens());
    }
    while (!in.atEnd()) {
      step(in);
    }
  }

  /** The tables and views, as they are written. */
  Set<ObjectName> tables() {
    return tables;
  }

  List<NameResolver.ColumnUse> columns() {
    return resolver.uses();
  }

  /** The columns of a trigger's NEW and OLD. */
  List<NameResolver.ColumnUse> rowColumns() {
    return ofRow;
  }

  private Columns columnsOf(TableRef table) {
    if (ownTables.contains(fold(table.name().name()))) {
      return Columns.unread(OWN_TABLE);
    }
    tables.add(table.name());
    return Columns.unread(table.name());
  }

  private void noteRowColumns(Trigger trigger) {
    List<Columns> row = List.of(Columns.unread(ObjectName.of(trigger.table())));
    for (Tokens in = trigger.text().tokens(); !in.atEnd(); in.next()) {
      boolean isRow =
          in.peek().isName() && Names.contains(List.of("new", "old"), in.peek().value());
      if (isRow && in.peek(1).is(".") && !followsDotOrAt(in)) {
        ofRow.add(new NameResolver.ColumnUse(in.peek(2).value(), row));
      }
    }
  }

  private void noteParameters(Tokens in) {
    for (; !in.atEnd(); in.next()) {
      if (in.peek().isName()
          && Set.of("(", ",", "IN", "OUT", "INOUT").contains(in.peek(-1).key())) {
        variables.add(fold(in.peek().value()));
      }
    }
  }

  /** Takes a statement, a declaration's names, or else one token. */
  private void step(Tokens in) {
    if (atStatement(in)) {
      Tokens ahead = new Tokens(in.lexed(), in.dialect());
      ahead.moveTo(in.position());
      Optional<Tree> statement = StrictParser.leadingStatement(ahead);
      statement.ifPresent(resolver::statement);
      in.moveTo(statement.isPresent() ? ahead.position() : in.position() + 1);
    } else if (in.accept("DECLARE")) {
      do {
        variables.add(fold(in.peek().value()));
      } while (!in.atEnd() && in.next().isName() && in.accept(","));
    } else if (in.accept("CREATE", "TABLE")
        || in.accept("REPLACE", "TABLE")
        || in.accept("TEMPORARY", "TABLE")) {
      in.accept("IF", "NOT", "EXISTS");
      ownTables.add(fold(in.peek().value()));
    } else {
      in.next();
    }
  }

  /** Three of the words are also the names of functions. */
  private static boolean atStatement(Tokens in) {
    boolean changesRows = in.atAny("INSERT", "REPLACE", "TRUNCATE") && !in.peek(1).is("(");
    boolean isKeyword = !followsDotOrAt(in) && !in.peek(-1).is("OR");
    return isKeyword && (changesRows || in.atAny("SELECT", "WITH", "UPDATE", "DELETE"));
  }

  private static boolean followsDotOrAt(Tokens in) {
    return in.peek(-1).is(".") || in.peek(-1).is("@");
  }
}
