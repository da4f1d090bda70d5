package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A {@code mysql://}, {@code mariadb://} or {@code jdbc:} URL.
 *
 * @param database empty for all that the server has
 * @param parameters those after the question mark, without the user and password
 */
public record ServerUrl(
    String scheme,
    Optional<String> user,
    Optional<String> password,
    String host,
    OptionalInt port,
    Optional<String> database,
    List<ClientOption> parameters) {
  private static final Pattern SCHEME =
      Pattern.compile("(?is)((?:jdbc:)?(?:mysql|mariadb))://(.*)");
  private static final Pattern REST =
      Pattern.compile(
          "(?s)(\\[[\\p{XDigit}:.]+]|[\\w.-]*)(?::(\\d{1,5}))?(?:/([^?]*))?(?:\\?(.*))?");
  private static final Pattern PARAMETER_NAME = Pattern.compile("[?&]([\\w.-]+)=");
  private static final Pattern MISPLACED_NAME = Pattern.compile("[?;,\\s]([\\w.-]+)=");

  /**
   * Whether an argument is meant as a URL, of whatever kind. Another tool's, such as {@code
   * mysql+pymysql://...} or {@code user:password@tcp(host)/db}, must not be taken for a file, whose
   * name an error would show.
   */
  static boolean isUrl(String argument) {
    return argument.matches("(?s)jdbc:.*|\\w[\\w+:]*://.*|.*@(tcp|unix)\\(.*");
  }

  /** No error shows any of the URL, as it may hold a password where none is expected. */
  static ServerUrl parse(String text) {
    Matcher scheme = SCHEME.matcher(text);
    if (!scheme.matches()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          "a URL must start with mysql://, mariadb://, jdbc:mysql:// or jdbc:mariadb://");
    }
    String tail = scheme.group(2);
    int at = tail.lastIndexOf('@', endOfLogin(tail));
    Matcher rest = REST.matcher(tail.substring(at + 1));
    if (!rest.matches()) {
      throw Messages.error(
          Code.INVALID_SETTING, "a URL is written mysql://user:password@host:port/database");
    }
    List<ClientOption> parameters = parameters(requireNonNullElse(rest.group(4), ""));
    List<String> login =
        at < 0
            ? List.of()
            : Stream.of(tail.substring(0, at).split(":", 2)).map(ServerUrl::decode).toList();
    Optional<String> user =
        ClientOption.last(parameters, "user")
            .map(ClientOption::value)
            .or(() -> login.stream().findFirst().filter(name -> !name.isEmpty()));
    Optional<String> password =
        ClientOption.last(parameters, "password")
            .map(ClientOption::value)
            .or(() -> login.stream().skip(1).findFirst());
    return new ServerUrl(
        fold(scheme.group(1)),
        user,
        password,
        rest.group(1),
        rest.group(2) == null
            ? OptionalInt.empty()
            : OptionalInt.of(Integer.parseInt(rest.group(2))),
        Optional.ofNullable(rest.group(3)).filter(name -> !name.isEmpty()).map(ServerUrl::decode),
        parameters.stream().filter(option -> !option.key().matches("user|password")).toList());
  }

  /**
   * A password before the host may hold any character, an @ or a ? too. So may a parameter, as in
   * {@code ?password=p@ss} or {@code ?ssl-ca=/home/me@corp/ca.pem}, and the login ends before that.
   */
  private static int endOfLogin(String tail) {
    return PARAMETER_NAME
        .matcher(tail)
        .results()
        .filter(
            name ->
                name.group(1).matches("(?i)user|password")
                    || TlsSpellings.seemsAboutTls(name.group(1)))
        .mapToInt(MatchResult::start)
        .findFirst()
        .orElse(tail.length());
  }

  private static List<ClientOption> parameters(String query) {
    List<ClientOption> parameters = new ArrayList<>();
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      ClientOption parameter =
          new ClientOption(
              decode(parts[0]), parts.length > 1 ? decode(parts[1]) : "true", "the URL");
      // In a=b;useSSL=true, the second parameter would be lost in the value of the first.
      boolean hidesTls =
          !parameter.key().endsWith("password")
              && MISPLACED_NAME
                  .matcher(pair)
                  .results()
                  .anyMatch(name -> TlsSpellings.seemsAboutTls(name.group(1)));
      if (hidesTls) {
        throw Messages.error(
            Code.INVALID_SETTING, "the parameters of a URL are joined with &, as in ?a=1&ssl=true");
      }
      if (!pair.isEmpty()) {
        parameters.add(parameter);
      }
    }
    return parameters;
  }

  /** A percent sign that starts no escape, and a plus sign, stand for themselves. */
  private static String decode(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }

  /** The host, port and user that it states, under the names of the client's options. */
  public Map<String, String> login() {
    Map<String, String> login = new HashMap<>();
    // To the client, localhost means a Unix socket.
    if (!host.isEmpty()) {
      login.put("host", host.equals("localhost") ? "127.0.0.1" : host);
    }
    port.ifPresent(number -> login.put("port", Integer.toString(number)));
    user.ifPresent(name -> login.put("user", name));
    return login;
  }

  public ServerUrl withDatabase(String name) {
    return new ServerUrl(scheme, user, password, host, port, Optional.of(name), parameters);
  }

  /** The URL without its password and parameters. */
  @Override
  public String toString() {
    return scheme
        + "://"
        + user.map(name -> name + "@").orElse("")
        + host
        + (port.isPresent() ? ":" + port.getAsInt() : "")
        + "/"
        + database.orElse("");
  }
}
