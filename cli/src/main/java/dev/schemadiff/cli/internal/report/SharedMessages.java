package dev.schemadiff.cli.internal.report;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The warnings or errors of many targets, each once, with a count where several have it. */
public final class SharedMessages {
  private final Map<String, Set<String>> alike = new LinkedHashMap<>();

  public void add(String target, String message) {
    alike
        .computeIfAbsent(message.replace(target, ""), unused -> new LinkedHashSet<>())
        .add(message);
  }

  /** A warning about the run as a whole is about this target's plan, and gets its name. */
  public void add(String target, List<Diagnostic> warnings) {
    for (String text : FlagSpelling.INSTANCE.texts(warnings)) {
      if (text.startsWith(Messages.PROGRAM + ": ")) {
        addNaming(target, text);
      } else {
        add(target, text);
      }
    }
  }

  /** The same for a message that must tell its target, even if it is about a file or a plan. */
  public void addNaming(String target, String message) {
    String name = Quoting.oneLine(target);
    add(
        name,
        message.contains(name) ? message : name + ": " + message.replaceFirst("^schemadiff: ", ""));
  }

  public List<String> lines() {
    return alike.values().stream()
        .map(same -> counted(same.iterator().next(), same.size() - 1))
        .toList();
  }

  /** The count goes on the first line, as advice may follow. */
  private static String counted(String message, int others) {
    return others == 0
        ? message
        : message.replaceFirst("(?m)$", " (and " + others + " more targets)");
  }
}
