package dev.schemadiff.internal.assess.risk;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.align.Comparison;
import dev.schemadiff.internal.compare.Change;
import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Views;
import dev.schemadiff.model.internal.query.Relation;
import dev.schemadiff.model.internal.query.names.Columns;
import dev.schemadiff.model.internal.query.names.NameResolver;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Program;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.SchemaObject;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.CreateTrigger;
import dev.schemadiff.model.internal.syntax.Statement.CreateView;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the views and stored programs of the new schema that use a table, view or column which a
 * plan or a migration takes away. The server drops or renames it without a word, and they fail at
 * their next use:
 *
 * <pre>
 * CREATE VIEW v AS SELECT a FROM t;
 * ALTER TABLE t DROP a;
 * SELECT * FROM v;  -- error 1356
 * </pre>
 */
public final class BrokenPrograms {
  /** A change that takes a name away, and the position of its step. */
  private record Removal(int position, Change change) {}

  /** Something that a program uses and that is gone, such as "column `a` of `t`". */
  private record Loss(Removal removal, String what) {}

  /**
   * A program that a statement breaks.
   *
   * @param position of the statement
   * @param what such as "column `a` of `t`"
   * @param isChecked whether the server looks for the name when the program is created
   */
  public record Breakage(
      int position, Change cause, Named<Program> program, String what, boolean isChecked) {
    String title() {
      return program.object().kind().noun() + " " + program.name();
    }

    public String reason() {
      return title() + " still uses " + what;
    }
  }

  private final Schema old;
  private final Schema target;
  private final ServerSettings server;
  private final List<Breakage> found = new ArrayList<>();

  /** What drops, renames or replaces each table or view. */
  private final Map<ObjectName, Removal> removals = new HashMap<>();

  /** What drops or renames a column, by its table and its name in lower case. */
  private final Map<ObjectName, Map<String, Removal>> columnRemovals = new HashMap<>();

  /** Tells the names by which a program may mean the database that the changes do not name. */
  private final Predicate<String> isHome;

  private BrokenPrograms(
      Schema old, Schema target, ServerSettings server, Predicate<String> isHome) {
    this.old = old;
    this.target = target;
    this.server = server;
    this.isHome = isHome;
  }

  /**
   * The programs of {@code target} that some statements break, which lead to it from {@code old}.
   */
  public static List<Breakage> find(
      List<Effect> statements,
      Schema old,
      Schema target,
      ServerSettings server,
      Predicate<String> isHome) {
    BrokenPrograms search = new BrokenPrograms(old, target, server, isHome);
    for (int i = 0; i < statements.size(); i++) {
      for (Change change : statements.get(i).changes()) {
        search.note(new Removal(i, change));
      }
    }
    if (!search.removals.isEmpty() || !search.columnRemovals.isEmpty()) {
      target.all(Program.class).forEach(search::examine);
    }
    return search.found;
  }

  /** The programs that the steps of a plan break. */
  public static List<Breakage> find(List<Step> steps, Comparison comparison) {
    Set<String> homeNames = new HashSet<>();
    if (!comparison.reading().isQualified()) {
      comparison
          .reading()
          .sides()
          .forEach(side -> homeNames.addAll(side.schema().databases().keySet()));
    }
    return find(
        steps.stream().map(Step::effect).toList(),
        comparison.old(),
        comparison.target(),
        comparison.server(),
        homeNames::contains);
  }

  /** The steps, of which each names the programs that it breaks. */
  public static List<Step> mark(List<Step> steps, Comparison comparison) {
    List<Step> marked = new ArrayList<>(steps);
    for (Breakage breakage : find(steps, comparison)) {
      remark(
          marked,
          breakage.position(),
          new Step.Remark(Step.Topic.BREAKAGE, breakage.reason(), breakage.cause()));
      for (int later = breakage.position() + 1;
          breakage.isChecked() && later < steps.size();
          later++) {
        if (creates(steps.get(later).statement(), breakage.program())) {
          String reason = breakage.title() + " needs " + breakage.what() + ", which is gone";
          remark(marked, later, new Step.Remark(Step.Topic.FAILURE, reason, breakage.cause()));
        }
      }
    }
    return List.copyOf(marked);
  }

  private void note(Removal removal) {
    Change change = removal.change();
    if (change instanceof Change.ColumnDropped dropped) {
      noteColumn(dropped.table(), dropped.column(), removal);
    } else if (change instanceof Change.ColumnRenamed renamed) {
      noteColumn(renamed.table(), renamed.before(), removal);
    } else if (change instanceof Change.TableRenamed renamed) {
      removals.put(renamed.oldName(), removal);
    } else if (change instanceof Change.DatabaseDropped dropped) {
      old.all(SchemaObject.class).stream()
          .map(Named::name)
          .filter(name -> dropped.name().equals(name.database()))
          .forEach(name -> removals.put(name, removal));
    } else if (change instanceof Change.OfObject object
        && !(change instanceof Change.ObjectCreated)
        && isTableOrView(object.object())) {
      removals.put(object.name(), removal);
    }
  }

  private static boolean isTableOrView(SchemaObject object) {
    return object.kind() == ObjectKind.TABLE || object.kind() == ObjectKind.VIEW;
  }

  private void noteColumn(ObjectName table, Column column, Removal removal) {
    columnRemovals
        .computeIfAbsent(table, unused -> new HashMap<>())
        .put(fold(column.name()), removal);
  }

  private void examine(Named<Program> program) {
    NameUses uses = new NameUses(program.object());
    boolean view = program.object().kind() == ObjectKind.VIEW;
    for (ObjectName written : uses.tables()) {
      lostRelation(resolve(written, program)).ifPresent(loss -> report(loss, program, view));
    }
    for (NameResolver.ColumnUse use : uses.columns()) {
      lostColumn(use, program).ifPresent(loss -> report(loss, program, view));
    }
    for (NameResolver.ColumnUse use : uses.rowColumns()) {
      lostColumn(use, program).ifPresent(loss -> report(loss, program, true));
    }
  }

  private Optional<Loss> lostRelation(ObjectName name) {
    Removal removal = removals.get(name);
    return removal == null || relation(target, name).isPresent()
        ? Optional.empty()
        : relation(old, name).map(gone -> new Loss(removal, gone.kind().noun() + " " + name));
  }

  /**
   * The server takes a column from the nearest query that has one of that name. A subquery whose
   * table loses it then reads the outer query's, which is meant only if the program was rewritten.
   */
  private Optional<Loss> lostColumn(NameResolver.ColumnUse use, Named<Program> program) {
    String column = fold(use.name());
    for (int depth = 0; depth < use.places().size(); depth++) {
      for (ObjectName table : tablesOf(use.places().get(depth), program).toList()) {
        Optional<Removal> removal = removal(table, column);
        if (removal.isPresent()) {
          boolean found =
              use.places().stream()
                  .limit(isUnchanged(program) ? depth + 1 : use.places().size())
                  .anyMatch(scope -> mayHave(scope, column, program));
          return found
              ? Optional.empty()
              : Optional.of(new Loss(removal.get(), "column " + quote(column) + " of " + table));
        }
      }
    }
    return Optional.empty();
  }

  /** The change after which a table or view no longer has a column of this name. */
  private Optional<Removal> removal(ObjectName table, String column) {
    Removal ofColumn = columnRemovals.getOrDefault(table, Map.of()).get(column);
    boolean replaced =
        ofColumn == null && removals.containsKey(table) && has(old, table, column).orElse(false);
    return Optional.ofNullable(replaced ? removals.get(table) : ofColumn);
  }

  /** A table that the new schema lacks may have any column. */
  private boolean mayHave(Columns scope, String column, Named<Program> program) {
    return scope.has(column)
        || tablesOf(scope, program).anyMatch(table -> has(target, table, column).orElse(true));
  }

  /** Whether a table or view has a column, if that is known. */
  private static Optional<Boolean> has(Schema schema, ObjectName table, String column) {
    return relation(schema, table)
        .flatMap(Views::asRelation)
        .flatMap(Relation::fields)
        .map(fields -> fields.stream().anyMatch(field -> field.name().equalsIgnoreCase(column)));
  }

  private static Optional<SchemaObject> relation(Schema schema, ObjectName name) {
    return schema.find(ObjectKind.TABLE, name).or(() -> schema.find(ObjectKind.VIEW, name));
  }

  private boolean isUnchanged(Named<Program> program) {
    return old.find(program.object().kind(), program.name())
        .filter(was -> ((Program) was).text().text().equals(program.object().text().text()))
        .isPresent();
  }

  private Stream<ObjectName> tablesOf(Columns scope, Named<Program> program) {
    return scope.unread().stream().map(written -> resolve(written, program));
  }

  /** A table's name as the steps give it. */
  private ObjectName resolve(ObjectName written, Named<Program> program) {
    String database = written.database() == null ? null : server.stored(written.database());
    return new ObjectName(
            database != null && isHome.test(database) ? null : database,
            server.stored(written.name()))
        .in(program.name().database());
  }

  private void report(Loss loss, Named<Program> program, boolean isChecked) {
    found.add(
        new Breakage(
            loss.removal().position(), loss.removal().change(), program, loss.what(), isChecked));
  }

  private static boolean creates(Statement statement, Named<Program> program) {
    return program.object().kind() == ObjectKind.VIEW
        ? statement instanceof CreateView view && view.name().equals(program.name())
        : statement instanceof CreateTrigger trigger && trigger.name().equals(program.name());
  }

  private static void remark(List<Step> steps, int position, Step.Remark remark) {
    Step step = steps.get(position);
    if (!step.remarksOn(remark.topic()).contains(remark.text())) {
      steps.set(position, step.remarking(List.of(remark)));
    }
  }
}
