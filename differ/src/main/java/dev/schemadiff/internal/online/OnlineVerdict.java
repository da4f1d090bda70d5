package dev.schemadiff.internal.online;

import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects what an ALTER TABLE asks of an online tool, and what of that is not on its list. */
final class OnlineVerdict {
  private final OnlineTool tool;
  private final Set<OnlineKind> kinds = EnumSet.noneOf(OnlineKind.class);
  private final Set<String> objections = new LinkedHashSet<>();

  OnlineVerdict(OnlineTool tool) {
    this.tool = tool;
  }

  OnlineTool tool() {
    return tool;
  }

  /** Notes a kind of change. {@code subject} is the column or table that it is made to. */
  void needs(OnlineKind kind, String subject) {
    kinds.add(kind);
    kind.faultOf(tool)
        .ifPresent(
            fault ->
                object(subject + ": " + fault + "; " + OnlineTool.PT_OSC.program() + " would not"));
  }

  /** Notes why the statement must go to the client. */
  void object(String reason) {
    objections.add(reason);
  }

  /** Notes a change that is on no list, such as {@code column `a` is renamed}. */
  void unlisted(String change) {
    object(change + ", which it is not known to do right");
  }

  Set<OnlineKind> kinds() {
    return kinds;
  }

  /** The tool may have the statement only if there are none. */
  Set<String> objections() {
    return objections;
  }
}
