package dev.schemadiff.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder of files for a test, which may become a git repository. */
record Checkout(Path top) {
  void write(String name, String text) throws IOException {
    Path file = top.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  /** Commits all the files. */
  void commit() throws IOException {
    for (String arguments : List.of("init -q", "add -A", "commit -q -m change")) {
      String command =
          "git -c user.name=test -c user.email=test@example.com -c commit.gpgsign=false "
              + arguments;
      Process git = new ProcessBuilder(command.split(" ")).directory(top.toFile()).start();
      assertThat(git.onExit().join().exitValue()).as(command).isZero();
    }
  }

  /** Runs for MySQL 8.4, so that no warning says which server was assumed. */
  Run run(String arguments) {
    return Run.in(top, arguments + " --flavor mysql-8.4");
  }
}
