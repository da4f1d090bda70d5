package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.cli.internal.connect.SslMode.DISABLED;
import static dev.schemadiff.cli.internal.connect.SslMode.REQUIRED;
import static dev.schemadiff.cli.internal.connect.SslMode.VERIFY_CA;
import static dev.schemadiff.cli.internal.connect.SslMode.VERIFY_FULL;
import static dev.schemadiff.cli.internal.connect.SslMode.VERIFY_IDENTITY;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What the TLS options of the MySQL and MariaDB clients, and of the drivers for Java, Go, Python
 * and Node, ask for. People paste their application's URL, so any of them can turn up. One that
 * seems to be about TLS and is not known here is an error.
 */
final class TlsSpellings {
  static final Set<String> AUTHORITY_FILES = Set.of("sslca", "sslrootcert", "serversslcert");
  static final String AUTHORITY_FOLDER = "sslcapath";
  static final Set<String> TRUST_STORES = Set.of("truststore", "trustcertificatekeystoreurl");
  static final Set<String> TRUST_STORE_PASSWORDS =
      Set.of("truststorepassword", "trustcertificatekeystorepassword");
  static final Set<String> VERSIONS =
      Set.of("tlsversion", "tlsversions", "enabledtlsprotocols", "enabledsslprotocolsuites");

  static final String CLIENT_CERTIFICATE = "sslcert";
  static final String CLIENT_KEY = "sslkey";
  static final Set<String> KEY_STORES =
      Set.of("sslidentity", "keystore", "clientcertificatekeystoreurl");
  static final Set<String> KEY_STORE_PASSWORDS =
      Set.of(
          "keystorepassword", "clientcertificatekeystorepassword", "sslpassword", "sslpassphrase");

  /** These only say how to open a file that another option names. */
  private static final Pattern FILE_DETAILS =
      Pattern.compile(
          "(trust|key|(trust|client)certificatekey)store(type|password)|sslpass(word|phrase)");

  private static final Pattern TLS_WORD =
      Pattern.compile(
          "(?i)ssl|tls|cert|x509|cipher|encrypt|verif|trust|key-?store|unauthorized|fingerprint"
              + "|secure(?![-_]auth)");

  private final ServerUrl url;

  TlsSpellings(ServerUrl url) {
    this.url = url;
  }

  /** The words of the name are parted first, so that {@code compressLevel} has no "ssl" in it. */
  static boolean seemsAboutTls(String name) {
    return TLS_WORD.matcher(name.replaceAll("(?<=[a-z])(?=[A-Z])", "-")).find();
  }

  /** Whether an option names the certificates to trust. */
  boolean namesAuthorities(ClientOption option) {
    // To Prisma, sslcert is the server's authority. With a key beside it, it is the client's own.
    boolean prismas =
        option.name().equals("sslcert") && ClientOption.last(url.parameters(), "sslkey").isEmpty();
    boolean named =
        AUTHORITY_FILES.contains(option.key())
            || option.key().equals(AUTHORITY_FOLDER)
            || TRUST_STORES.contains(option.key());
    return named || prismas;
  }

  boolean namesClientCertificate(ClientOption option) {
    boolean isPem = option.key().equals(CLIENT_CERTIFICATE) || option.key().equals(CLIENT_KEY);
    return (isPem || KEY_STORES.contains(option.key())) && !namesAuthorities(option);
  }

  /** The mode that an option asks for, if it asks for one. */
  Optional<SslMode> mode(ClientOption option) {
    if (namesAuthorities(option)) {
      return Optional.of(VERIFY_CA);
    }
    if (namesClientCertificate(option)) {
      return Optional.of(REQUIRED);
    }
    return switch (option.key()) {
      case "sslmode" -> Optional.of(named(option));
      case "ssl" -> Optional.of(isOn(option) ? REQUIRED : DISABLED);
      case "usessl" -> Optional.of(isOn(option) ? meaningOfUseSsl() : DISABLED);
      // To Go's driver, tls=true is full verification, and tls=skip-verify is none.
      case "tls" ->
          SslMode.parse(option.value())
              .or(() -> Optional.of(isOn(option) ? VERIFY_IDENTITY : DISABLED));
      case "sslaccept" ->
          Optional.of(
              ClientOption.plain(option.value()).equals("acceptinvalidcerts")
                  ? REQUIRED
                  : VERIFY_IDENTITY);
      case "ssldisabled" -> when(isOn(option), DISABLED);
      case "requiressl" -> when(isOn(option), REQUIRED);
      case "verifyservercertificate", "sslverifycert" -> when(isOn(option), VERIFY_CA);
      case "sslverifyservercert" -> when(isOn(option), VERIFY_FULL);
      case "sslverifyidentity", "sslcheckhostname" -> when(isOn(option), VERIFY_IDENTITY);
      case "trustservercertificate", "disablesslhostnameverification" ->
          when(!isOn(option), VERIFY_FULL);
      default -> {
        requireHarmless(option);
        yield Optional.empty();
      }
    };
  }

  /** MySQL's JDBC driver takes it to mean encryption, and MariaDB's to mean verification too. */
  private SslMode meaningOfUseSsl() {
    if (!url.scheme().equals("jdbc:mariadb") || urlTurnsOn("trustservercertificate")) {
      return REQUIRED;
    }
    return urlTurnsOn("disablesslhostnameverification") ? VERIFY_CA : VERIFY_FULL;
  }

  private boolean urlTurnsOn(String key) {
    return ClientOption.last(url.parameters(), key).filter(this::isOn).isPresent();
  }

  private void requireHarmless(ClientOption option) {
    boolean known = VERSIONS.contains(option.key()) || FILE_DETAILS.matcher(option.key()).matches();
    if (!known && seemsAboutTls(option.name())) {
      throw Messages.error(
          Code.INVALID_SETTING,
          url,
          option
              + " is about TLS, and schemadiff cannot honour it; leave it out, and say what is"
              + " needed with --ssl-mode and --ssl-ca");
    }
  }

  private SslMode named(ClientOption option) {
    return SslMode.parse(option.value())
        .orElseThrow(
            () ->
                Messages.error(
                    Code.INVALID_SETTING,
                    url,
                    option + " takes DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY"));
  }

  boolean isOn(ClientOption option) {
    return switch (ClientOption.plain(option.value())) {
      case "true", "1", "yes", "on" -> true;
      case "false", "0", "no", "off" -> false;
      default ->
          throw Messages.error(
              Code.INVALID_SETTING,
              url,
              option + " takes true or false; --ssl-mode and --ssl-ca can say more");
    };
  }

  private static Optional<SslMode> when(boolean asked, SslMode mode) {
    return asked ? Optional.of(mode) : Optional.empty();
  }
}
