package dev.schemadiff.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Times shell commands on one input, turn about, so that a machine's changing speed hits them all
 * alike. The first command is the baseline, and each is stated as a multiple of its time.
 */
final class Contest {
  static final String HEADING =
      "| Input | Command | Seconds | Against the first | Peak MB |\n"
          + "| --- | --- | --- | --- | --- |";

  /** {@code reset} runs before each run of {@code command}, and is not timed. */
  private record Entrant(String name, String reset, String command) {}

  private final Path folder;
  private final Map<String, String> variables;
  private final List<Entrant> entrants = new ArrayList<>();

  /** The commands run in {@code folder}, and can use these variables. */
  Contest(Path folder, Map<String, String> variables) {
    this.folder = folder;
    this.variables = variables;
  }

  void add(String name, String command) {
    add(name, "", command);
  }

  void add(String name, String reset, String command) {
    entrants.add(new Entrant(name, reset, "exec " + command));
  }

  /** Prints a line of the table for each command. */
  void report(String input, int rounds) throws IOException {
    long[] kilobytes = new long[entrants.size()];
    double[][] seconds = new double[entrants.size()][rounds];
    for (int i = 0; i < entrants.size(); i++) {
      run(entrants.get(i).reset());
      kilobytes[i] = peakKilobytes(entrants.get(i).command());
    }
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < entrants.size(); i++) {
        run(entrants.get(i).reset());
        long start = System.nanoTime();
        run(entrants.get(i).command());
        seconds[i][round] = (System.nanoTime() - start) / 1e9;
      }
    }
    for (int i = 0; i < entrants.size(); i++) {
      double[] own = seconds[i];
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.2f | %.2f | %d |%n",
          input,
          entrants.get(i).name(),
          median(own),
          median(IntStream.range(0, rounds).mapToDouble(n -> own[n] / seconds[0][n]).toArray()),
          kilobytes[i] / 1000);
    }
  }

  /** Runs a command that must succeed. */
  void run(String command) throws IOException {
    if (start(command).onExit().join().exitValue() != 0) {
      throw new IOException("this has failed: " + command);
    }
  }

  /** A run that is not timed, and that warms the caches. */
  private long peakKilobytes(String command) throws IOException {
    Process process = start(command);
    long peak = 0;
    while (process.onExit().completeOnTimeout(null, 5, TimeUnit.MILLISECONDS).join() == null) {
      try {
        peak =
            Pattern.compile("VmHWM:\\s*(\\d+)")
                .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")))
                .results()
                .mapToLong(found -> Long.parseLong(found.group(1)))
                .findFirst()
                .orElse(peak);
      } catch (IOException ended) {
        break;
      }
    }
    process.onExit().join();
    return peak;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private Process start(String command) throws IOException {
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    shell.environment().putAll(variables);
    return shell
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
