package dev.schemadiff.internal.plan;

import dev.schemadiff.internal.compare.Effect;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.workaround.Workaround;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.catalog.Session;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.replay.Interpreter;
import dev.schemadiff.model.internal.schema.ForeignKey;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.Reference;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.RenameTables;
import dev.schemadiff.model.internal.syntax.Statement.Renaming;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.syntax.Statement.WithVariables;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import dev.schemadiff.model.internal.text.Refusal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a plan so far, and the server as they would leave it. Each step is run on a catalog
 * as it is added, so that the next is planned from what the server would then hold.
 */
public final class Rehearsal {
  private final Catalog catalog;
  private final Session session;
  private final List<Step> steps = new ArrayList<>();
  private final Set<ObjectName> created = new HashSet<>();
  private final Map<ObjectName, List<Statement.FillColumn>> fills = new HashMap<>();

  public Rehearsal(Schema old, ServerSettings server) {
    catalog = Catalog.holding(old, server);
    session = new Session(server, Schema.UNNAMED, false);
  }

  public Flavor flavor() {
    return catalog.server().flavor();
  }

  public Catalog catalog() {
    return catalog;
  }

  /**
   * The steps. What a table loses is normally reported on its main step. If it has none, each of
   * its steps reports its own losses.
   */
  public List<Step> steps() {
    Set<ObjectName> withMainStep =
        steps.stream()
            .flatMap(step -> Stream.ofNullable(step.effect().netDiff()))
            .map(TableDiff::name)
            .collect(Collectors.toSet());
    return steps.stream()
        .map(
            step ->
                step.diff() == null || withMainStep.contains(step.diff().name())
                    ? step
                    : step.withNetDiff(step.diff()))
        .toList();
  }

  /** How many steps there are so far. */
  public int size() {
    return steps.size();
  }

  /** Records workarounds in the first step from position {@code start} on that {@code fits}. */
  public void explain(int start, Predicate<Step> fits, List<? extends Workaround> workarounds) {
    for (int i = start; i < steps.size(); i++) {
      if (fits.test(steps.get(i))) {
        steps.set(i, steps.get(i).withWorkarounds(workarounds));
        return;
      }
    }
  }

  public Table table(ObjectName name) {
    return (Table) catalog.find(ObjectKind.TABLE, name).orElseThrow();
  }

  public void add(Statement statement) {
    add(Step.of(statement));
  }

  public void add(Step step) {
    if (step.statement() instanceof CreateTable create) {
      created.add(create.name());
    } else if (step.statement() instanceof Statement.FillColumn fill) {
      fills.computeIfAbsent(fill.table(), unused -> new ArrayList<>()).add(fill);
    }
    Map<String, String> renames = step.diff() == null ? Map.of() : step.diff().renames();
    Effect effect = Effect.of(step.statement(), renames, catalog, () -> execute(step));
    steps.add(
        forParents(step)
            .withEffect(
                effect
                    .withDiff(diffToKeep(step, effect.diff()))
                    .withNetDiff(step.effect().netDiff())));
  }

  /** A table that the plan has created has no rows, and so nothing to assess. */
  private @Nullable TableDiff diffToKeep(Step step, @Nullable TableDiff diff) {
    if (diff == null || created.contains(diff.name())) {
      return null;
    }
    if (step.maintainsPartitions() && !steps.isEmpty()) {
      // Such steps change no column or index. They share one diff, so that thousands of them do
      // not each keep a list of thousands of partitions.
      Step last = steps.get(steps.size() - 1);
      if (last.maintainsPartitions() && last.table().equals(Optional.of(diff.name()))) {
        return last.diff();
      }
    }
    return diff.withReferenced(referencedColumns(diff.name()))
        .withFills(fills.getOrDefault(diff.name(), List.of()));
  }

  /** A step that has just run, with the variables that foreign keys to its tables need. */
  private Step forParents(Step step) {
    Step result = step;
    for (ObjectName name : tablesDefinedBy(step.statement())) {
      if (catalog.find(ObjectKind.TABLE, name).orElse(null) instanceof Table parent) {
        result = SessionNeeds.forParent(result, parent, referencesTo(name), flavor());
      }
    }
    return result;
  }

  /** The tables that a statement creates, alters or renames, by the names that they then have. */
  private static List<ObjectName> tablesDefinedBy(Statement statement) {
    if (statement instanceof RenameTables rename) {
      return rename.renamings().stream().map(Renaming::to).toList();
    }
    if (statement instanceof CreateTable create) {
      return List.of(create.name());
    }
    return statement instanceof AlterTable alter ? List.of(alter.name()) : List.of();
  }

  private Set<String> referencedColumns(ObjectName parent) {
    return referencesTo(parent).stream()
        .flatMap(reference -> reference.parentColumns().stream())
        .collect(Collectors.toSet());
  }

  /** The references of all foreign keys to a table, as things stand. */
  public List<Reference> referencesTo(ObjectName parent) {
    return catalog.childrenOf(parent).stream()
        .flatMap(
            child ->
                table(child).foreignKeys().values().stream()
                    .map(ForeignKey::reference)
                    .filter(reference -> reference.parent().in(child.database()).equals(parent)))
        .toList();
  }

  /** Tries a step on a copy of the server. */
  public boolean wouldAccept(Step step) {
    return new Rehearsal(catalog.snapshot(), catalog.server()).accepts(step);
  }

  /** Runs a step without adding it. */
  public boolean accepts(Step step) {
    try {
      run(step);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  private void run(Step step) {
    List<Assignment> settings = new ArrayList<>();
    step.settings()
        .forEach(
            (variable, value) ->
                settings.add(
                    new Assignment(
                        new Variable(true, variable),
                        new SqlText(value, Dialect.stock(flavor())))));
    if (step.database() != null) {
      catalog.execute(Located.nowhere(new UseDatabase(step.database())), session);
    }
    Interpreter.execute(
        Located.nowhere(
            settings.isEmpty() ? step.statement() : new WithVariables(settings, step.statement())),
        catalog,
        session);
  }

  private void execute(Step step) {
    try {
      run(step);
    } catch (Refusal refusal) {

      throw new IllegalStateException(
          "a planned statement would be refused: "
              + refusal.reason()
              + "\n"
              + Passwords.mask(new StatementPrinter(flavor()).print(step.statement())),
          refusal);
    }
  }
}
