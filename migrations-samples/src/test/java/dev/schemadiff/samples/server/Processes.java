package dev.schemadiff.samples.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs other programs. */
public final class Processes {
  /** How a program ended. */
  public record Result(int status, String out, String err) {
    public String orThrow() {
      if (status != 0) {
        throw new IllegalStateException(err + out);
      }
      return out;
    }
  }

  private Processes() {}

  /** A program on the PATH. */
  public static Optional<Path> find(String program) {
    return Stream.of(System.getenv("PATH").split(":", -1))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  public static Result run(List<String> command, String input) {
    return run(new ProcessBuilder(command), input);
  }

  public static Result run(ProcessBuilder builder, String input) {
    try {
      Path in = Files.writeString(Files.createTempFile("schemadiff", ".in"), input);
      Path err = Files.createTempFile("schemadiff", ".err");
      try {
        Process process = builder.redirectInput(in.toFile()).redirectError(err.toFile()).start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Result(
            process.onExit().join().exitValue(), out, new String(Files.readAllBytes(err), UTF_8));
      } finally {
        Files.delete(in);
        Files.delete(err);
      }
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }
}
