package dev.schemadiff.cli.internal.connect;

import static java.util.Objects.requireNonNullElse;

import dev.schemadiff.cli.internal.terminal.Terminals;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Asks for a password on the terminal, without showing it. */
final class PasswordPrompt {

  private PasswordPrompt() {}

  /**
   * Java's own console is absent whenever the output is redirected, so the terminal is tried first.
   */
  static String ask(String prompt) {
    try {
      if (Terminals.setEcho(false)) {
        Thread restore = new Thread(() -> Terminals.setEcho(true));
        Runtime.getRuntime().addShutdownHook(restore);
        try (BufferedReader in = Files.newBufferedReader(Terminals.DEVICE)) {
          Files.writeString(Terminals.DEVICE, prompt, StandardOpenOption.WRITE);
          return requireNonNullElse(in.readLine(), "");
        } finally {
          Terminals.setEcho(true);
          Runtime.getRuntime().removeShutdownHook(restore);
          Files.writeString(Terminals.DEVICE, "\n", StandardOpenOption.WRITE);
        }
      }
    } catch (IOException e) {
      throw Messages.error(Code.CONNECTION, "the password cannot be read: " + e.getMessage());
    }
    return Optional.ofNullable(System.console())
        .map(console -> console.readPassword("%s", prompt))
        .map(String::new)
        .orElseThrow(
            () ->
                Messages.error(
                    Code.CONNECTION,
                    "there is no terminal to ask for a password on; use --defaults-file or"
                        + " MYSQL_PWD"));
  }
}
