package dev.schemadiff.cli.internal.report;

import static dev.schemadiff.internal.markup.Markdown.code;
import static dev.schemadiff.internal.markup.Markdown.fence;

import dev.schemadiff.Change;
import dev.schemadiff.Difference;
import dev.schemadiff.Plan;
import dev.schemadiff.Source;
import dev.schemadiff.internal.frontend.PlanText;
import dev.schemadiff.internal.markup.Markdown;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.List;

/** {@code diff --format markdown}: a change that someone intends, for a pull request. */
public final class ChangeMarkdown {
  private ChangeMarkdown() {}

  public static String render(Source from, Source to, List<Difference> differences, Plan plan) {
    StringBuilder text =
        new StringBuilder(
            "## Schema changes from "
                + code(from.toString())
                + " to "
                + code(to.toString())
                + "\n\n");
    if (plan.isEmpty()) {
      text.append("The schemas are the same.\n");
    } else {
      text.append(PlanText.summary(plan)).append(".\n\n");
      plan.steps().stream()
          .flatMap(step -> step.changes().stream())
          .map(Change::description)
          .distinct()
          .forEach(
              change ->
                  text.append("- ").append(Markdown.sentence(Passwords.mask(change))).append('\n'));
      differences.stream()
          .filter(difference -> difference.status() == Difference.Status.CHANGED)
          .forEach(difference -> text.append(definition(difference)));
      text.append("\n### The SQL\n")
          .append(fence("sql", PlanText.withoutHeader(plan).lines().toList()));
    }
    if (!plan.diagnostics().isEmpty()) {
      text.append("\n### Notes\n")
          .append(fence("text", FlagSpelling.INSTANCE.texts(plan.diagnostics())));
    }
    return text.toString();
  }

  private static String definition(Difference difference) {
    String where = difference.location().map(at -> " at " + code(at.toString())).orElse("");
    return "\n### "
        + difference.kind()
        + " "
        + code(difference.name())
        + where
        + "\n"
        + fence("diff", difference.unifiedDiff());
  }
}
