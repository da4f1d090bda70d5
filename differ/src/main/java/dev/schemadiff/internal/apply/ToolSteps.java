package dev.schemadiff.internal.apply;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.internal.apply.ApplyOptions.HandOver;
import dev.schemadiff.internal.online.OnlineScript;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.plan.Step;
import dev.schemadiff.internal.script.Assessment;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.internal.script.Stopped;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.live.TableSize;
import dev.schemadiff.model.internal.schema.Named;
import dev.schemadiff.model.internal.schema.Schema;
import dev.schemadiff.model.internal.schema.Trigger;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides which steps go to the online tool: the large rebuilds that it is known to do right. */
final class ToolSteps {
  private final Migration migration;
  private final Optional<HandOver> handOver;
  private final IdentityHashMap<Step, Assessment> handed = new IdentityHashMap<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  /** Why the tool cannot have a large rebuild that blocks writes. */
  private final List<String> blocking = new ArrayList<>();

  ToolSteps(Migration migration, Optional<HandOver> handOver) {
    this.migration = migration;
    this.handOver = handOver;
    handOver.ifPresent(
        chosen -> migration.assessments().forEach(assessed -> decide(assessed, chosen)));
  }

  private void decide(Assessment assessed, HandOver chosen) {
    TableSize size = assessed.size();
    if (!assessed.cost().rebuilds() || size == null || size.bytes() <= chosen.bytes()) {
      return;
    }

    String table = "table " + assessed.step().table().orElseThrow() + " (" + size + ")";
    String tool = chosen.tool().program();
    List<String> objections =
        new OnlineScript(migration, List.of(assessed), chosen.tool(), Map.of()).objections();
    if (objections.isEmpty()) {
      handed.put(assessed.step(), assessed);
      warnings.add(
          Messages.note(
              Code.ONLINE_TOOL,
              Messages.PROGRAM,
              tool + " rebuilds " + table + " while writes go on"));
    } else if (assessed.cost().blocksWrites()) {
      blocking.add(table + ": " + objections.get(0));
    } else {
      warnings.add(
          Messages.warning(
              Code.ONLINE_TOOL,
              Messages.PROGRAM,
              "the server rebuilds "
                  + table
                  + " while writes go on, as "
                  + tool
                  + " cannot be used: "
                  + objections.get(0)));
    }
  }

  Optional<OnlineTool> toolFor(Step step) {
    return handOver.filter(unused -> handed.containsKey(step)).map(HandOver::tool);
  }

  List<Diagnostic> warnings() {
    return warnings;
  }

  /** The shell script that has the tool make a step, with the safeguards that it needs. */
  String script(Step step, Map<String, String> login) {
    return new OnlineScript(
            migration,
            List.of(requireNonNull(handed.get(step))),
            toolFor(step).orElseThrow(),
            login)
        .text();
  }

  void requireUsable(Schema live, LiveDatabase database) {
    requireNoToolAtWork(live, database);
    if (handOver.isEmpty()) {
      return;
    }
    String program = handOver.get().tool().program();
    if (!blocking.isEmpty()) {
      throw new Stopped(
          Message.of(
              program + " cannot make a rebuild that would block writes; raise ",
              SettingName.LARGER_THAN,
              " to let the server make it"),
          blocking);
    }
    if (!handed.isEmpty() && !ToolRun.isInstalled(program, handOver.get())) {
      throw new Stopped(Message.of(program + " is not on the PATH"), List.of());
    }
  }

  /**
   * A tool has its own connections, so the named lock does not cover one that outlives this
   * program. Its triggers and tables show it. They would also break under an ALTER TABLE of ours.
   */
  private void requireNoToolAtWork(Schema live, LiveDatabase database) {
    List<String> cleanUp = new ArrayList<>();
    for (ObjectName table : migration.tables()) {
      List<String> triggers =
          live.all(Trigger.class).stream()
              .map(Named::object)
              .filter(
                  trigger ->
                      trigger.table().equals(table.name())
                          && trigger.name().startsWith(ToolRun.TRIGGER_PREFIX))
              .map(trigger -> "DROP TRIGGER " + database.nameOf(trigger.name()) + ";")
              .toList();
      if (!triggers.isEmpty()
          || live.table(ObjectName.of("_" + table.name() + "_ghc")).isPresent()) {
        cleanUp.addAll(triggers);
        ToolRun.workTables(table.name()).stream()
            .filter(name -> live.table(ObjectName.of(name)).isPresent())
            .forEach(name -> cleanUp.add("DROP TABLE " + database.nameOf(name) + ";"));
      }
    }
    if (!cleanUp.isEmpty()) {
      throw new Stopped(
          Message.of(
              "an online tool is at work on a table of the plan, or was killed; once it has ended,"
                  + " remove what it has left, in this order"),
          cleanUp);
    }
  }
}
