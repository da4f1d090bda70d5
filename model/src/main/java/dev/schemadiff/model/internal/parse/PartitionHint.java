package dev.schemadiff.model.internal.parse;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.PartitionWindow;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the comment {@code -- @partitions every=month ahead=3 keep=24}. */
final class PartitionHint {
  private static final String EXAMPLE = "`@partitions every=month ahead=3 keep=24`";
  private static final int DEFAULT_AHEAD = 3;

  /**
   * Before a statement, two dashes need no space after them. The splitter then writes {@code #-}.
   */
  private static final Pattern START = Pattern.compile("(?i)(?:--|#-?|/\\*)[\\s*]*+@partitions\\b");

  /** Text that is meant as a hint, even if it lacks its last letter or has words before it. */
  private static final Pattern SETTING =
      Pattern.compile("(?i)(?<![\\w@])@partitions?[\\s:]+(?:every|ahead|keep)\\s*=");

  private static final Pattern ITEM = Pattern.compile("\\s*+(\\w++)\\s*+=\\s*+(\\S++)");
  private static final Pattern END = Pattern.compile("[\\s*]*+/?");

  private PartitionHint() {}

  /**
   * Whether a comment is a hint, wherever it stands. One that only talks of a variable named
   * {@code @partitions} is not, nor is a hint that is quoted or commented out.
   */
  static boolean isMeantAsHint(Span comment) {
    Matcher setting = matcher(SETTING, comment);
    if (!setting.find()) {
      return false;
    }
    String before = comment.batch().text().substring(comment.start(), setting.start());
    return !before.replaceFirst("^(--|#|/\\*)", "").matches("(?s).*(--|#|/\\*|`).*");
  }

  /** Beside a table, every comment that starts with {@code @partitions} is taken as a hint. */
  static boolean isHintOfTable(Span comment) {
    return matcher(START, comment).lookingAt() || isMeantAsHint(comment);
  }

  /** Nothing in a hint is passed over, as a slip in it could drop rows or let the table run out. */
  static PartitionWindow read(Span comment) {
    Matcher text = matcher(START, comment);
    if (!text.lookingAt()) {
      throw malformed(comment);
    }
    Map<String, Span> values = new HashMap<>();
    int at = text.end();
    while (!text.usePattern(END).region(at, comment.end()).matches()) {
      int end =
          comment.batch().text().startsWith("/*", comment.start())
              ? comment.end() - 2
              : comment.end();
      if (!text.usePattern(ITEM).region(at, end).lookingAt()) {
        throw malformed(comment);
      }
      add(
          values,
          new Span(comment.batch(), text.start(1), text.end(1)),
          new Span(comment.batch(), text.start(2), text.end(2)));
      at = text.end();
    }
    Span every = values.get("every");
    if (every == null) {
      throw comment.error(Code.PARTITION_HINT, "this hint needs a period, as in " + EXAMPLE);
    }
    return new PartitionWindow(
        period(every),
        count(values.get("ahead")).orElse(DEFAULT_AHEAD),
        count(values.get("keep")),
        comment.location());
  }

  private static void add(Map<String, Span> values, Span name, Span value) {
    String setting = fold(textOf(name));
    if (!List.of("every", "ahead", "keep").contains(setting)) {
      throw name.error(
          Code.PARTITION_HINT,
          "a partition hint takes `every`, `ahead` and `keep`, not " + quote(textOf(name)));
    }
    if (values.put(setting, value) != null) {
      throw name.error(Code.PARTITION_HINT, "this hint gives " + quote(setting) + " twice");
    }
  }

  private static ChronoUnit period(Span word) {
    return switch (fold(textOf(word))) {
      case "day" -> ChronoUnit.DAYS;
      case "week" -> ChronoUnit.WEEKS;
      case "month" -> ChronoUnit.MONTHS;
      case "year" -> ChronoUnit.YEARS;
      default ->
          throw word.error(
              Code.PARTITION_HINT,
              "`every` takes day, week, month or year, not " + quote(textOf(word)));
    };
  }

  private static OptionalInt count(@Nullable Span number) {
    if (number == null) {
      return OptionalInt.empty();
    }
    if (!textOf(number).matches("\\d{1,4}")) {
      throw number.error(
          Code.PARTITION_HINT,
          "this must be a number of periods from 0 to 9999, not " + quote(textOf(number)));
    }
    return OptionalInt.of(Integer.parseInt(textOf(number)));
  }

  private static Refusal malformed(Span comment) {
    return comment.error(
        Code.PARTITION_HINT, "a partition hint is a comment with nothing in it but " + EXAMPLE);
  }

  private static Matcher matcher(Pattern pattern, Span comment) {
    return pattern.matcher(comment.batch().text()).region(comment.start(), comment.end());
  }

  private static String textOf(Span span) {
    return span.batch().text().substring(span.start(), span.end());
  }
}
