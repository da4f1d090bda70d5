package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is wrong with an environment or a URL is told without a password. HOST has no server. */
class EnvironmentErrorsTest {
  @TempDir Path folder;
  private String host;

  @BeforeEach
  void findAClosedPort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      host = "127.0.0.1:" + socket.getLocalPort();
    }
    Files.writeString(folder.resolve("a.sql"), "CREATE TABLE t (a INT);");
  }

  /** Semicolons part the file's lines. */
  private Run run(String file, String... arguments) throws IOException {
    Files.writeString(
        folder.resolve(".schemadiff.properties"), file.replace("; ", "\n").replace("HOST", host));
    Run run =
        Run.of(
            List.of(arguments),
            Map.of("HOME", folder.toString(), "SECRET", "s3cret", "EMPTY", ""),
            folder);
    assertThat(run.out() + run.err()).doesNotContain("s3cret");
    return run;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          env.b.url=mysql://HOST/b; env.c.url=mysql://HOST/c    | there is no environment `a`; add env.a.url=URL to .schemadiff.properties, which has b, c
          env.a.password=s3cret                                 | :1: error: the environment `a` has no URL
          env.a.url=mysql://HOST/a; env.a.url=mysql://HOST/b    | :2: error: the environment `a` has a URL already
          env.a.url=postgres://u:s3cret@HOST/a                  | :1: error: a URL must start with mysql://
          env.a.url=env:a                                       | :1: error: a URL must start with mysql://
          env.a.url=${SECRET}                                   | :1: error: a URL must start with mysql://
          env.a.url=mysql://u:s3cret@HOST/${DB}                 | :1: error: the environment variable DB is not set
          env.a.url=mysql://HOST/${EMPTY}                       | :1: error: the environment variable EMPTY is not set, or is empty
          env.a.url=mysql://HOST/a; env.a.password=s3cret${     | :2: error: a variable is written ${NAME}
          env.a.url=mysql://HOST/$${DB}                         | /${DB}: error: the connection to
          env.a.url=mysql://HOST/a; env.a.exlude=t              | :2: error: no command has the option `exlude`
          env.a=mysql://u:s3cret@HOST/a                         | :1: error: no command has the option `env.a`; an environment's line is
          url=mysql://u:s3cret@HOST/a                           | :1: error: no command has the option `url`
          env.a.url=mysql://HOST/a; env.a.targets=more          | :2: error: an environment names one server
          env.a.url=mysql://HOST/a; env.a.flavor=oracle         | :2: error: unknown flavor
          env.a.url=mysql://u:s3cret@HOST,/a                    | :1: error: a URL is written
          env.a.url=jdbc:mysql://(host=h,password=s3cret)/a     | :1: error: a host's brackets take host, port and type
          env.a.url=mysql://u:s3cret@HOST/a?socket=none.sock    | none.sock cannot be opened: No such file
          env.a.url=mysql://HOST/a?socket=s;password=s3cret     | are joined with &
          env.a.url=mysql://u:s3cret@HOST/a?socketFactory=a.B   | `socketFactory` in the URL cannot be used
          env.a.url=mysql://HOST/a; env.a.ssl-cert=none.pem     | none.pem cannot be read for the client certificate: there is no such file
          env.a.url=mysql://HOST/a; env.a.ssl-cert=a.sql        | it has no certificate in PEM form
          """)
  void anErrorHasItsLineAndCause(String file, String message) throws IOException {
    Run run = run(file, "show", "env:a");
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          password-command=touch ran; env.a.url=mysql://HOST/a       | this file cannot name a command
          env.a.password-command=touch ran; env.a.url=mysql://HOST/a | this file cannot name a command
          defaults-file=my.cnf; env.a.url=mysql://HOST/a             | was refused
          env.a.url=mysql://HOST/a?password-command=touch%20ran      | was refused
          env.a.url=mysql://HOST/a; env.a.password=$(touch ran)      | was refused
          """)
  void noFileCanRunACommand(String file, String message) throws IOException {
    Files.writeString(folder.resolve("my.cnf"), "[client]\npassword-command=touch ran\n");
    assertThat(run(file, "show", "env:a").err()).contains(message);
    assertThat(folder.resolve("ran")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          u            | echo s3cret; exit 7 | the command in --password-command ended with the status 7
          u            | true s3cret         | printed nothing
          u;touch ran  | echo s3cret         | is not run, as the user has a character
          --profile    | echo s3cret         | is not run, as the user has a character
          """)
  void aPasswordCommandThatFailsIsNotShown(String user, String command, String message)
      throws IOException {
    String file = "env.a.url=mysql://HOST/a; env.a.user=" + user;
    assertThat(run(file, "show", "env:a", "--password-command", command).err()).contains(message);
  }

  @Test
  void aSocketThatNeverAnswersIsGivenUp() throws IOException {
    try (ServerSocketChannel silent = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      silent.bind(UnixDomainSocketAddress.of(folder.resolve("s")));
      assertThat(
              run("env.a.url=mysql://HOST/a?socket=s; env.a.connect-timeout=1", "show", "env:a")
                  .err())
          .contains("did not answer within 1 s");
    }
  }

  @Test
  void theFileAloneCannotHaveAVariableSent() throws IOException {
    String file = "live=env:a; env.a.url=mysql://HOST/a; env.a.password=${SECRET}";
    assertThat(run(file, "review", "a.sql", "a.sql").err())
        .contains(":3: error: variables are read only for an environment that the command line");
    assertThat(run(file, "review", "a.sql", "a.sql", "--live", "env:a").err())
        .contains("was refused");
  }

  @Test
  void linesOutsideAnEnvironmentAndFilesOfSuchANameAreAsTheyWere() throws IOException {
    Files.writeString(
        folder.resolve("env:a"), "CREATE TABLE t (a INT); CREATE TABLE `${X}` (a INT);");
    assertThat(run("exclude=${X}; env.b.url=${NOT_SET}", "env:a", "a.sql"))
        .isEqualTo(new Run(0, "", ""));
    assertThat(run("env.a.url=mysql://HOST/a", "env:a", "a.sql").err()).contains("was refused");
  }
}
