package dev.schemadiff.cli.internal.connect;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The encryption and verification that one connection must have. The strictest request counts,
 * wherever it stands: {@code useSSL=false} in a URL does not undo {@code --ssl-mode REQUIRED}. Only
 * {@code --ssl-mode} on the command line can ask for less than a file does, and then with a
 * warning.
 */
final class Tls {
  private static final String COMMAND_LINE = "the command line";

  private final Flags flags;
  private final TlsSpellings spellings;

  /** From the URL, the flags and the option file, in that order. */
  private final List<List<ClientOption>> places;

  private final Map<ClientOption, SslMode> requests = new LinkedHashMap<>();
  private final SslMode mode;

  Tls(ServerUrl url, Flags flags, List<ClientOption> optionFile) {
    this.flags = flags;
    spellings = new TlsSpellings(url);
    places =
        Stream.of(url.parameters(), ofFlags(flags), optionFile)
            .map(place -> place.stream().filter(option -> !namesNothing(option)).toList())
            .toList();
    boolean flagOverrides =
        flags.single("--ssl-mode").filter(flag -> !flag.isFromFile()).isPresent();
    Map<ClientOption, SslMode> overridden = new LinkedHashMap<>();
    for (ClientOption option : options().toList()) {
      boolean inFile = !url.parameters().contains(option) && !option.place().equals(COMMAND_LINE);
      spellings
          .mode(option)
          .ifPresent(asked -> (flagOverrides && inFile ? overridden : requests).put(option, asked));
    }
    SslMode strictest = requests.values().stream().reduce(SslMode::and).orElse(SslMode.PREFERRED);
    mode =
        strictest.verifies() && !authorities().isEmpty()
            ? strictest.and(SslMode.VERIFY_CA)
            : strictest;
    overridden.forEach(
        (option, asked) -> {
          if (asked.requiresTls() && mode.and(asked) != mode) {
            flags.warn(
                Code.UNUSED_SETTING,
                url,
                "--ssl-mode overrides " + option + ", which asks for more");
          }
        });
  }

  private static List<ClientOption> ofFlags(Flags flags) {
    List<ClientOption> options = new ArrayList<>();
    flags
        .single("--ssl-mode")
        .ifPresent(flag -> options.add(new ClientOption("--ssl-mode", flag.value(), place(flag))));
    for (String name : List.of("--ssl-ca", "--ssl-cert", "--ssl-key")) {
      flags
          .single(name)
          .ifPresent(
              flag ->
                  options.add(
                      new ClientOption(
                          name,
                          flag.value().isEmpty()
                              ? ""
                              : flags.path(name).orElseThrow().toAbsolutePath().toString(),
                          place(flag))));
    }
    return options;
  }

  private static String place(Setting flag) {
    return flag.isFromFile() ? flag.origin() : COMMAND_LINE;
  }

  /** Templates of option files have lines such as {@code ssl-cipher=}, which set nothing. */
  private static boolean namesNothing(ClientOption option) {
    return option.value().isEmpty() && option.key().matches("ssl(cert|key|cipher|crl(path)?)");
  }

  SslMode mode() {
    return mode;
  }

  /** The options that rule out a connection in clear, for an error. */
  String askers() {
    return requests.entrySet().stream()
        .filter(request -> request.getValue().requiresTls())
        .map(request -> request.getKey().toString())
        .collect(joining(" and "));
  }

  /** The TLS versions that may be used, if they are limited. */
  Optional<String> versions() {
    return first(TlsSpellings.VERSIONS).map(list -> list.replace(" ", ""));
  }

  /** Sets the driver's properties for TLS. */
  void configure(Properties driver) {
    driver.setProperty("sslMode", mode.driversName);
    versions().ifPresent(list -> driver.setProperty("enabledSslProtocolSuites", list));
    if (mode == SslMode.VERIFY_CA || mode == SslMode.VERIFY_IDENTITY) {
      driver.setProperty("serverSslCert", trusted());
    }
  }

  /**
   * Sets the driver's properties for a connection in clear. There, caching_sha2_password encrypts
   * the password with the server's RSA key, which is taken on trust unless an option says not to.
   */
  void configureRsaKey(Properties driver) {
    first(Set.of("serverpublickeypath", "serverrsapublickeyfile"))
        .ifPresent(file -> driver.setProperty("serverRsaPublicKeyFile", path(file).toString()));
    boolean forbidden =
        options()
            .filter(option -> option.key().matches("allowpublickeyretrieval|getserverpublickey"))
            .anyMatch(option -> !spellings.isOn(option));
    driver.setProperty("allowPublicKeyRetrieval", Boolean.toString(!forbidden));
  }

  Optional<ClientCertificate> clientCertificate() {
    return certificate().filter(option -> mode.requiresTls()).map(this::load);
  }

  private ClientCertificate load(ClientOption option) {
    Optional<String> password = first(TlsSpellings.KEY_STORE_PASSWORDS);
    if (!TlsSpellings.KEY_STORES.contains(option.key())) {
      return ClientCertificate.ofPem(
          option, path(option.value()), path(keyOf(option).value()), password);
    }
    String keyPassword = first(Set.of("keypassword")).or(() -> password).orElse("");
    return ClientCertificate.ofStore(
        option, path(option.value()), password.orElse(""), keyPassword);
  }

  /** The first option that names the client's certificate, or else a key that may come with one. */
  private Optional<ClientOption> certificate() {
    return options()
        .filter(spellings::namesClientCertificate)
        .min(Comparator.comparing(option -> option.key().equals(TlsSpellings.CLIENT_KEY)));
  }

  /**
   * The key is in the certificate's own file unless one is named in the same place or an earlier
   * one. A key in a later place, such as the option file, is that of another certificate.
   */
  private ClientOption keyOf(ClientOption certificate) {
    for (List<ClientOption> place : places) {
      Optional<ClientOption> key = ClientOption.last(place, TlsSpellings.CLIENT_KEY);
      if (key.isPresent() || place.contains(certificate)) {
        return key.orElse(certificate);
      }
    }
    return certificate;
  }

  /** The same under the names of the mysql client's options, which take only PEM files. */
  Map<String, String> clientOptions() {
    Map<String, String> client = new LinkedHashMap<>();
    if (!mode.requiresTls()) {
      return client;
    }
    client.put("ssl-mode", (mode == SslMode.VERIFY_FULL ? SslMode.VERIFY_IDENTITY : mode).name());
    for (ClientOption option : authorities()) {
      client.put(
          option.key().equals(TlsSpellings.AUTHORITY_FOLDER) ? "ssl-capath" : "ssl-ca",
          pemFile(option));
    }
    certificate()
        .ifPresent(
            option -> {
              client.put("ssl-cert", pemFile(option));
              client.put("ssl-key", pemFile(keyOf(option)));
            });
    return client;
  }

  private String pemFile(ClientOption option) {
    if (TlsSpellings.TRUST_STORES.contains(option.key())
        || TlsSpellings.KEY_STORES.contains(option.key())) {
      throw Messages.error(
          Code.INVALID_SETTING,
          option
              + " names a store that only Java reads; give PEM files with --ssl-ca, --ssl-cert and"
              + " --ssl-key");
    }
    return path(option.value()).toAbsolutePath().toString();
  }

  private String trusted() {
    Optional<String> password = first(TlsSpellings.TRUST_STORE_PASSWORDS);
    return authorities().isEmpty()
        ? Authorities.ofJava()
        : authorities().stream()
            .map(option -> Authorities.named(option, path(option.value()), password))
            .collect(joining());
  }

  /** Those of the first place that names any. */
  private List<ClientOption> authorities() {
    return places.stream()
        .map(place -> place.stream().filter(spellings::namesAuthorities).toList())
        .filter(named -> !named.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** MySQL's JDBC driver names a file by a URL: {@code file:/etc/ca.jks} or {@code file:ca.jks}. */
  private Path path(String value) {
    return flags.resolve(value.replaceFirst("^file:(//(?=/))?", ""));
  }

  private Optional<String> first(Set<String> keys) {
    return options()
        .filter(option -> keys.contains(option.key()))
        .map(ClientOption::value)
        .findFirst();
  }

  private Stream<ClientOption> options() {
    return places.stream().flatMap(List::stream);
  }
}
