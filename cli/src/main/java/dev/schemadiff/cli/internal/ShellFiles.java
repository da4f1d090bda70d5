package dev.schemadiff.cli.internal;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.cli.internal.command.Commands;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine;

/**
 * Writes the man page and the shell completion from the commands' own descriptions, for the
 * archive.
 */
public final class ShellFiles {
  private ShellFiles() {}

  public static void main(String[] arguments) throws IOException {
    CommandLine root = new CommandLine(Commands.describe(""));
    StringBuilder page =
        new StringBuilder(
                ".TH SCHEMADIFF 1\n.SH NAME\nschemadiff \\- compare MySQL and MariaDB schemas\n")
            .append(section("DESCRIPTION", root));
    for (String name : Commands.NAMES) {
      CommandLine command = new CommandLine(Commands.describe(name));
      page.append(section(name.toUpperCase(Locale.ROOT), command));
      root.addSubcommand(name, command);
    }
    Path share = Path.of(arguments[0]);
    Files.writeString(
        Files.createDirectories(share.resolve("man/man1")).resolve("schemadiff.1"), page);
    Files.writeString(
        Files.createDirectories(share.resolve("bash-completion/completions")).resolve("schemadiff"),
        picocli.AutoComplete.bash("schemadiff", root));
  }

  private static String section(String title, CommandLine command) {
    return ".SH "
        + title
        + "\n.nf\n"
        + command
            .setUsageHelpWidth(72)
            .getUsageMessage(CommandLine.Help.Ansi.OFF)
            .lines()
            .map(line -> "\\&" + line.replace("\\", "\\e").replace("-", "\\-") + "\n")
            .collect(joining())
        + ".fi\n";
  }
}
