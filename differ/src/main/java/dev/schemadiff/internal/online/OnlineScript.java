package dev.schemadiff.internal.online;

import static dev.schemadiff.internal.online.Shell.comment;
import static dev.schemadiff.internal.online.Shell.word;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.assess.cost.DemandClauses;
import dev.schemadiff.internal.compare.TableDiff;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A shell script that runs a migration. A statement goes to an online tool if it rebuilds a table
 * and all that it does is on the tool's list, {@link OnlineKind}. The rest go to the client.
 */
public final class OnlineScript {
  private static final String HEADER =
      """
      #!/bin/sh
      # Credentials come from the [client] group of an option file: DEFAULTS_FILE, or ~/.my.cnf.
      # MYSQL names the client. The script's arguments go to %s.
      set -eu
      if [ -r "${HOME:-}/.my.cnf" ]; then : "${DEFAULTS_FILE:=$HOME/.my.cnf}"; fi
      : "${DEFAULTS_FILE:=/dev/null}" "${MYSQL:=mysql}"
      """;

  private static final String FUNCTIONS =
      """
      client() {
        "$MYSQL" --defaults-file="$DEFAULTS_FILE" --default-character-set=utf8mb4 --comments \\
          ${host:+--host="$host"} ${port:+--port="$port"} ${socket:+--socket="$socket"}%s "$@"
      }
      sql() { printf '%%s' "$1" | client; }
      ask() { client --batch --skip-column-names --execute="$1"; }
      stop() { printf '%%s\\n' "$0: $1" >&2; exit 1; }
      refuse_rows() (
        rows=$(ask "$1") || exit
        [ "$rows" = 0 ] || stop "$rows row(s) $2"
      )
      """;

  private final Migration migration;
  private final OnlineTool tool;
  private final Map<String, String> login;
  private final ToolCommands commands;
  private final StringBuilder body = new StringBuilder();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private final List<String> objections = new ArrayList<>();
  private boolean usesTool;
  private boolean usesClient;

  /** {@code login} has the host, port and user, as far as they are known. */
  public OnlineScript(Migration migration, OnlineTool tool, Map<String, String> login) {
    this(migration, migration.assessments(), tool, login);
  }

  /** A script for some of the migration's steps. */
  public OnlineScript(
      Migration migration, List<Assessment> steps, OnlineTool tool, Map<String, String> login) {
    this.migration = migration;
    this.tool = tool;
    this.login = login;
    Optional<String> user = Optional.ofNullable(login.get("user"));
    commands =
        tool == OnlineTool.GH_OST
            ? new GhOstCommands(user)
            : new PtOscCommands(migration.comparison().flavor(), user);
    steps.forEach(this::add);
  }

  public String text() {
    return preamble() + "\n" + commands.chooseServer(usesTool, usesClient) + body;
  }

  /** A line for each statement that rebuilds a table, and yet goes to the client. */
  public List<Diagnostic> warnings() {
    return List.copyOf(warnings);
  }

  /** The reasons for which the tool does not get those statements. */
  public List<String> objections() {
    return List.copyOf(objections);
  }

  private String preamble() {
    boolean qualified = migration.comparison().reading().isQualified();
    String database =
        migration
            .comparison()
            .loneDatabase()
            .map(name -> "[ -n \"${DATABASE:-}\" ] || DATABASE=" + word(name) + "\n")
            .orElse(": \"${DATABASE:?set DATABASE to the database to change}\"\n");
    String clientOptions =
        (login.containsKey("user") ? " --user=" + word(login.get("user")) : "")
            + (qualified ? "" : " --database=\"$DATABASE\"")
            + commands.clientOptions();
    return HEADER.formatted(tool.program())
        + (qualified ? "" : database)
        + Stream.of("host", "port", "socket")
            .map(name -> name + "=" + word(withoutBrackets(login.getOrDefault(name, ""))))
            .collect(joining(" ", "", "\n\n"))
        + FUNCTIONS.formatted(clientOptions.isEmpty() ? "" : " \\\n   " + clientOptions);
  }

  /** Only a URL puts an IPv6 address in brackets. */
  private static String withoutBrackets(String host) {
    return host.replaceFirst("^\\[(.*)]$", "$1");
  }

  private void add(Assessment assessed) {
    Step step = assessed.step();
    body.append('\n');
    if (!assessed.cost().rebuilds()) {
      toClient(step);
      return;
    }
    TableDiff diff = requireNonNull(step.diff());
    String clauses = clauses(assessed);
    OnlineVerdict verdict = new OnlineVerdict(tool);
    new OnlineTableNeeds(diff, migration.comparison(), verdict).examine();
    new OnlineColumnChanges(diff, verdict).examine();
    new OnlineTableChanges(step, diff, verdict).examine();
    commands.examine(diff, verdict);
    new OnlineMisreadings(diff, verdict).examine(clauses);
    if (verdict.objections().isEmpty()) {
      assessed.comments().forEach(line -> body.append(comment(line)));
      verdict
          .kinds()
          .forEach(kind -> body.append(comment(tool.program() + " " + kind.description())));
      body.append(commands.run(diff, clauses));
      usesTool = true;
      usesClient |= commands.usesClient(diff);
    } else {
      objections.addAll(verdict.objections());
      String refusal = tool.program() + " cannot be used: ";
      verdict.objections().forEach(reason -> body.append(comment(refusal + reason)));
      warnings.add(
          Messages.warning(
              Code.ONLINE_TOOL,
              "schemadiff",
              "the client rebuilds table "
                  + diff.name()
                  + (assessed.cost().blocksWrites() ? " and blocks writes, as " : ", as ")
                  + refusal
                  + verdict.objections().iterator().next()));
      toClient(step);
    }
  }

  private void toClient(Step step) {
    body.append("sql ").append(word(migration.writer().script(List.of(step)))).append('\n');
    usesClient = true;
  }

  /** --algorithm and --lock are left out, as the tool alters an empty table. */
  private String clauses(Assessment assessed) {
    Flavor flavor = migration.comparison().flavor();
    return new StatementPrinter(flavor)
        .clauses(
            (AlterTable) assessed.step().statement(),
            DemandClauses.of(Demands.NONE, assessed.step(), assessed.cost(), flavor))
        .strip();
  }
}
