package dev.schemadiff.junit;

import dev.schemadiff.Plan;
import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Quoting;
import java.util.Collection;
import java.util.List;

/** The message of a failed assertion: what differs, and then the SQL. */
final class Failure {
  private final StringBuilder text;

  Failure(String headline) {
    text = new StringBuilder(headline).append('\n');
  }

  Failure listing(Collection<String> lines) {
    lines.forEach(line -> text.append("  ").append(Quoting.oneLine(line)).append('\n'));
    return this;
  }

  /** Adds the script of a plan under a title, unless it is empty. */
  Failure withSql(String title, Plan plan) {
    return plan.isEmpty() ? this : withText(title + "\n\n" + plan.toSql());
  }

  Failure withText(String paragraph) {
    text.append('\n').append(paragraph.stripTrailing()).append('\n');
    return this;
  }

  AssertionError error(List<? extends Diagnostic> warnings) {
    warnings.forEach(warning -> withText(OptionSpelling.INSTANCE.text(warning)));
    return new AssertionError(text.toString());
  }
}
