package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Difference;
import dev.schemadiff.Difference.Detail;
import dev.schemadiff.Difference.Status;
import java.util.List;

/** Targets with the same drift. The first stands for all. */
record Group(List<Target> targets) {
  private static final int MAX_NAMED = 10;

  Target first() {
    return targets.get(0);
  }

  List<String> names() {
    return targets.stream().map(Target::name).toList();
  }

  /** The names, cut short where there are many. */
  String briefNames() {
    return String.join(", ", names().subList(0, Math.min(MAX_NAMED, targets.size())))
        + (targets.size() > MAX_NAMED ? " and " + (targets.size() - MAX_NAMED) + " more" : "");
  }

  /** Such as {@code 3 lack index `by_email`}. */
  String summary() {
    List<Difference> differences = first().differences();
    if (differences.size() != 1) {
      return subjectAndVerb(Status.CHANGED) + differences.size() + " objects";
    }
    Difference difference = differences.get(0);
    List<Detail> details = difference.details();
    return details.size() == 1 && details.get(0).name().isPresent()
        ? subjectAndVerb(details.get(0).status())
            + details.get(0).part()
            + " "
            + quote(details.get(0).name().orElseThrow())
        : subjectAndVerb(difference.status()) + difference.kind() + " " + quote(difference.name());
  }

  private String subjectAndVerb(Status status) {
    boolean one = targets.size() == 1;
    return targets.size()
        + switch (status) {
          case MISSING -> one ? " lacks " : " lack ";
          case UNEXPECTED -> one ? " has unexpected " : " have unexpected ";
          case CHANGED -> one ? " differs in " : " differ in ";
        };
  }
}
