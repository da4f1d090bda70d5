package dev.schemadiff.cli.internal.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the values of environment variables into a line of the project's file: {@code ${NAME}}, or
 * {@code ${NAME:-default}}. No error shows a value or the line, as either may be a password.
 */
final class Variables {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$\\$\\{|\\$\\{(?:(\\w+)(?::-([^}]*))?})?");
  private static final String ESCAPED = "$${";

  private final Map<String, String> values;

  Variables(Map<String, String> values) {
    this.values = values;
  }

  static boolean occurIn(Setting line) {
    return REFERENCE.matcher(line.value()).results().anyMatch(found -> found.group(1) != null);
  }

  Setting expand(Setting line) {
    return expand(line, position -> false);
  }

  /**
   * In {@code mysql://app:${PASSWORD}@db1/shop}, the password may hold any character. So a value is
   * percent-encoded where it stands in the login or after the question mark.
   */
  Setting expandUrl(Setting line) {
    String url = line.value();
    int query = url.contains("?") ? url.indexOf('?') : url.length();
    int startOfLogin = url.indexOf("://");
    int endOfLogin = url.lastIndexOf('@', query);
    return expand(
        line,
        position -> {
          boolean inLogin = startOfLogin >= 0 && position > startOfLogin && position < endOfLogin;
          return inLogin
              || (position > query
                  && url.lastIndexOf('=', position)
                      > Math.max(query, url.lastIndexOf('&', position)));
        });
  }

  private Setting expand(Setting line, IntPredicate isEncodedAt) {
    String text =
        REFERENCE
            .matcher(line.value())
            .replaceAll(
                found -> {
                  String value = value(found, line.origin());
                  return Matcher.quoteReplacement(
                      isEncodedAt.test(found.start())
                          ? URLEncoder.encode(value, UTF_8).replace("+", "%20")
                          : value);
                });
    return new Setting(text, line.origin());
  }

  /**
   * A CI system gives an empty value for a secret that it withholds, and {@code mysql://db1/${DB}}
   * would then stand for all databases. So an empty variable counts as not set.
   */
  private String value(MatchResult reference, String origin) {
    if (reference.group().equals(ESCAPED)) {
      return "${";
    }
    String name = reference.group(1);
    if (name == null) {
      throw Messages.error(
          Code.INVALID_SETTING,
          origin,
          "a variable is written ${NAME} or ${NAME:-default}; write $${ for the characters ${");
    }
    return Optional.ofNullable(values.get(name))
        .filter(value -> !value.isEmpty())
        .or(() -> Optional.ofNullable(reference.group(2)))
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    origin,
                    "the environment variable %s is not set, or is empty; set it, or write ${%s:-default}"
                        .formatted(name, name)));
  }
}
