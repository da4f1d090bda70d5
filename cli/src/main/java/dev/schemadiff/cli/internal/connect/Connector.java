package dev.schemadiff.cli.internal.connect;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.cli.internal.terminal.CommandSyntax;
import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.model.internal.live.Queries;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateExpiredException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/**
 * Opens connections to URLs of one host. For the host and the account, what a URL says comes first,
 * then the flags, then the lines of its environment, then the option file, then the environment
 * variables. {@link Tls} has a rule of its own.
 */
public final class Connector {
  private static final int DEFAULT_PORT = 3306;
  private static final int ACCESS_DENIED = 1045;
  private static final Map<String, String> VARIABLES =
      Map.of(
          "password", "MYSQL_PWD",
          "host", "MYSQL_HOST",
          "port", "MYSQL_TCP_PORT",
          "socket", "MYSQL_UNIX_PORT");

  private final Flags flags;
  private final List<ClientOption> optionFile;

  /** From the environment variables and the option file. The last with a name counts. */
  private final List<ClientOption> defaults = new ArrayList<>();

  /** From the prompt or the project's file. It comes before the command's. */
  private final Optional<String> givenPassword;

  private final Optional<PasswordCommand> passwordCommand;
  private final int connectSeconds;
  private final int readSeconds;

  public static void addOptions(CommandSyntax spec) {
    Flags.addValue(
        spec,
        "--defaults-file",
        "FILE",
        "Take credentials from this option file, not from ~/.my.cnf.");
    Flags.addSwitch(spec, "-p", "--ask-password", "Ask for the password.");
    Flags.addValue(
        spec,
        PasswordCommand.FLAG,
        "COMMAND",
        "Take the password or token from this command's output. Default: "
            + PasswordCommand.VARIABLE
            + ".");
    Flags.addValue(
        spec,
        "--ssl-mode",
        "MODE",
        "DISABLED, PREFERRED (the default), REQUIRED, VERIFY_CA or VERIFY_IDENTITY.");
    Flags.addValue(spec, "--ssl-ca", "FILE", "The only authorities to trust. Implies VERIFY_CA.");
    Flags.addValue(spec, "--ssl-cert", "FILE", "The client's certificate. Implies REQUIRED.");
    Flags.addValue(spec, "--ssl-key", "FILE", "Its private key, if that is not in the same file.");
    Flags.addValue(spec, "--connect-timeout", "SECONDS", "Default: 10.");
    Flags.addValue(
        spec, "--read-timeout", "SECONDS", "The longest wait for one answer. Default: 60.");
  }

  Connector(
      Flags flags,
      Console console,
      Optional<String> typedPassword,
      Optional<String> storedPassword) {
    this.flags = flags;
    VARIABLES.forEach(
        (option, variable) ->
            Optional.ofNullable(console.environment().get(variable))
                .ifPresent(value -> defaults.add(new ClientOption(option, value, "$" + variable))));
    Path own =
        Path.of(
            console.environment().getOrDefault("HOME", System.getProperty("user.home")), ".my.cnf");
    optionFile =
        flags
            .path("--defaults-file")
            .or(() -> Optional.of(own).filter(Files::isReadable))
            .map(OptionFile::read)
            .orElse(List.of());
    defaults.addAll(optionFile);
    connectSeconds = flags.number("--connect-timeout", 10);
    readSeconds = flags.number("--read-timeout", 60);
    boolean hasFlag = flags.isTyped(PasswordCommand.FLAG);
    givenPassword = typedPassword.or(() -> storedPassword.filter(password -> !hasFlag));
    passwordCommand =
        (hasFlag
                ? flags.value(PasswordCommand.FLAG)
                : Optional.ofNullable(console.environment().get(PasswordCommand.VARIABLE)))
            .filter(command -> !command.isBlank())
            .map(
                command ->
                    new PasswordCommand(
                        command,
                        hasFlag ? PasswordCommand.FLAG : PasswordCommand.VARIABLE,
                        console));
    System.setProperty("mariadb.logging.disable", "true");
  }

  /** A connection without a current database, in which each statement commits. */
  Connection open(ServerUrl url) {
    Tls tls = new Tls(url, flags, optionFile);
    try {
      Connection connection = logIn(url, tls);
      try {
        // With autocommit=0 from the server's configuration or its init_connect, a SELECT would
        // keep its metadata locks, and DDL on another connection would wait for them.
        new Queries(connection).execute("SET autocommit = 1");

        return connection;
      } catch (SQLException | RuntimeException e) {
        connection.close();
        throw e;
      }
    } catch (SQLException e) {
      throw Messages.error(Code.CONNECTION, url, explain(e, url, tls));
    }
  }

  /** The name of the mode that a connection must have, if that rules out one in clear. */
  Optional<String> requiredSslMode(ServerUrl url) {
    return Optional.of(new Tls(url, flags, optionFile).mode())
        .filter(SslMode::requiresTls)
        .map(SslMode::name);
  }

  /** A token that was kept from an earlier connection may have expired. */
  private Connection logIn(ServerUrl url, Tls tls) throws SQLException {
    Optional<PasswordCommand.Answer> kept =
        commandFor(url).flatMap(command -> command.kept(login(url)));
    try {
      return connect(url, tls);
    } catch (SQLException e) {
      if (e.getErrorCode() != ACCESS_DENIED || kept.isEmpty()) {
        throw e;
      }
      passwordCommand.orElseThrow().forget(login(url), kept.get());
      return connect(url, tls);
    }
  }

  private Connection connect(ServerUrl url, Tls tls) throws SQLException {
    Properties properties = new Properties();
    properties.setProperty("connectTimeout", Long.toString(1000L * connectSeconds));
    properties.setProperty("socketTimeout", Long.toString(1000L * readSeconds));
    properties.setProperty("allowLocalInfile", "false");
    properties.setProperty("user", user(url));
    password(url).ifPresent(password -> properties.setProperty("password", password));
    tls.configure(properties);
    tls.configureRsaKey(properties);
    socket(url).ifPresent(path -> useSocket(path, tls, properties));
    try (ClientCertificate certificate = tls.clientCertificate().orElse(null)) {
      if (certificate != null) {
        certificate.configure(properties);
      }
      return connect(url, properties);
    } catch (SQLException e) {
      // An old server may offer only TLS versions that Java has turned off. If the versions are
      // limited on purpose, going without TLS is no answer to that.
      boolean handshakeMayFail = tls.versions().isEmpty() && causedBy(e, SSLException.class);
      if (tls.mode() != SslMode.PREFERRED || !(serverLacksTls(e) || handshakeMayFail)) {
        throw e;
      }
      properties.setProperty("sslMode", SslMode.DISABLED.driversName);
      return connect(url, properties);
    }
  }

  /**
   * As the mysql client does, this encrypts on a socket only if that is required. Otherwise {@code
   * localSocket} tells the driver that caching_sha2_password takes the password as it is.
   */
  private static void useSocket(Path socket, Tls tls, Properties driver) {
    driver.setProperty("socketFactory", UnixSocketFactory.class.getName());
    driver.setProperty(UnixSocketFactory.PATH, socket.toString());
    if (!tls.mode().requiresTls()) {
      driver.setProperty("sslMode", SslMode.DISABLED.driversName);
      driver.setProperty("localSocket", socket.toString());
    }
  }

  private Optional<Path> socket(ServerUrl url) {
    return UnixSocket.meant(url, host(url), defaults, flags)
        .map(socket -> flags.resolve(socket.value()));
  }

  private Connection connect(ServerUrl url, Properties properties) throws SQLException {
    return requireNonNull(
        new org.mariadb.jdbc.Driver().connect("jdbc:mariadb://" + address(url) + "/", properties));
  }

  /** All that another program needs to connect in the same way. */
  Map<String, String> clientOptions(ServerUrl url) {
    Map<String, String> options = new TreeMap<>(login(url));
    password(url).ifPresent(password -> options.put("password", password));
    options.putAll(new Tls(url, flags, optionFile).clientOptions());
    return options;
  }

  private Map<String, String> login(ServerUrl url) {
    return socket(url)
        .map(path -> Map.of("user", user(url), "host", "localhost", "socket", path.toString()))
        .orElseGet(() -> Map.of("user", user(url), "host", host(url), "port", port(url)));
  }

  private Optional<String> password(ServerUrl url) {
    return commandFor(url)
        .map(command -> command.password(login(url)))
        .or(url::password)
        .or(() -> givenPassword)
        .or(() -> byDefault("password"));
  }

  private Optional<PasswordCommand> commandFor(ServerUrl url) {
    return passwordCommand.filter(command -> url.password().isEmpty() && givenPassword.isEmpty());
  }

  private String user(ServerUrl url) {
    return url.user().or(() -> byDefault("user")).orElse(System.getProperty("user.name"));
  }

  private String port(ServerUrl url) {
    return url.host().port().isPresent()
        ? Integer.toString(url.host().port().getAsInt())
        : byDefault("port").orElse(Integer.toString(DEFAULT_PORT));
  }

  private Optional<String> byDefault(String key) {
    return ClientOption.last(defaults, key).map(ClientOption::value);
  }

  private String host(ServerUrl url) {
    return url.host().name().isEmpty() ? byDefault("host").orElse("localhost") : url.host().name();
  }

  private String address(ServerUrl url) {
    return host(url) + ":" + port(url);
  }

  private String explain(SQLException e, ServerUrl url, Tls tls) {
    Optional<Path> socket = socket(url);
    // The driver puts what a socket factory has thrown inside an error about the factory.
    if (socket.isPresent() && String.valueOf(e.getMessage()).contains("socketFactory")) {
      return "the socket %s cannot be opened: %s"
          .formatted(
              socket.get(), causes(e).reduce((outer, inner) -> inner).orElseThrow().getMessage());
    }
    if (causedBy(e, UnknownHostException.class)) {
      return "the host is unknown";
    }
    if (causedBy(e, ConnectException.class)) {
      return "the connection to " + address(url) + " was refused";
    }
    if (causedBy(e, SocketTimeoutException.class)) {
      return "the server did not answer within " + connectSeconds + " s";
    }
    String message = Queries.message(e).lines().findFirst().orElse("");
    if (message.contains("clear-text password plugin requires TLS")) {
      return "the account needs its password or token in clear, which is sent only under TLS; turn"
          + " TLS on, with --ssl-ca or --ssl-mode REQUIRED";
    }
    String asked = tls.askers().isEmpty() ? "" : " (asked for by " + tls.askers() + ")";
    return tlsFailure(e, message, url).map(why -> "TLS failed: " + why + asked).orElse(message);
  }

  /** The driver tells these failures apart only in the text of its messages. */
  private Optional<String> tlsFailure(SQLException e, String message, ServerUrl url) {
    if (serverLacksTls(e)) {
      return Optional.of("the server does not offer TLS");
    }
    if (causedBy(e, CertificateExpiredException.class)) {
      return Optional.of("the server's certificate has expired");
    }
    if (message.matches(".*(Self signed|PKIX path building|trust anchors).*")) {
      return Optional.of(
          "no trusted authority has signed the server's certificate; --ssl-ca names the one to"
              + " trust");
    }
    if (message.contains("hostname verification")) {
      return Optional.of(
          "the server's certificate is not for the host " + host(url) + "; use a name that it has");
    }
    return causedBy(e, SSLException.class) ? Optional.of(message) : Optional.empty();
  }

  private static boolean serverLacksTls(SQLException e) {
    return String.valueOf(e.getMessage()).contains("ssl not enabled in the server");
  }

  private static boolean causedBy(Throwable failure, Class<? extends Throwable> type) {
    return causes(failure).anyMatch(type::isInstance);
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }
}
