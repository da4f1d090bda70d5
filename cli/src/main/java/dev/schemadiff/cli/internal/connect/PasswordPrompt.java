package dev.schemadiff.cli.internal.connect;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.cli.internal.Console;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Asks for a password on the terminal, without showing it. */
final class PasswordPrompt {
  private static final Path TERMINAL = Path.of("/dev/tty");

  private PasswordPrompt() {}

  /**
   * Java's own console is absent whenever the output is redirected, so the terminal is tried first.
   */
  static String ask() {
    try {
      if (stty("-echo")) {
        Thread restore = new Thread(() -> stty("echo"));
        Runtime.getRuntime().addShutdownHook(restore);
        try (BufferedReader in = Files.newBufferedReader(TERMINAL)) {
          Files.writeString(TERMINAL, "Password: ", StandardOpenOption.WRITE);
          return requireNonNullElse(in.readLine(), "");
        } finally {
          stty("echo");
          Runtime.getRuntime().removeShutdownHook(restore);
          Files.writeString(TERMINAL, "\n", StandardOpenOption.WRITE);
        }
      }
    } catch (IOException e) {
      throw Console.failure("the password cannot be read: " + e.getMessage());
    }
    return Optional.ofNullable(System.console())
        .map(console -> console.readPassword("Password: "))
        .map(String::new)
        .orElseThrow(
            () ->
                Console.failure(
                    "there is no terminal to ask for a password on; use --defaults-file or MYSQL_PWD"));
  }

  private static boolean stty(String setting) {
    try {
      return new ProcessBuilder("stty", setting)
              .redirectInput(TERMINAL.toFile())
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
