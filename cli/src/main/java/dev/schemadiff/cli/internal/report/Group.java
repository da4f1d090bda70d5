package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.drift.Detail;
import dev.schemadiff.internal.drift.Difference;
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
    boolean one = targets.size() == 1;
    List<Difference> differences = first().differences();
    Difference difference = differences.isEmpty() ? null : differences.get(0);
    if (difference == null || differences.size() > 1 || difference.details().size() > 1) {
      return targets.size()
          + (one ? " differs" : " differ")
          + " in "
          + (difference != null && differences.size() == 1
              ? difference.kind() + " " + quote(difference.name())
              : differences.size() + " objects");
    }
    Detail detail =
        difference.details().stream().findFirst().filter(only -> only.name() != null).orElse(null);
    String what =
        detail == null ? difference.kind() + " " + quote(difference.name()) : detail.title();
    return targets.size()
        + switch (detail == null ? difference.status() : detail.status()) {
          case MISSING -> one ? " lacks " : " lack ";
          case UNEXPECTED -> one ? " has unexpected " : " have unexpected ";
          case CHANGED -> one ? " differs in " : " differ in ";
        }
        + what;
  }
}
