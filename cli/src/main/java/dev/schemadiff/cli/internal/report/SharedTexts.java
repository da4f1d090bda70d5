package dev.schemadiff.cli.internal.report;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Targets that have the same script, or the same counts, with that text once for all of them. */
public final class SharedTexts {
  private final Map<String, List<String>> targets = new LinkedHashMap<>();

  /** An empty text is left out. */
  public void add(String target, String text) {
    if (!text.isEmpty()) {
      targets.computeIfAbsent(text, unused -> new ArrayList<>()).add(target);
    }
  }

  /** How many texts differ. */
  public int size() {
    return targets.size();
  }

  public int targetCount() {
    return targets.values().stream().mapToInt(List::size).sum();
  }

  /** Each text below SQL comments that name all its targets, the commonest first. */
  public String render() {
    return targets.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .map(group -> heading(group.getValue()) + "\n" + group.getKey().strip() + "\n")
        .collect(joining("\n"));
  }

  private static String heading(List<String> names) {
    return Quoting.comment("For " + counted(names.size(), "target") + ":")
        + "\n"
        + names.stream().map(name -> Quoting.comment("  " + name) + "\n").collect(joining());
  }

  /** A script without the first line of its header, which names one target. Any remarks stay. */
  public static String withoutSources(String script) {
    return script.substring(script.indexOf('\n') + 1).strip();
  }

  /** Such as {@code 1 target} or {@code 3 targets}. */
  public static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
