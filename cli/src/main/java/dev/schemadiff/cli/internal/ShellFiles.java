package dev.schemadiff.cli.internal;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.command.Commands;
import dev.schemadiff.cli.internal.command.Picocli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Writes the man page and the shell completion from the commands' own descriptions, for the
 * archive.
 */
public final class ShellFiles {
  private ShellFiles() {}

  public static void main(String[] arguments) throws IOException {

    StringBuilder page =
        new StringBuilder(
            ".TH SCHEMADIFF 1\n.SH NAME\nschemadiff \\- compare MySQL and MariaDB schemas\n");
    for (String name : Commands.NAMES) {
      page.append(section(name.toUpperCase(Locale.ROOT), Commands.help(name)));
    }
    Path share = Path.of(arguments[0]);
    Files.writeString(
        Files.createDirectories(share.resolve("man/man1")).resolve("schemadiff.1"), page);
    Files.writeString(
        Files.createDirectories(share.resolve("bash-completion/completions")).resolve("schemadiff"),
        Picocli.completion());
  }

  private static String section(String title, String help) {
    return ".SH "
        + title
        + "\n.nf\n"
        + help.lines()
            .map(line -> "\\&" + line.replace("\\", "\\e").replace("-", "\\-") + "\n")
            .collect(joining())
        + ".fi\n";
  }
}
