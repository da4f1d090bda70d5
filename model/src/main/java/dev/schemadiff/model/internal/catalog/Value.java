package dev.schemadiff.model.internal.catalog;

import dev.schemadiff.model.internal.schema.Provenance;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Message;
import dev.schemadiff.model.internal.text.Passwords;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a variable holds or an expression gives, as far as that can be known without any rows. */
public sealed interface Value {
  /** SQL's NULL. */
  record Null() implements Value {
    public static final Value NULL = new Null();
  }

  /** A number. */
  record Numeric(BigDecimal number) implements Value {
    public static final Value FALSE = new Numeric(BigDecimal.ZERO);
    public static final Value TRUE = new Numeric(BigDecimal.ONE);
  }

  /** A string. */
  record Text(String text, Comparing comparing) implements Value {}

  /**
   * Whether letter case counts when a string is compared. If two strings differ in this, the
   * constant that is declared later wins, as a COLLATE clause does on a server.
   */
  enum Comparing {
    IGNORING_CASE,
    EXACTLY,
    IGNORING_CASE_BY_COLLATE,
    EXACTLY_BY_COLLATE;

    public boolean isExact() {
      return this == EXACTLY || this == EXACTLY_BY_COLLATE;
    }
  }

  /**
   * Why a value is unknown.
   *
   * @param reason completes "it depends on", as {@code the rows of table `t`} does
   * @param expression the expression in which that first mattered, once it has been worked out
   */
  record Cause(Message reason, @Nullable Located<String> expression) {
    private static final int MAX_QUOTED = 160;

    public Cause(String reason, @Nullable Located<String> expression) {
      this(Message.of(reason), expression);
    }

    /** The reason, and the expression in which it mattered. */
    public Message message() {
      if (expression == null) {
        return reason;
      }
      String text = Passwords.mask(expression.value()).replaceAll("\\s+", " ");
      return Message.of(
          reason,
          ", through "
              + (text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + " ..." : text)
              + " at "
              + expression.at().location());
    }
  }

  /**
   * A value that is one of several choices. In a choice, {@link #GAP} stands for any text in that
   * place, and the whole may then also be NULL. So {@code CONCAT('UPDATE ', name)} is known to
   * start with UPDATE, whatever the name.
   */
  record Unknown(Set<Value> choices, Provenance<Cause> why) implements Value {
    public static final String GAP = "\uffff";
    public static final int MAX_CHOICES = 8;

    public Cause cause() {
      return why.value();
    }

    public boolean hasGaps() {
      return choices.stream().anyMatch(choice -> choice.text().contains(GAP));
    }

    /** A value of which nothing is known, for the same cause. */
    public Unknown anything() {
      return unknown(cause());
    }

    /** What all choices start with, and then a gap. */
    public String commonStart() {
      List<String> texts =
          choices.stream().filter(choice -> !choice.isNull()).map(Value::text).sorted().toList();
      String first = texts.get(0);
      String last = texts.get(texts.size() - 1);
      int length = 0;
      int limit = Math.min(first.length(), last.length());
      while (length < limit
          && first.charAt(length) == last.charAt(length)
          && !first.startsWith(GAP, length)) {
        length++;
      }
      return first.substring(0, length) + GAP;
    }

    /** Whether {@code wide} is a prefix and a gap, and so includes the choice {@code narrow}. */
    private static boolean covers(Value wide, Value narrow) {
      String text = wide.text();
      boolean onlyEndsInGap = text.endsWith(GAP) && text.indexOf(GAP) == text.length() - 1;
      if (!onlyEndsInGap || wide.equals(narrow)) {
        return false;
      }
      return narrow.isNull() || narrow.text().startsWith(text.substring(0, text.length() - 1));
    }
  }

  static Value of(long number) {
    return new Numeric(BigDecimal.valueOf(number));
  }

  static Value of(boolean truth) {
    return truth ? Numeric.TRUE : Numeric.FALSE;
  }

  static Value of(@Nullable String text) {
    return text == null ? Null.NULL : new Text(text, Comparing.IGNORING_CASE);
  }

  static Unknown unknown(String reason) {
    return unknown(new Cause(reason, null));
  }

  static Unknown unknown(Cause cause) {
    return new Unknown(Set.of(of(Unknown.GAP)), new Provenance<>(cause));
  }

  /**
   * Any one of the values, of which there must be at least one. More than {@link
   * Unknown#MAX_CHOICES} are replaced by their common start and a gap.
   */
  static Value oneOf(Collection<Value> values, Cause cause) {
    Set<Value> all = new LinkedHashSet<>();
    values.forEach(value -> all.addAll(value.choices()));
    List<Value> wide = all.stream().filter(each -> each.text().endsWith(Unknown.GAP)).toList();
    all.removeIf(narrow -> wide.stream().anyMatch(each -> Unknown.covers(each, narrow)));
    Unknown unknown = new Unknown(all, new Provenance<>(cause));
    if (all.size() > Unknown.MAX_CHOICES) {
      return new Unknown(Set.of(of(unknown.commonStart())), unknown.why());
    }
    return all.size() == 1 && !unknown.hasGaps() ? all.iterator().next() : unknown;
  }

  /** This value or the other, where {@code cause} decides which. */
  default Value or(Value other, Cause cause) {
    return equals(other) ? this : oneOf(List.of(this, other), cause);
  }

  default Set<Value> choices() {
    return Set.of(this);
  }

  default boolean isNull() {
    return this instanceof Null;
  }

  /** A known value as a string. That of NULL is empty. */
  default String text() {
    return this instanceof Numeric numeric ? numeric.number().toPlainString() : "";
  }
}
