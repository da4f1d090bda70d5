package dev.schemadiff.samples.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes.Result;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.ServerProcess;
import dev.schemadiff.samples.server.Servers;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A connection is as safe as anything asks for, reaches the server that is meant, and does not
 * depend on that server's settings.
 *
 * <p>A request is written as a URL's parameters ({@code ?ssl=true}), as flags ({@code --ssl-ca
 * right.pem}), as lines of an option file with semicolons between them, or as several of these with
 * {@code +} between them. The account has a password, by which MariaDB's driver would trust any
 * certificate of MariaDB 11.8.
 */
class ConnectingTest {
  private static final String CERTIFIED_HOST = "localhost";
  private static final String OTHER_HOST = "127.0.0.1";
  private static final String LOGIN = "reader:s3cret";
  private static final String NO_TLS = "TLS failed: the server does not offer TLS";
  private static final String UNTRUSTED = "TLS failed: no trusted authority";
  private static final String WRONG_HOST = "certificate is not for the host 127.0.0.1";

  @TempDir static Path folder;

  @BeforeAll
  static void writeCertificates() throws IOException, GeneralSecurityException {
    Certificates.write(folder);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTokenIsSentInClearOnlyUnderTls(boolean hasTls)
      throws IOException, GeneralSecurityException {
    try (CleartextServer server = new CleartextServer(folder, hasTls)) {
      String token = "s3cret" + "&Signature=0123456789".repeat(60);
      Result result =
          Tool.runIn(folder, "show", server.url(), "--password-command", "echo '" + token + "'");
      assertFails(result, hasTls ? "Access denied" : "sent only under TLS");
      assertThat(server.received()).isEqualTo(hasTls ? List.of(token) : List.of());
    }
  }

  @Nested
  class OnMySql extends OnTwoServers {
    OnMySql() {
      super("mysql-8.4", "--tls-version=");
    }

    @Test
    void cachingSha2TakesOnlyThePublicKeyThatIsNamed() {
      String keys = plain.server().column("SELECT @@datadir").get(0) + "public_key.pem";
      String others = secure.server().column("SELECT @@datadir").get(0) + "public_key.pem";
      // The server needs no key for an account that it has in its cache.
      plain.server().execute("FLUSH PRIVILEGES");
      assertFails(show(plain, OTHER_HOST, "server-public-key-path=" + others), "Access denied");
      assertFails(show(plain, OTHER_HOST, "?allowPublicKeyRetrieval=false"), "RSA public key");
      assertConnects(show(plain, OTHER_HOST, "?serverRSAPublicKeyFile=" + keys));
      plain.server().execute("FLUSH PRIVILEGES");
      assertConnects(show(plain, OTHER_HOST, ""));
    }
  }

  @Nested
  class OnMariaDb extends OnTwoServers {
    OnMariaDb() {
      super("mariadb-11", "--skip-ssl");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parsec", "ed25519"})
    void anAccountMayUseAPlugin(String plugin) {
      for (ServerProcess process : List.of(plain, secure)) {
        Server server = process.server();
        String account = plugin + "@'127.0.0.1'";
        server.execute(
            "INSTALL SONAME 'auth_" + plugin + "'",
            "CREATE USER " + account + " IDENTIFIED VIA " + plugin + " USING PASSWORD('s3cret')",
            "GRANT SELECT ON *.* TO " + account);
        assertThat(Tool.runIn(folder, "show", server.url(plugin + ":s3cret", "tested")).orThrow())
            .contains("CREATE TABLE `t`");
        assertFails(
            Tool.runIn(folder, "show", server.url(plugin + ":other", "tested")), "Access denied");
      }
    }
  }

  @TestInstance(TestInstance.Lifecycle.PER_CLASS)
  abstract static class OnTwoServers {
    private final String flavor;
    private final String withoutTls;
    private final List<ServerProcess> started = new ArrayList<>();
    ServerProcess secure;
    ServerProcess plain;

    OnTwoServers(String flavor, String withoutTls) {
      this.flavor = flavor;
      this.withoutTls = withoutTls;
    }

    @BeforeAll
    void startServers() {
      plain = start(withoutTls);
      secure =
          start(
              "--loose-ssl",
              "--tls-version=TLSv1.3",
              "--ssl-ca=" + folder.resolve("right.pem"),
              "--ssl-cert=" + folder.resolve("server.pem"),
              "--ssl-key=" + folder.resolve("server.key"));
    }

    private ServerProcess start(String... options) {
      ServerProcess process = Servers.start(flavor, options);
      started.add(process);
      process.server().execute("CREATE TABLE t (a INT)");
      process.server().account("reader", "s3cret", "ALL ON *.*");
      return process;
    }

    @AfterAll
    void stopServers() {
      started.forEach(ServerProcess::close);
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "",
          "--ssl-mode PREFERRED",
          "?useSSL=false&verifyServerCertificate=false&requireSSL=false",
          "?tls=preferred",
          "?serverTimezone=UTC&socketTimeout=5&compressLevel=1&allowPublicKeyRetrieval=true",
          "ssl; skip-ssl",
          "ssl-mode=REQUIRED; [schemadiff]; ssl_mode=DISABLED",
          "secure-auth; password; ssl-cipher=; [mysqld]; ssl-ca=wrong.pem"
        })
    void whatAsksForNothingConnectsToBoth(String request) {
      assertConnects(show(plain, OTHER_HOST, request));
      assertConnects(show(secure, OTHER_HOST, request));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "--ssl-mode REQUIRED",
          "?requireSSL=true",
          "?useSsl=1",
          "?useSSL=yes&verifyServerCertificate=false",
          "?ssl=true",
          "?ssl",
          "?sslmode=require",
          "?ssl%2Dmode=required",
          "?sslMode=trust",
          "?tls=skip-verify",
          "?sslaccept=accept_invalid_certs",
          "?sslMode=REQUIRED&sslmode=DISABLED",
          "?useSSL=false + --ssl-mode REQUIRED",
          "?useSSL=false + ssl",
          "?ssl=true + --ssl-mode DISABLED",
          "ssl",
          "SSL = ON # always",
          "loose-enable-ssl",
          "[mariadb-client]; ssl_mode='required'"
        })
    void encryptionIsRequired(String request) {
      assertFails(show(plain, OTHER_HOST, request), NO_TLS);
      assertConnects(show(secure, OTHER_HOST, request));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "--ssl-mode VERIFY_CA",
          "?verifyServerCertificate=true",
          "?useSSL=true&verifyServerCertificate=1",
          "?sslMode=verify-ca",
          "?ssl_verify_cert=True",
          "?ssl=true + ssl-mode=VERIFY_CA"
        })
    void theAuthorityIsVerified(String request) {
      assertFails(show(plain, CERTIFIED_HOST, request), NO_TLS);
      assertFails(show(secure, CERTIFIED_HOST, request), UNTRUSTED);
      assertFails(show(secure, CERTIFIED_HOST, request + " + --ssl-ca wrong.pem"), UNTRUSTED);
      assertConnects(show(secure, OTHER_HOST, request + " + --ssl-ca right.pem"));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "--ssl-mode VERIFY_IDENTITY",
          "?tls=true",
          "?sslaccept=strict",
          "?ssl_verify_identity=true",
          "?verifyServerCertificate=true + ssl-verify-server-cert"
        })
    void theAuthorityAndTheHostAreVerified(String request) {
      assertFails(show(secure, CERTIFIED_HOST, request), UNTRUSTED);
      assertHostIsVerified(request);
    }

    /** With no authority named, MariaDB's own clients take a password as proof of the server. */
    @ParameterizedTest
    @ValueSource(strings = {"ssl-verify-server-cert", "?sslMode=verify-full"})
    void mariaDbsSpellingsVerifyAsItsClientsDo(String request) {
      Result unnamed = show(secure, CERTIFIED_HOST, request);
      if (secure.server().isMariaDb()) {
        assertConnects(unnamed);
      } else {
        assertFails(unnamed, UNTRUSTED);
      }
      assertHostIsVerified(request);
    }

    private void assertHostIsVerified(String request) {
      assertFails(show(plain, CERTIFIED_HOST, request), NO_TLS);
      assertFails(show(secure, CERTIFIED_HOST, request + " + --ssl-ca wrong.pem"), UNTRUSTED);
      assertFails(show(secure, OTHER_HOST, request + " + --ssl-ca right.pem"), WRONG_HOST);
      assertConnects(show(secure, CERTIFIED_HOST, request + " + --ssl-ca right.pem"));
    }

    @Test
    void useSslMeansWhatItDoesToTheDriverThatTheUrlNames() {
      String rest = "://127.0.0.1:" + secure.server().port() + "/tested?user=root&useSSL=true";
      assertConnects(Tool.runIn(folder, "show", "jdbc:mysql" + rest));
      assertFails(Tool.runIn(folder, "show", "jdbc:mariadb" + rest), UNTRUSTED);
      assertConnects(
          Tool.runIn(folder, "show", "jdbc:mariadb" + rest + "&trustServerCertificate=true"));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "--ssl-ca CA.pem",
          "--ssl-ca CA.pem --ssl-mode REQUIRED",
          "?serverSslCert=CA.pem",
          "?ssl_ca=CA.pem",
          "?sslcert=CA.pem",
          "?trustStore=CA.jks",
          "?trustCertificateKeyStoreUrl=file:CA.jks&trustCertificateKeyStorePassword="
              + Certificates.STORE_PASSWORD,
          "ssl-ca=CA.pem",
          "ssl-ca=CA.pem + --ssl-mode VERIFY_CA",
          "ssl-capath=CA"
        })
    void namingAnAuthorityAsksForIt(String request) {
      assertConnects(
          show(secure, OTHER_HOST, request.replace("CA.", "right.").replace("=CA", "=right")));
      String wrong = request.replace("CA.", "wrong.").replace("=CA", "=wrong");
      assertFails(show(secure, CERTIFIED_HOST, wrong), UNTRUSTED);
      assertFails(show(plain, CERTIFIED_HOST, wrong), NO_TLS);
    }

    @Test
    void tlsVersionsAreLimited() {
      assertConnects(show(secure, OTHER_HOST, "?enabledTLSProtocols=TLSv1.2,TLSv1.3&ssl=true"));
      assertFails(show(secure, OTHER_HOST, "tls-version=TLSv1.2"), "TLS failed");
    }

    @Test
    void theDefaultEncryptsAndDisabledDoesNot() {
      Server server = secure.server();
      server.execute(
          "CREATE USER tls@'127.0.0.1' REQUIRE SSL", "GRANT ALL ON *.* TO tls@'127.0.0.1'");
      String url = server.url("tls", "tested");
      assertConnects(Tool.runIn(folder, "show", url));
      assertFails(Tool.runIn(folder, "show", "--ssl-mode", "DISABLED", url), "Access denied");
    }

    @Test
    void theFlagMayAskForLessThanAFileButNotInSilence() {
      Result result = show(plain, OTHER_HOST, "ssl-ca=right.pem + --ssl-mode DISABLED");
      assertThat(result.orThrow()).contains("CREATE TABLE `t`");
      assertThat(result.err()).contains("--ssl-mode overrides `ssl-ca` in ", "client.cnf:2");
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "--ssl-cert client.pem --ssl-key client.key",
          "--ssl-cert client.pem --ssl-key client-rsa.key --ssl-ca right.pem",
          "--ssl-cert client-both.pem + ssl-cert=server.pem; ssl-key=server.key",
          "ssl-cert=client.pem; ssl-key=client.key",
          "?sslcert=client.pem&sslkey=client.key",
          "?keyStore=client.p12&keyStorePassword=" + Certificates.STORE_PASSWORD,
          "?clientCertificateKeyStoreUrl=file:client.p12&clientCertificateKeyStorePassword="
              + Certificates.STORE_PASSWORD
        })
    void aClientCertificateIsSent(String request) {
      secure
          .server()
          .execute(
              "CREATE USER IF NOT EXISTS certified@'127.0.0.1' REQUIRE SUBJECT '/CN=client'",
              "GRANT ALL ON *.* TO certified@'127.0.0.1'");
      String url = secure.server().url("certified", "tested");
      assertConnects(run(url, request));
      assertFails(run(url, ""), "Access denied");
      assertFails(show(plain, OTHER_HOST, request), NO_TLS);
    }

    @ParameterizedTest
    @CsvSource(
        delimiter = '|',
        textBlock =
            """
            ?ssl={"rejectUnauthorized":true} | `ssl` in the URL takes true or false
            ?tls=custom                      | `tls` in the URL takes true or false
            ?sslMode=strict                  | `sslMode` in the URL takes DISABLED
            ?encrypt=true                    | `encrypt` in the URL is about TLS
            ?a=1&amp;useSSL=true             | are joined with &
            ?a=1?useSSL=true                 | are joined with &
            ?ssl-ca=me@corp/none.pem         | there is no such file
            ?ssl-ca=server.key               | cannot be read
            ?unix_socket=none.sock           | none.sock cannot be opened
            --ssl-cert client.pem            | it has no private key
            ssl-cert=right.pem; ssl-key=server.key | the key of another certificate
            ssl-cert=client.pem; ssl-key=server.key | it is no RSA key
            ?keyStore=client.p12&keyStorePassword=s3cret | password was incorrect
            ssl-crl=revoked.pem              | client.cnf:2 is about TLS
            ssl-cipher=AES256-SHA            | client.cnf:2 is about TLS
            ssl-fp=ab:cd                     | client.cnf:2 is about TLS
            ssl-mode REQUIRED                | client.cnf:2: error: an option is written name or name=value
            password: s3cret                 | client.cnf:2: error: an option is written name or name=value
            !include client.cnf              | include each other
            """)
    void whatCannotBeHonouredIsAnError(String request, String cause) {
      assertFails(show(secure, OTHER_HOST, request), cause);
    }

    @ParameterizedTest
    @ValueSource(
        strings = {"?socket=", "?unix_socket=", "?localSocket=", "?socketPath=", "socket="})
    void aSocketIsUsed(String option) throws IOException {
      for (ServerProcess process : List.of(plain, secure)) {
        // caching_sha2_password has to check the password in full after this.
        process.server().execute("FLUSH PRIVILEGES");
        assertConnects(
            run(
                "mysql://" + LOGIN + "@localhost/tested",
                option
                    + process.socket()
                    + (option.startsWith("?") ? " + " : "; ")
                    + "port="
                    + Servers.freePort()));
      }
    }

    @Test
    void tlsThatIsRequiredHoldsOnASocketToo() {
      assertConnects(
          show(
              secure,
              CERTIFIED_HOST,
              "?socket=" + secure.socket() + "&sslMode=VERIFY_IDENTITY + --ssl-ca right.pem"));
      assertFails(
          show(secure, CERTIFIED_HOST, "?socket=" + secure.socket() + " + --ssl-ca wrong.pem"),
          UNTRUSTED);
      assertFails(show(secure, CERTIFIED_HOST, "?socket=" + plain.socket() + " + ssl"), NO_TLS);
    }

    @Test
    void aSocketIsNeverIgnoredInSilence() {
      String url = "mysql://" + LOGIN + "@localhost/tested";
      String missing = "port=" + plain.server().port() + "; socket=none.sock";
      assertFails(run(url, missing), "none.sock cannot be opened");
      Result withPort = show(plain, CERTIFIED_HOST, missing);
      assertThat(withPort.orThrow()).contains("CREATE TABLE `t`");
      assertThat(withPort.err()).contains("warning: `socket` in ", "client.cnf:3 is not used");
      // The client would not use the socket for these either.
      assertConnects(run(url, missing + "; protocol=TCP"));
      assertConnects(show(plain, OTHER_HOST, missing));
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "mysql://root@127.0.0.1:DOWN,127.0.0.1:REPLICA,127.0.0.1:PRIMARY/tested",
          "jdbc:mysql:replication://127.0.0.1:REPLICA,127.0.0.1:PRIMARY/tested?user=root",
          "jdbc:mysql://(host=127.0.0.1,port=REPLICA),(host=127.0.0.1,port=PRIMARY)/tested?user=root",
          "jdbc:mariadb:sequential://address=(host=127.0.0.1)(port=REPLICA)(type=primary),address=(host=127.0.0.1)(port=PRIMARY)(type=replica)/tested?user=root"
        })
    void ofSeveralHostsThePrimaryIsUsed(String hosts) throws IOException {
      String url = withPorts(hosts);
      plain.server().execute("CREATE TABLE lagging (a INT)", "SET GLOBAL read_only = 1");
      try {
        Result read = run(url, "");
        assertConnects(read);
        assertThat(read.out()).doesNotContain("lagging");
        List<List<String>> before = databasesCreated(plain);
        assertThat(verifyOn(url).orThrow()).contains("The plan gives");
        assertThat(databasesCreated(plain)).isEqualTo(before);
      } finally {
        plain.server().execute("SET GLOBAL read_only = 0", "DROP TABLE lagging");
      }
    }

    @Test
    void aReplicaIsReadAloudAndNeverWrittenTo() throws IOException {
      String url = withPorts("mysql://root@127.0.0.1:DOWN,127.0.0.1:REPLICA/tested");
      Server replica = plain.server();
      replica.execute("SET GLOBAL read_only = 1");
      try {
        Result read = run(url, "");
        assertThat(read.orThrow()).contains("CREATE TABLE `t`");
        assertThat(read.err()).contains("warning: no host is the primary", "may lag behind");
        assertRefused(verifyOn(url), "is read-only");
      } finally {
        replica.execute("SET GLOBAL read_only = 0");
      }
    }

    @Test
    void aReplicaThatIsNotReadOnlyIsNotWrittenToEither() throws IOException {
      String both = withPorts("mysql://root@127.0.0.1:REPLICA,127.0.0.1:PRIMARY/tested");
      String alone = withPorts("mysql://root@127.0.0.1:DOWN,127.0.0.1:REPLICA/tested");
      assertRefused(verifyOn(both), "several hosts take writes");
      Server replica = plain.server();
      replica.account("rehearser", "s3cret", "ALL ON `schemadiff\\_%`.*");
      String source =
          replica.isMariaDb()
              ? "CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_PORT = "
              : "CHANGE REPLICATION SOURCE TO SOURCE_HOST = '127.0.0.1', SOURCE_PORT = ";
      replica.execute(source + secure.server().port());
      try {
        assertThat(verifyOn(both).orThrow()).contains("The plan gives");
        assertRefused(verifyOn(alone), "replicates from another server");
        assertRefused(
            verifyOn(alone.replace("root", "rehearser:s3cret")), "the primary may be down");
      } finally {
        replica.execute("RESET REPLICA ALL");
      }
    }

    private String withPorts(String url) throws IOException {
      return url.replace("DOWN", Integer.toString(Servers.freePort()))
          .replace("REPLICA", Integer.toString(plain.server().port()))
          .replace("PRIMARY", Integer.toString(secure.server().port()));
    }

    @ParameterizedTest
    @CsvSource({
      "autocommit = 0, autocommit = 1",
      "init_connect = 'SET autocommit = 0', init_connect = DEFAULT"
    })
    void verifyDoesNotWaitForItsOwnTransaction(String setting, String undo) {
      Server server = plain.server();
      // init_connect is not run for an account with global privileges.
      server.account("rehearser", "s3cret", "ALL ON `schemadiff\\_%`.*");
      Tool.write(folder, "old.sql", "CREATE TABLE t (a INT); CREATE VIEW v AS SELECT a FROM t;");
      Tool.write(folder, "new.sql", "CREATE TABLE t (a BIGINT); CREATE VIEW v AS SELECT a FROM t;");
      server.execute("SET GLOBAL " + setting);
      try {
        String url = server.url("rehearser:s3cret", "");
        assertThat(Tool.runIn(folder, "verify", "old.sql", "new.sql", "--on", url).orThrow())
            .contains("The plan gives");
        assertThat(server.databases()).containsExactly("tested");
      } finally {
        server.execute("SET GLOBAL " + undo);
      }
    }
  }

  private static Result show(ServerProcess process, String host, String request) {
    return run(
        "mysql://" + LOGIN + "@" + host + ":" + process.server().port() + "/tested", request);
  }

  private static Result run(String url, String request) {
    List<String> arguments = new ArrayList<>(List.of("show", "--defaults-file", "client.cnf"));
    String parameters = "";
    String lines = "";
    for (String part : request.split(" \\+ ", -1)) {
      if (part.startsWith("?")) {
        parameters = part;
      } else if (part.startsWith("--")) {
        arguments.addAll(List.of(part.split(" ", -1)));
      } else {
        lines = part.replace("; ", "\n");
      }
    }
    arguments.add(url + parameters);
    Tool.write(folder, "client.cnf", "[client]\n" + lines + "\n");
    return Tool.runIn(folder, arguments.toArray(String[]::new));
  }

  private static Result verifyOn(String url) {
    Tool.write(folder, "same.sql", "CREATE TABLE t (a INT);");
    return Tool.runIn(folder, "verify", "same.sql", "same.sql", "--on", url);
  }

  private static List<List<String>> databasesCreated(ServerProcess process) {
    return process.server().query("SHOW GLOBAL STATUS LIKE 'Com_create_db'");
  }

  private static void assertRefused(Result result, String cause) {
    assertThat(result.err()).contains(cause).doesNotContain("s3cret");
    assertThat(result.status()).isEqualTo(3);
  }

  private static void assertConnects(Result result) {
    assertThat(result.err()).isEmpty();
    assertThat(result.orThrow()).contains("CREATE TABLE `t`");
  }

  private static void assertFails(Result result, String cause) {
    assertThat(result.err())
        .contains(cause)
        .doesNotContain("s3cret", Certificates.STORE_PASSWORD)
        .hasLineCount(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }
}
