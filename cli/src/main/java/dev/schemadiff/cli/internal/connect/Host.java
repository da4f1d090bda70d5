package dev.schemadiff.cli.internal.connect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A host of a URL.
 *
 * @param name empty if the URL leaves it to the option file
 */
record Host(String name, OptionalInt port) {
  private static final String NAME = "\\[[\\p{XDigit}:.]+]|[\\w.-]*";
  private static final Pattern PLAIN = Pattern.compile("(" + NAME + ")(?::(\\d{1,5}))?");
  private static final Pattern COMMA_OUTSIDE_BRACKETS = Pattern.compile(",(?![^(]*\\))");
  private static final Pattern WITH_KEYS = Pattern.compile("(?i)(?:address=)?\\((.*)\\)");

  /**
   * Reads {@code db1:3306,db2}, where the JDBC drivers also take {@code
   * address=(host=db1)(port=3306)} and {@code (host=db1,port=3306)}. It is empty if the text is
   * something else.
   */
  static Optional<List<Host>> parseAll(String text) {
    List<Host> hosts = new ArrayList<>();
    String[] items = COMMA_OUTSIDE_BRACKETS.split(text, -1);
    for (String item : items) {
      Matcher withKeys = WITH_KEYS.matcher(item);
      Matcher plain = PLAIN.matcher(withKeys.matches() ? plain(withKeys.group(1)) : item);
      if (!plain.matches() || (plain.group(1).isEmpty() && items.length > 1)) {
        return Optional.empty();
      }
      hosts.add(
          new Host(
              plain.group(1),
              plain.group(2) == null
                  ? OptionalInt.empty()
                  : OptionalInt.of(Integer.parseInt(plain.group(2)))));
    }
    return Optional.of(hosts.stream().distinct().toList());
  }

  /** A host's {@code type} is passed over: after a failover, only the servers know their roles. */
  private static String plain(String pairs) {
    String name = "";
    String port = "";
    for (String pair : pairs.split("\\)\\s*\\(|,", -1)) {
      String[] parts = pair.split("=", 2);
      String value = parts.length < 2 ? "" : parts[1].strip();
      switch (ClientOption.plain(parts[0])) {
        case "host" -> name = value.matches("[^\\[].*:.*") ? "[" + value + "]" : value;
        case "port" -> port = ":" + value;
        case "type" -> {}
        default ->
            throw new IllegalArgumentException(
                "a host's brackets take host, port and type; put anything else after the URL's ?");
      }
    }
    return name + port;
  }

  @Override
  public String toString() {
    return name + (port.isPresent() ? ":" + port.getAsInt() : "");
  }
}
