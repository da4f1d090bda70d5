package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A {@code mysql://}, {@code mariadb://} or {@code jdbc:} URL.
 *
 * @param database empty for all that the server has
 * @param parameters those after the question mark, without the user and password
 * @param environment the name of the environment whose URL it is
 */
public record ServerUrl(
    String scheme,
    Optional<String> user,
    Optional<String> password,
    List<Host> hosts,
    Optional<String> database,
    List<ClientOption> parameters,
    Optional<String> environment) {
  /** A JDBC URL may say how its driver is to choose among hosts, which we do in one way. */
  private static final Pattern SCHEME =
      Pattern.compile(
          "(?is)((?:jdbc:)?(?:mysql|mariadb))"
              + "(?::(?:load-?balance(?:-read)?|replication|sequential|failover|aurora))?://(.*)");

  private static final Pattern REST = Pattern.compile("(?s)([^/?]*)(?:/([^?]*))?(?:\\?(.*))?");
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

  static ServerUrl parse(String argument) {
    return parse(new Setting(argument, Messages.PROGRAM));
  }

  /** No error shows any of the URL, as it may hold a password where none is expected. */
  static ServerUrl parse(Setting url) {
    try {
      return read(url.value());
    } catch (IllegalArgumentException e) {
      throw Messages.error(Code.INVALID_SETTING, url.origin(), String.valueOf(e.getMessage()));
    }
  }

  private static ServerUrl read(String text) {
    Matcher scheme = SCHEME.matcher(text);
    if (!scheme.matches()) {
      throw new IllegalArgumentException(
          "a URL must start with mysql://, mariadb://, jdbc:mysql:// or jdbc:mariadb://");
    }
    String tail = scheme.group(2);
    int at = tail.lastIndexOf('@', endOfLogin(tail));
    Matcher rest = REST.matcher(tail.substring(at + 1));
    List<Host> hosts =
        (rest.matches() ? Host.parseAll(rest.group(1)) : Optional.<List<Host>>empty())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a URL is written mysql://user:password@host:port/database"));
    List<ClientOption> parameters = parameters(requireNonNullElse(rest.group(3), ""));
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
        hosts,
        Optional.ofNullable(rest.group(2)).filter(name -> !name.isEmpty()).map(ServerUrl::decode),
        parameters.stream().filter(option -> !option.key().matches("user|password")).toList(),
        Optional.empty());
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
                    || UnixSocket.isNamedBy(name.group(1))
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
      // A socket's path is shown in messages, and so would a password be that is lost in it.
      boolean hidesInPath =
          UnixSocket.isNamedBy(parameter.name()) && MISPLACED_NAME.matcher(pair).find();
      if (hidesTls || hidesInPath) {
        throw new IllegalArgumentException(
            "the parameters of a URL are joined with &, as in ?a=1&ssl=true");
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

  /** The host and port or the socket, and the user, that it states, as the client's options. */
  public Map<String, String> login() {
    Map<String, String> login = new HashMap<>();
    user.ifPresent(name -> login.put("user", name));
    Optional<ClientOption> socket = UnixSocket.inUrl(this);
    if (socket.isPresent()) {
      login.put("host", "localhost");
      login.put("socket", socket.get().value());
      return login;
    }
    // To the client, localhost means a Unix socket.
    if (!host().name().isEmpty()) {
      login.put("host", host().name().equals("localhost") ? "127.0.0.1" : host().name());
    }
    host().port().ifPresent(number -> login.put("port", Integer.toString(number)));
    return login;
  }

  public boolean hasSeveralHosts() {
    return hosts.size() > 1;
  }

  /** The host of a URL that has only one. */
  Host host() {
    if (hasSeveralHosts()) {
      throw new IllegalStateException("no host of " + this + " has been chosen");
    }
    return hosts.get(0);
  }

  /** Whether its database is a pattern such as {@code tenant_*}. */
  public boolean isPattern() {
    return database.orElse("").contains("*");
  }

  public ServerUrl withDatabase(String name) {
    return new ServerUrl(scheme, user, password, hosts, Optional.of(name), parameters, environment);
  }

  ServerUrl withoutDatabase() {
    return new ServerUrl(scheme, user, password, hosts, Optional.empty(), parameters, environment);
  }

  ServerUrl on(Host host) {
    return new ServerUrl(scheme, user, password, List.of(host), database, parameters, environment);
  }

  /** This URL as that of an environment, which may name the user in a line of its own. */
  ServerUrl from(String environment, Optional<String> itsUser) {
    return new ServerUrl(
        scheme,
        user.or(() -> itsUser),
        password,
        hosts,
        database,
        parameters,
        Optional.of(environment));
  }

  /** The URL without its password, and with no parameter but a socket. */
  @Override
  public String toString() {
    return scheme
        + "://"
        + user.map(name -> name + "@").orElse("")
        + hosts.stream().map(Host::toString).collect(joining(","))
        + "/"
        + database.orElse("")
        + UnixSocket.inUrl(this).map(socket -> "?socket=" + socket.value()).orElse("");
  }
}
