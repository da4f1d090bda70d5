package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.BuildTool;
import dev.schemadiff.goals.internal.Parameters;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.io.Console;
import java.util.Optional;
import java.util.function.Function;
import org.apache.maven.plugin.logging.Log;

/** Maven's log, and its words for settings and goals. */
record MavenTool(Log log, boolean isInteractive) implements BuildTool {
  /** A build in batch mode, in CI or with its output piped never asks. */
  @Override
  public Optional<Function<String, Optional<String>>> terminal() {
    return Optional.ofNullable(System.console())
        .filter(console -> isInteractive && System.getenv().getOrDefault("CI", "").isEmpty())
        .filter(MavenTool::isTerminal)
        .map(console -> question -> Optional.ofNullable(console.readLine("%s", question)));
  }

  /** From Java 22 on there may be a console without a terminal, and a method tells. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  @Override
  public void info(String text) {
    log.info(text);
  }

  @Override
  public void warn(String text) {
    log.warn(text);
  }

  @Override
  public void error(String text) {
    log.error(text);
  }

  @Override
  public String goal(String name) {
    return "schemadiff:" + name;
  }

  /**
   * Writes a setting as the property of its parameter: {@code -Dschemadiff.flavor=mysql-8.0}. One
   * that has no parameter is written as its line of the project's file.
   */
  @Override
  public String spell(SettingName.Mention mention) {
    if (mention.setting() == SettingName.ENTITY_PACKAGE
        || mention.setting() == SettingName.ENTITY_PROPERTY) {
      return "<" + Parameters.of(mention).orElseThrow() + ">";
    }
    String text = String.join("=", mention.values());
    boolean isCopied =
        mention.setting() == SettingName.RENAME || mention.setting() == SettingName.BACKFILL;
    String value =
        mention.values().isEmpty() ? "" : "=" + (isCopied ? Quoting.shellWord(text) : text);
    return Parameters.of(mention)
        .map(name -> "-Dschemadiff." + name + value)
        .orElseGet(() -> Parameters.inProjectFile(mention));
  }
}
