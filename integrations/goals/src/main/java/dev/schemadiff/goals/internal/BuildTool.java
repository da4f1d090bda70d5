package dev.schemadiff.goals.internal;

import dev.schemadiff.model.internal.text.Spelling;

/** Maven or Gradle: its log, and its words for settings and goals. */
public interface BuildTool extends Spelling {
  void info(String text);

  void warn(String text);

  void error(String text);

  /** How the user runs a goal such as {@code generate}. */
  String goal(String name);
}
