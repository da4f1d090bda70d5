package dev.schemadiff.gradle;

import dev.schemadiff.goals.internal.Build;
import dev.schemadiff.goals.internal.BuildTool;
import dev.schemadiff.goals.internal.Parameters;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.Set;
import org.gradle.api.Task;
import org.gradle.api.file.ProjectLayout;
import org.gradle.api.logging.Logger;

/** Gradle's log, and its words for settings and goals. */
record GradleTool(Logger logger) implements BuildTool {
  /** The settings for one run, which the tasks take as options with the command line's names. */
  private static final Set<SettingName> OPTIONS =
      Set.of(
          SettingName.ALLOW_DESTRUCTIVE,
          SettingName.BACKFILL,
          SettingName.FAIL_LEVEL,
          SettingName.FORMAT,
          SettingName.LIST_KEPT,
          SettingName.RENAME,
          SettingName.SPLIT,
          SettingName.UNDO,
          SettingName.WRITE_BASELINE);

  private static final Set<SettingName> LISTS =
      Set.of(
          SettingName.ENTITY_PACKAGE,
          SettingName.EXCLUDE,
          SettingName.IGNORE,
          SettingName.IGNORE_COLUMN,
          SettingName.INCLUDE,
          SettingName.KEEP,
          SettingName.PROFILE,
          SettingName.SKIP_MIGRATION,
          SettingName.STAND_IN);

  static String taskName(String goal) {
    return "schemadiff" + Character.toUpperCase(goal.charAt(0)) + goal.substring(1);
  }

  /** A build that has no setting yet. */
  static Build build(Task task, ProjectLayout layout) {
    return new Build(
            layout.getProjectDirectory().getAsFile().toPath(),
            layout.getBuildDirectory().get().getAsFile().toPath(),
            new GradleTool(task.getLogger()))
        .environment(System.getenv());
  }

  @Override
  public void info(String text) {
    logger.lifecycle(text);
  }

  @Override
  public void warn(String text) {
    logger.warn(text);
  }

  @Override
  public void error(String text) {
    logger.error(text);
  }

  @Override
  public String goal(String name) {
    return taskName(name);
  }

  /** Writes {@code --rename a=b} for an option, and else a line that both DSLs take. */
  @Override
  public String spell(SettingName.Mention mention) {
    String name = Parameters.of(mention).orElse("");
    if (OPTIONS.contains(mention.setting()) || name.equals("baseline")) {
      return FlagSpelling.INSTANCE.spell(mention);
    }
    return switch (name) {
      case "" -> Parameters.inProjectFile(mention);
      case "jvm" -> "the javaLauncher of " + taskName("export");
      case "lintBaseline" -> "the task's lintBaseline";
      default -> "schemadiff." + name + value(mention);
    };
  }

  private static String value(SettingName.Mention mention) {
    if (mention.values().isEmpty()) {
      return "";
    }
    String literal =
        "\"" + String.join("=", mention.values()).replaceAll("[\\\\\"$]", "\\\\$0") + "\"";
    return LISTS.contains(mention.setting()) ? ".add(" + literal + ")" : " = " + literal;
  }
}
