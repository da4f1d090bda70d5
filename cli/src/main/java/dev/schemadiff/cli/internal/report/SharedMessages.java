package dev.schemadiff.cli.internal.report;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.FlagSpelling;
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

  public void add(String target, List<Diagnostic> warnings) {
    warnings.forEach(warning -> add(target, FlagSpelling.INSTANCE.text(warning)));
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
        .map(
            same ->
                same.iterator().next()
                    + (same.size() == 1 ? "" : " (and " + (same.size() - 1) + " more targets)"))
        .toList();
  }
}
