package dev.schemadiff.internal.lint.suppress;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.RuleNames;
import dev.schemadiff.internal.lint.Subject;
import dev.schemadiff.internal.lint.place.Places;
import dev.schemadiff.model.internal.lex.ScriptComment;
import dev.schemadiff.model.internal.text.Batch;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a comment says about one rule:
 *
 * <pre>-- schemadiff:ignore no-primary-key rows are only ever appended</pre>
 *
 * @param at the name of the rule in the comment
 */
record IgnoreComment(String rule, Span at, ScriptComment comment) {
  static final String WORD = "schemadiff";

  private static final String FORM = "`schemadiff:ignore RULE reason`";
  private static final Pattern MARK =
      Pattern.compile("(?i)(?<!\\w)schemadiff(\\h*:\\h*|[-_]|\\h+)([a-z][\\w-]*+)");
  private static final Pattern RULES = Pattern.compile("\\h+([\\w-]++(?:\\h*+,\\h*+[\\w-]++)*+)");
  private static final Pattern RULE = Pattern.compile("[\\w-]+");
  private static final Pattern OPENING = Pattern.compile("^(?:-+|#+|/\\*+)");
  private static final Pattern QUOTING = Pattern.compile("(?:--|#|/\\*)\\h*$|[`'\"]$");
  private static final Pattern REASON = Pattern.compile("[\\p{L}\\p{N}]");

  /** What a comment says. {@code faults} is told of each part that is written wrong. */
  static List<IgnoreComment> in(
      ScriptComment comment, Collection<String> known, Consumer<Finding> faults) {
    Batch batch = comment.text();
    List<IgnoreComment> all = new ArrayList<>();
    for (Matcher mark = MARK.matcher(batch.text()); mark.find(); ) {
      String before = OPENING.matcher(batch.text().substring(0, mark.start())).replaceFirst("");
      if (!isMeant(mark, before)) {
        continue;
      }
      Span at = new Span(batch, mark.start(), mark.end());
      Matcher rules = RULES.matcher(batch.text()).region(mark.end(), batch.text().length());
      boolean isWellSpelled =
          mark.group(1).contains(":") && mark.group(2).equalsIgnoreCase("ignore");
      if (!isWellSpelled || !rules.lookingAt()) {
        faults.accept(fault(at, "an ignore comment is written " + FORM));
        continue;
      }
      for (Matcher name = RULE.matcher(batch.text()).region(rules.start(1), rules.end());
          name.find(); ) {
        IgnoreComment one =
            new IgnoreComment(
                fold(name.group()), new Span(batch, name.start(), name.end()), comment);
        one.fault(known, textAfter(batch.text(), rules.end()))
            .ifPresentOrElse(faults, () -> all.add(one));
      }
    }
    return all;
  }

  /**
   * Whether a mention of schemadiff is an attempt at an ignore comment. One in quotes, or in SQL
   * that is commented out, is only being talked about.
   */
  private static boolean isMeant(Matcher mark, String before) {
    String verb = fold(mark.group(2));
    if (QUOTING.matcher(before).find()) {
      return false;
    }
    if (mark.group(1).isBlank()) {
      return verb.equals("ignore") && before.isBlank();
    }
    return verb.matches("(?:ignore|disable|suppress).*")
        || Names.nearest(verb, List.of("ignore")).isPresent();
  }

  /** The rest of the comment, up to any further ignore in it. */
  private static String textAfter(String text, int from) {
    Matcher next = MARK.matcher(text).region(from, text.length());
    while (next.find()) {
      if (next.group(1).contains(":")) {
        return text.substring(from, next.start());
      }
    }
    return text.substring(from);
  }

  private Optional<Finding> fault(Collection<String> known, String reason) {
    if (!known.contains(rule)) {
      Finding unknown = fault(at, "there is no rule " + quote(rule) + ", so nothing is ignored");
      return Optional.of(unknown.withNote(RuleNames.advice(rule, known)));
    }
    if (!REASON.matcher(reason).find()) {
      return Optional.of(
          fault(at, "this comment gives no reason, so " + quote(rule) + " is not ignored")
              .withNote("write " + FORM));
    }
    if (comment.codeLine() == 0) {
      return Optional.of(
          fault(at, "no SQL follows this comment, so " + quote(rule) + " is not ignored")
              .withNote("put it above a definition, or on the same line"));
    }
    return Optional.empty();
  }

  Finding unused() {
    return about(at, SuppressionRules.UNUSED_IGNORE, quote(rule) + " finds nothing here to ignore")
        .withNote("remove the comment, or move it to the definition that it is meant for");
  }

  private static Finding fault(Span at, String message) {
    return about(at, SuppressionRules.INVALID_IGNORE, message);
  }

  private static Finding about(Span at, Rule raised, String message) {
    return raised
        .finding(Subject.file(Places.fileName(at.batch().file())), message)
        .withDetail(at.batch().text().substring(at.start(), at.end()))
        .at(at);
  }
}
