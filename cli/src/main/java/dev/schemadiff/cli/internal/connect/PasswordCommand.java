package dev.schemadiff.cli.internal.connect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/**
 * Runs the user's command for a password or a token. The command comes from the command line or the
 * user's own environment, and never from a file. What the project's file can decide (the host, port
 * and user) reaches it only in environment variables, and never as a part of its text.
 */
final class PasswordCommand {
  static final String FLAG = "--password-command";
  static final String VARIABLE = "SCHEMADIFF_PASSWORD_COMMAND";

  /** A token lasts for some minutes, and a fleet opens thousands of connections in that time. */
  private static final Duration KEPT_FOR = Duration.ofMinutes(1);

  private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

  /** Nothing that a shell would act on, or a program take for an option, if it is not quoted. */
  private static final Pattern PLAIN_WORD = Pattern.compile("(?U)(?!-)[\\w.@:+=#/-]*");

  record Answer(String password, long nanoTime) {}

  private final String command;
  private final String origin;
  private final Console console;
  private final Map<Map<String, String>, Answer> answers = new HashMap<>();

  /** {@code origin} stands for the command in errors, as the command itself may hold a secret. */
  PasswordCommand(String command, String origin, Console console) {
    this.command = command;
    this.origin = origin;
    this.console = console;
  }

  /** The password for a user, host and port. */
  synchronized String password(Map<String, String> login) {
    if (kept(login).isEmpty()) {
      answers.put(login, new Answer(run(login), System.nanoTime()));
    }
    return requireNonNull(answers.get(login)).password();
  }

  /** The password from an earlier run of the command, while that is still in use. */
  synchronized Optional<Answer> kept(Map<String, String> login) {
    return Optional.ofNullable(answers.get(login))
        .filter(answer -> System.nanoTime() - answer.nanoTime() < KEPT_FOR.toNanos());
  }

  /**
   * Forgets a password that a server has refused, unless another thread has replaced it already.
   */
  synchronized void forget(Map<String, String> login, Answer refused) {
    answers.remove(login, refused);
  }

  private String run(Map<String, String> login) {
    try {
      Process process = builder(login).start();
      process.getOutputStream().close();
      FutureTask<byte[]> output = new FutureTask<>(process.getInputStream()::readAllBytes);
      Thread reader = new Thread(output, "password");
      reader.setDaemon(true);
      reader.start();
      if (!process.waitFor(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS)) {
        process.descendants().forEach(ProcessHandle::destroy);
        process.destroy();
        throw failure("did not end within " + TIME_LIMIT.toSeconds() + " s");
      }
      if (process.exitValue() != 0) {
        throw failure("ended with the status " + process.exitValue());
      }
      return new String(output.get(TIME_LIMIT.toSeconds(), TimeUnit.SECONDS), UTF_8)
          .lines()
          .findFirst()
          .filter(line -> !line.isEmpty())
          .orElseThrow(() -> failure("printed nothing on its first line"));
    } catch (IOException | ExecutionException | TimeoutException e) {
      throw failure("could not be run, or its output could not be read");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw failure("was interrupted");
    }
  }

  private ProcessBuilder builder(Map<String, String> login) {
    ProcessBuilder builder =
        File.separatorChar == '/'
            ? new ProcessBuilder("/bin/sh", "-c", command)
            : new ProcessBuilder("cmd", "/c", command);
    builder.environment().putAll(console.environment());
    for (String name : List.of("user", "host", "port")) {
      String value = login.getOrDefault(name, "").replaceFirst("^\\[(.*)]$", "$1");
      if (!PLAIN_WORD.matcher(value).matches()) {
        throw failure("is not run, as the " + name + " has a character that a shell could act on");
      }
      builder.environment().put("SCHEMADIFF_" + name.toUpperCase(Locale.ROOT), value);
    }
    return builder
        .directory(console.directory().toAbsolutePath().toFile())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }

  private SchemaException failure(String what) {
    return Messages.error(Code.CONNECTION, "the command in " + origin + " " + what);
  }
}
