package dev.schemadiff.internal.frontend;

import dev.schemadiff.Plan;
import dev.schemadiff.internal.bridge.Bridge;
import dev.schemadiff.internal.online.OnlineScript;
import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.internal.script.Migration;
import dev.schemadiff.model.Diagnostic;
import java.util.List;
import java.util.Map;

/** The texts that the command line makes of a plan, other than its script. */
public final class PlanText {
  /**
   * A shell script that runs a plan with an online schema change tool, and the warnings about it.
   */
  public record ShellScript(String text, List<Diagnostic> warnings) {}

  private PlanText() {}

  /** Such as {@code 3 statements: 1 destructive, 2 blocking}. */
  public static String summary(Plan plan) {
    return Bridge.INSTANCE.migration(plan).summary();
  }

  /**
   * The script without its first comment, which names the sources. So databases that have drifted
   * alike have the same one.
   */
  public static String withoutHeader(Plan plan) {
    Migration migration = Bridge.INSTANCE.migration(plan);
    return migration.writer().script(migration.steps());
  }

  /** {@code login} has the user, host and port of the server, where they are known. */
  public static ShellScript forOnlineTool(Plan plan, OnlineTool tool, Map<String, String> login) {
    OnlineScript script = new OnlineScript(Bridge.INSTANCE.migration(plan), tool, login);
    List<Diagnostic> warnings = script.warnings();
    return new ShellScript(script.text(), warnings);
  }
}
