package dev.schemadiff.internal.script;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.cost.Cost;
import dev.schemadiff.internal.cost.DemandClauses;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.plan.TableEdit;
import dev.schemadiff.internal.read.Demands;
import dev.schemadiff.internal.risk.Obstacles;
import dev.schemadiff.model.internal.print.StatementPrinter;
import dev.schemadiff.model.internal.schema.Index;
import dev.schemadiff.model.internal.schema.IndexShape;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.syntax.Statement.AlterTable;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A shell script that hands the statements which rebuild a table to an online tool, and the rest to
 * the client.
 */
public final class OnlineScript {
  private static final String PREAMBLE =
      """
      # Credentials come from the [client] group of an option file: DEFAULTS_FILE, or ~/.my.cnf.
      # MYSQL names the client. The script's arguments go to %s.
      set -eu
      if [ -r "${HOME:-}/.my.cnf" ]; then : "${DEFAULTS_FILE:=$HOME/.my.cnf}"; fi
      : "${DEFAULTS_FILE:=/dev/null}" "${MYSQL:=mysql}"
      """;

  /** The tools. */
  public enum Tool {
    GH_OST,
    PT_OSC
  }

  private final Migration migration;
  private final Tool tool;
  private final boolean qualified;
  private final Map<String, String> login;

  private OnlineScript(Migration migration, Tool tool, Map<String, String> login) {
    this.login = new TreeMap<>(login);
    this.migration = migration;
    this.tool = tool;
    qualified = migration.comparison().reading().isQualified();
  }

  /** {@code login} has the host, port and user, as far as they are known. */
  public static String of(Migration migration, Tool tool, Map<String, String> login) {
    return migration.steps().isEmpty() ? "" : new OnlineScript(migration, tool, login).write();
  }

  private String program() {
    return tool == Tool.GH_OST ? "gh-ost" : "pt-online-schema-change";
  }

  private String write() {
    StringBuilder script =
        new StringBuilder(
            "#!/bin/sh\n"
                + PREAMBLE.replace("%s", program())
                + (qualified
                    ? ""
                    : migration
                        .comparison()
                        .loneDatabase()
                        .map(name -> "[ -n \"${DATABASE:-}\" ] || DATABASE=" + word(name) + "\n")
                        .orElse(": \"${DATABASE:?set DATABASE to the database to change}\"\n")));
    for (Assessment assessed : migration.assessments()) {
      Step step = assessed.step();
      Optional<String> hindrance = assessed.cost().rebuilds() ? hindrance(step) : Optional.empty();
      script.append('\n');
      if (assessed.cost().rebuilds() && hindrance.isEmpty()) {
        assessed.comments().forEach(line -> script.append(comment(line)));
        script.append(command(step, assessed.cost()));
      } else {
        hindrance.ifPresent(why -> script.append(comment(program() + " cannot be used: " + why)));
        script.append(
            "printf '%s' "
                + word(migration.writer().script(List.of(step)))
                + " |\n  \"$MYSQL\" --defaults-file=\"$DEFAULTS_FILE\" --default-character-set=utf8mb4 --comments"
                + loginOptions()
                + (qualified ? "" : " --database=\"$DATABASE\"")
                + "\n");
      }
    }
    return script.toString();
  }

  /**
   * Both tools copy rows with INSERT IGNORE, which drops or alters in silence what the server would
   * refuse.
   */
  private Optional<String> hindrance(Step step) {
    TableEdit edit = requireNonNull(step.edit());
    Table before = edit.carried();
    if (step.maintainsPartitions()) {
      return Optional.of("this moves only some partitions");
    }
    if (!Obstacles.of(edit, List.of(step), migration.comparison().flavor()).isEmpty()) {
      return Optional.of("it would drop or alter in silence the rows that this statement fails on");
    }
    if (before.indexes().values().stream()
        .map(Index::shape)
        .noneMatch(
            shape ->
                isRowKey(shape, before)
                    && edit.after().indexes().values().stream()
                        .anyMatch(
                            now ->
                                isRowKey(now.shape(), edit.after())
                                    && now.shape().parts().equals(shape.parts())))) {
      return Optional.of("no unique key on NOT NULL columns is in the table both before and after");
    }
    if (!step.settings().isEmpty() || before.versioned() || edit.after().versioned()) {
      return Optional.of("the statement needs session settings or keeps history");
    }
    if (edit.kept().stream().anyMatch(TableEdit.Kept::isRenamed)
        || edit.added().stream()
            .anyMatch(column -> edit.before().column(column.name()).isPresent())) {
      return Optional.of("it matches columns by name, and a name changes hands");
    }
    if (!edit.referenced().isEmpty()) {
      return Optional.of("foreign keys refer to the table");
    }
    if (!before.foreignKeys().isEmpty() || !edit.after().foreignKeys().isEmpty()) {
      return Optional.of(
          tool == Tool.GH_OST
              ? "the table has foreign keys"
              : "it would rename the table's foreign keys");
    }
    if (!before.checks().isEmpty() || !edit.after().checks().isEmpty()) {
      return Optional.of("it would rename the table's checks");
    }
    if (Stream.of(migration.comparison().old(), migration.comparison().target())
        .flatMap(schema -> schema.all(Trigger.class).stream())
        .anyMatch(trigger -> trigger.object().table().equals(edit.name().name()))) {
      return Optional.of("the table has triggers");
    }
    return (edit.name().name() + requireNonNullElse(edit.name().database(), "")).matches("[\\w$]+")
        ? Optional.empty()
        : Optional.of("it does not take such a table name safely");
  }

  private static boolean isRowKey(IndexShape shape, Table table) {
    return shape.kind().isUnique()
        && shape.parts().stream()
            .allMatch(
                part ->
                    part.column() != null
                        && table
                            .column(part.column())
                            .filter(column -> !column.nullable())
                            .isPresent());
  }

  private String command(Step step, Cost cost) {
    AlterTable alter = (AlterTable) step.statement();
    String database =
        alter.name().database() == null ? "\"$DATABASE\"" : word(alter.name().database());
    String clauses =
        word(
            new StatementPrinter(migration.comparison().flavor())
                .clauses(
                    alter,
                    DemandClauses.of(Demands.NONE, step, cost, migration.comparison().flavor()))
                .strip());
    return tool == Tool.GH_OST
        ? "gh-ost --conf=\"$DEFAULTS_FILE\""
            + loginOptions()
            + " --database="
            + database
            + " --table="
            + word(alter.name().name())
            + " --execute \"$@\" \\\n  --alter="
            + clauses
            + "\n"
        : "pt-online-schema-change --execute --no-version-check --charset=utf8mb4 \"$@\" \\\n  --alter "
            + clauses
            + " \\\n  F=\"$DEFAULTS_FILE\",D="
            + database
            + loginParts()
            + ",t="
            + word(alter.name().name())
            + "\n";
  }

  private String loginOptions() {
    return login.entrySet().stream()
        .map(option -> " --" + option.getKey() + "=" + word(option.getValue()))
        .collect(joining());
  }

  /** The same for a DSN, since pt-online-schema-change overlooks --port. */
  private String loginParts() {
    return login.entrySet().stream()
        .map(
            option ->
                ","
                    + Map.of("host", "h", "port", "P", "user", "u").get(option.getKey())
                    + "="
                    + word(option.getValue().replace(",", "\\,")))
        .collect(joining());
  }

  private static String comment(String text) {
    return "# " + Quoting.oneLine(text) + "\n";
  }

  private static String word(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
