package dev.schemadiff.flyway.internal.config;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A condition on Spring's active profiles, such as {@code prod & !(eu | test)}. */
final class ProfileExpression {
  private static final Pattern TOKEN = Pattern.compile("[!&|()]|[^!&|()\\s]+");

  private final Deque<String> tokens;
  private final Collection<String> active;

  private ProfileExpression(String text, Collection<String> active) {
    this.tokens = new ArrayDeque<>(tokens(text));
    this.active = active;
  }

  static boolean holds(String text, Collection<String> active) {
    return new ProfileExpression(text, active).chain();
  }

  /** The profiles that the condition names. */
  static List<String> names(String text) {
    return tokens(text).stream().filter(token -> !token.matches("[!&|()]")).toList();
  }

  private static List<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group).toList();
  }

  /** Spring refuses {@code &} beside {@code |} without parentheses, so neither binds tighter. */
  private boolean chain() {
    boolean value = operand();
    for (String operator = tokens.poll();
        operator != null && !operator.equals(")");
        operator = tokens.poll()) {
      boolean next = operand();
      value = operator.equals("&") ? value && next : value || next;
    }
    return value;
  }

  private boolean operand() {
    String token = tokens.isEmpty() ? "" : tokens.remove();
    return switch (token) {
      case "!" -> !operand();
      case "(" -> chain();
      default -> active.contains(token);
    };
  }
}
