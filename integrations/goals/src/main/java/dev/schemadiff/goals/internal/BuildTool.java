package dev.schemadiff.goals.internal;

import dev.schemadiff.model.internal.text.Spelling;
import java.util.Optional;
import java.util.function.Function;

/** Maven or Gradle: its log, and its words for settings and goals. */
public interface BuildTool extends Spelling {
  void info(String text);

  void warn(String text);

  void error(String text);

  /** How the user runs a goal such as {@code generate}. */
  String goal(String name);

  /** What shows a question and gives the line that is typed, if the user is at a terminal. */
  default Optional<Function<String, Optional<String>>> terminal() {
    return Optional.empty();
  }
}
