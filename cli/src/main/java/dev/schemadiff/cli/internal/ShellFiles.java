package dev.schemadiff.cli.internal;

import dev.schemadiff.cli.internal.command.Picocli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes the man page and the shell completion from the commands' own descriptions, for the
 * archive.
 */
public final class ShellFiles {
  private ShellFiles() {}

  public static void main(String[] arguments) throws IOException {
    Path share = Path.of(arguments[0]);
    Files.writeString(
        Files.createDirectories(share.resolve("man/man1")).resolve("schemadiff.1"),
        ManPage.render());
    Files.writeString(
        Files.createDirectories(share.resolve("bash-completion/completions")).resolve("schemadiff"),
        Picocli.completion());
  }
}
