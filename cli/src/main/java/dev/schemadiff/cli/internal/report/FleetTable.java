package dev.schemadiff.cli.internal.report;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.apply.Prepared;
import dev.schemadiff.internal.markup.JsonWriter;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How {@code apply} has left each target of a fleet, as a table or as JSON. */
public record FleetTable(List<AppliedTarget> targets) {
  private static final String ROW = "%-9s  %-10s  %s\n";

  public String text() {
    return ROW.formatted("RESULT", "STATEMENTS", "TARGET")
        + targets.stream()
            .sorted(Comparator.comparing(AppliedTarget::state))
            .map(
                target ->
                    ROW.formatted(
                        Names.word(target.state()),
                        target.progress(),
                        Quoting.oneLine(target.name())))
            .collect(joining());
  }

  /** Such as {@code 57 done, 142 untouched, 1 failed}. */
  public String summary() {
    int skipped =
        targets.stream()
            .flatMap(target -> target.prepared().stream())
            .mapToInt(prepared -> prepared.skipped().size())
            .sum();
    return Stream.of(AppliedTarget.State.values())
            .filter(state -> count(state) > 0)
            .map(state -> count(state) + " " + Names.word(state))
            .collect(joining(", "))
        + (skipped == 0 ? "" : " (" + ApplyLog.skippedChanges(skipped) + ")");
  }

  /** The targets that have statements to run, by their plan's digest, the commonest plan first. */
  public Map<String, List<AppliedTarget>> groups() {
    Map<String, List<AppliedTarget>> groups = new LinkedHashMap<>();
    for (AppliedTarget target : targets) {
      target
          .prepared()
          .filter(prepared -> !prepared.isEmpty())
          .ifPresent(
              prepared ->
                  groups
                      .computeIfAbsent(prepared.digest(), unused -> new ArrayList<>())
                      .add(target));
    }
    Map<String, List<AppliedTarget>> sorted = new LinkedHashMap<>();
    groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getValue().size()))
        .forEach(group -> sorted.put(group.getKey(), group.getValue()));
    return sorted;
  }

  /** Each plan with its digest. The sizes in its comments are those of the first of its targets. */
  public SharedTexts plans() {
    SharedTexts plans = new SharedTexts();
    groups()
        .forEach(
            (digest, group) -> {
              Prepared first = group.get(0).prepared().orElseThrow();
              String text =
                  SharedTexts.withoutSources(first.header() + first.script())
                      + "\n\n"
                      + Quoting.comment("Digest: " + digest);
              group.forEach(target -> plans.add(target.name(), text));
            });
    return plans;
  }

  public String json() {
    JsonWriter json = new JsonWriter();
    return json.document(
        () -> {
          json.field("formatVersion", 1);
          json.field("command", "apply");
          json.object(
              "summary",
              () ->
                  Stream.of(AppliedTarget.State.values())
                      .forEach(state -> json.field(Names.word(state), count(state))));
          json.objects(
              "groups",
              List.copyOf(groups().entrySet()),
              group -> {
                json.field("digest", group.getKey());
                json.strings(
                    "targets", group.getValue().stream().map(AppliedTarget::name).toList());
              });
          json.objects("targets", targets, target -> fields(json, target));
        });
  }

  private static void fields(JsonWriter json, AppliedTarget target) {
    json.field("result", Names.word(target.state()));
    if (target.prepared().isPresent()) {
      ApplyJson.fields(json, target.prepared().get(), target.outcome());
    } else {
      json.field("target", target.name());
      json.field("status", Names.word(target.state()));
      json.strings("problems", target.problems());
    }
  }

  private long count(AppliedTarget.State state) {
    return targets.stream().filter(target -> target.state() == state).count();
  }
}
