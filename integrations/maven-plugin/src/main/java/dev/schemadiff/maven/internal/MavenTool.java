package dev.schemadiff.maven.internal;

import dev.schemadiff.goals.internal.BuildTool;
import dev.schemadiff.goals.internal.Parameters;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import org.apache.maven.plugin.logging.Log;

/** Maven's log, and its words for settings and goals. */
record MavenTool(Log log) implements BuildTool {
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
