package dev.schemadiff.internal.script;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.Cost;
import dev.schemadiff.internal.assess.cost.DemandClauses;
import dev.schemadiff.internal.assess.risk.Risks;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.model.internal.catalog.ServerSettings;
import dev.schemadiff.model.internal.expr.Expr.Variable;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Partitioning;
import dev.schemadiff.model.internal.syntax.PartitionClause;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.syntax.Statement.Assignment;
import dev.schemadiff.model.internal.syntax.Statement.CreateTable;
import dev.schemadiff.model.internal.syntax.Statement.SetVariables;
import dev.schemadiff.model.internal.syntax.Statement.UseDatabase;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Quoting;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes steps as SQL, setting the session up before those that need it and putting it back after.
 */
public final class ScriptWriter {
  private static final String SAVED_PREFIX = "schemadiff_";

  /** A statement and the comments above it, with its step unless it only sets the session up. */
  private record Entry(List<String> comments, String sql, @Nullable Step step) {
    Entry(String sql) {
      this(List.of(), sql, null);
    }
  }

  private final Flavor flavor;
  private final StatementPrinter printer;
  private final ZoneId zone;
  private final Demands demands;
  private final IdentityHashMap<Step, Assessment> assessments = new IdentityHashMap<>();
  private final Map<ObjectName, TableSize> sizes;

  public ScriptWriter(Flavor flavor) {
    this(flavor, Demands.NONE, Map.of());
  }

  /** Its comments give times in UTC. */
  public ScriptWriter(Flavor flavor, Demands demands, Map<ObjectName, TableSize> sizes) {
    this(flavor, ZoneOffset.UTC, demands, sizes);
  }

  public ScriptWriter(ServerSettings server, Demands demands, Map<ObjectName, TableSize> sizes) {
    this(server.flavor(), server.zone(), demands, sizes);
  }

  private ScriptWriter(
      Flavor flavor, ZoneId zone, Demands demands, Map<ObjectName, TableSize> sizes) {
    this.flavor = flavor;
    this.zone = zone;
    this.printer = new StatementPrinter(flavor);
    this.demands = demands;
    this.sizes = sizes;
  }

  synchronized Assessment assess(Step step) {
    return assessments.computeIfAbsent(
        step,
        unused ->
            new Assessment(
                step,
                Risks.of(step, flavor),
                Cost.of(step.statementChanges(), flavor),
                step.table().map(sizes::get).orElse(null)));
  }

  /** A step's own statement. */
  public String sql(Step step) {
    return step.statement() instanceof AlterTable alter
        ? "ALTER TABLE "
            + alter.name()
            + printer.clauses(alter, DemandClauses.of(demands, step, assess(step).cost(), flavor))
        : printer.print(step.statement());
  }

  public List<String> statements(List<Step> steps) {
    return entries(steps).stream().map(Entry::sql).toList();
  }

  /** A script for the mysql client, with a blank line between its statements. */
  public String script(List<Step> steps) {
    StringJoiner script = new StringJoiner("\n");
    for (Entry entry : entries(steps)) {
      script.add(
          entry.comments().stream()
                  .map(comment -> Quoting.comment(comment) + "\n")
                  .collect(joining())
              + delimited(
                  entry.step() == null ? entry.sql() : withDates(entry.sql(), entry.step())));
    }
    return script.toString();
  }

  private String withDates(String sql, Step step) {
    if (step.statement() instanceof CreateTable create && create.partitioning() != null) {
      PartitionClause clause = create.partitioning().value();
      return BoundDates.addTo(
          sql, clause.scheme(), clause.partitions().stream().map(Located::value).toList(), zone);
    }
    Partitioning after = step.diff() == null ? null : step.diff().after().partitioning();
    return after != null && step.statement() instanceof AlterTable alter
        ? BoundDates.addTo(sql, after.scheme(), BoundDates.listedIn(alter), zone)
        : sql;
  }

  private List<Entry> entries(List<Step> steps) {
    List<String> texts = steps.stream().map(this::sql).toList();
    // A client in another character set would garble names, comments and defaults.
    Map<String, String> encoding =
        texts.stream().allMatch(text -> text.chars().allMatch(c -> c < 0x80))
            ? Map.of()
            : new TreeMap<>(
                Map.of(
                    "character_set_client",
                    "utf8mb4",
                    "collation_connection",
                    CharacterSet.UTF8MB4.defaultCollation(flavor).name()));
    List<Entry> entries = new ArrayList<>();
    switchVariables(Map.of(), encoding, entries);
    Map<String, String> settings = Map.of();
    String database = null;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      switchVariables(settings, step.settings(), entries);
      settings = step.settings();
      if (step.database() != null && !step.database().equals(database)) {
        database = step.database();
        entries.add(new Entry(printer.print(new UseDatabase(database))));
      }
      entries.add(new Entry(assess(step).comments(), texts.get(i), step));
    }
    switchVariables(settings, Map.of(), entries);
    switchVariables(encoding, Map.of(), entries);
    return entries;
  }

  /**
   * Adds the SET statements that take the session from one set of variables to another. A
   * variable's old value is saved in a user variable, from which it is restored.
   */
  private void switchVariables(
      Map<String, String> from, Map<String, String> to, List<Entry> entries) {
    List<Assignment> restore = new ArrayList<>();
    List<Assignment> apply = new ArrayList<>();
    from.forEach(
        (variable, value) -> {
          if (!value.equals(to.get(variable))) {
            restore.add(assignment(true, variable, "@" + SAVED_PREFIX + variable));
          }
        });
    to.forEach(
        (variable, value) -> {
          if (!value.equals(from.get(variable))) {
            apply.addAll(
                List.of(
                    assignment(false, SAVED_PREFIX + variable, "@@" + variable),
                    assignment(true, variable, value)));
          }
        });
    Stream.of(restore, apply)
        .filter(list -> !list.isEmpty())
        .forEach(list -> entries.add(new Entry(printer.print(new SetVariables(list)))));
  }

  private Assignment assignment(boolean system, String name, String value) {
    return new Assignment(new Variable(system, name), new SqlText(value, Dialect.stock(flavor)));
  }

  /** A program whose body has a semicolon needs another delimiter, which must not occur in it. */
  private static String delimited(String sql) {
    if (!sql.contains(";")
        || sql.matches("(?s)(CREATE TABLE|ALTER TABLE|INSERT|REPLACE|UPDATE) .*")) {
      return sql + ";\n";
    }
    String delimiter = "$$";
    for (int i = 1; (sql + delimiter).indexOf(delimiter) < sql.length(); i++) {
      delimiter = i == 1 ? "//" : "//" + i + "//";
    }
    return "DELIMITER " + delimiter + "\n" + sql + delimiter + "\nDELIMITER ;\n";
  }
}
