package dev.schemadiff.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Times whole processes, and prints a table of their medians. */
public final class Benchmark {
  private static final int RUNS = 5;
  private static final int FEW_RUNS = 3;
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  /** Writes the sources of a row. */
  private interface Setup {
    void write(Inputs inputs) throws IOException;
  }

  private final Map<String, String> options = new HashMap<>();
  private final double unit;

  private Benchmark(String[] arguments) throws IOException {
    for (int i = 0; i < arguments.length; i += 2) {
      if (i + 1 == arguments.length
          || !List.of("--only", "--peer", "--port").contains(arguments[i])) {
        throw new IllegalArgumentException(
            "the options are --only TEXT, --peer COMMAND and --port PORT");
      }
      options.put(arguments[i], arguments[i + 1]);
    }
    unit =
        median(
            new ProcessBuilder(
                JAVA, "-cp", CLASS_PATH.split(File.pathSeparator, -1)[0], Hello.class.getName()),
            21);
  }

  public static void main(String[] arguments) throws IOException {
    new Benchmark(arguments).run();
  }

  private void run() throws IOException {
    System.out.printf(
        Locale.ROOT,
        "H = %.3f s%n%n| Input | Tool | Seconds | H | Peak MB |%n| --- | --- | --- | --- | --- |%n",
        unit);
    row("20 tables", inputs -> inputs.tables(20, 20), true);
    row("1,000 tables", inputs -> inputs.tables(1_000, 20), false);
    row("10,000 tables", inputs -> inputs.tables(10_000, 20), false);
    row("100,000 tables", inputs -> inputs.tables(100_000, 20), false);
    row("A 1 GB dump, in a 256 MB heap", inputs -> inputs.dump(1_000), false);
    row("5,000 migrations over 1,000 tables", inputs -> inputs.history(5_000, 1_000), false);
    review();
    for (int count : List.of(1_000, 10_000)) {
      row(
          String.format(Locale.ROOT, "A chain of %,d foreign keys", count),
          inputs -> inputs.chain(count),
          false);
      row(
          String.format(Locale.ROOT, "All of %,d changed", count),
          inputs -> inputs.tables(count, 1),
          false);
      row(
          String.format(Locale.ROOT, "%,d columns reordered", count / 10),
          inputs -> inputs.reordered(count / 10),
          false);
    }
    for (int count : List.of(1_024, 8_192)) {
      row(
          String.format(Locale.ROOT, "%,d partitions", count),
          inputs -> inputs.partitions(count),
          false);
    }
    if (options.containsKey("--port")) {
      live(options.get("--port"));
    }
  }

  private void row(String name, Setup setup, boolean small) throws IOException {
    if (!name.contains(options.getOrDefault("--only", ""))) {
      return;
    }
    Inputs inputs = new Inputs(Files.createTempDirectory("benchmark"));
    try {
      setup.write(inputs);
      String old = inputs.old().toString();
      String fresh = inputs.fresh().toString();
      ProcessBuilder ours = new ProcessBuilder("bin/schemadiff", "--exit-zero", old, fresh);
      if (name.contains("256 MB")) {
        ours.environment().put("SCHEMADIFF_OPTS", "-Xmx256m");
      }
      report(name, "schemadiff", ours);
      if (small) {
        report(
            name,
            "jOOQ",
            new ProcessBuilder(JAVA, "-cp", CLASS_PATH, JooqPeer.class.getName(), old, fresh));
      }
      if (options.containsKey("--peer") && name.matches("\\S+ tables")) {
        report(
            name,
            "peer",
            new ProcessBuilder("sh", "-c", "exec " + options.get("--peer"), "peer", old, fresh));
      }
    } finally {
      time(new ProcessBuilder("rm", "-r", inputs.folder().toString()));
    }
  }

  /** One new migration on top of 5,000, beside their replay, which prints only one table. */
  private void review() throws IOException {
    String name = "One migration on top of 5,000";
    if (!name.contains(options.getOrDefault("--only", ""))) {
      return;
    }
    Inputs inputs = new Inputs(Files.createTempDirectory("benchmark"));
    Function<String, ProcessBuilder> inFolder =
        command ->
            new ProcessBuilder(
                    "sh", "-c", command, Path.of("bin/schemadiff").toAbsolutePath().toString())
                .directory(inputs.folder().toFile());
    try {
      inputs.history(5_000, 1_000);
      time(
          inFolder.apply(
              "cp -R old new && git init -q && git add new && git -c user.name=benchmark -c"
                  + " user.email=benchmark@example.com -c gc.auto=0 commit -q -m old && git gc"
                  + " -q"));
      Files.writeString(
          inputs.folder().resolve("new/V5001__note.sql"),
          "ALTER TABLE entity_7 ADD note VARCHAR(20), ADD INDEX (note);");
      report(name, "replay", inFolder.apply("exec \"$0\" show --include entity_0 new"));
      report(name, "review", inFolder.apply("exec \"$0\" review old new"));
      report(name, "review, OLD in git", inFolder.apply("exec \"$0\" review git:HEAD:new new"));
    } finally {
      time(new ProcessBuilder("rm", "-rf", inputs.folder().toString()));
    }
  }

  /** Reads 1,000 tables from a database of its own, on a local server that lets root in. */
  private void live(String port) throws IOException {
    Inputs inputs = new Inputs(Files.createTempDirectory("benchmark"));
    String database = "benchmark_" + ProcessHandle.current().pid();
    Function<String, ProcessBuilder> client =
        program ->
            new ProcessBuilder(
                new ArrayList<>(
                    List.of(program, "--no-defaults", "-h127.0.0.1", "-P" + port, "-uroot")));
    inputs.tables(1_000, 0);
    Files.writeString(
        inputs.old(),
        "CREATE DATABASE "
            + database
            + "; USE "
            + database
            + ";\n"
            + Files.readString(inputs.old()));
    try {
      time(client.apply("mariadb").redirectInput(inputs.old().toFile()));
      ProcessBuilder dump = client.apply("mariadb-dump");
      dump.command().addAll(List.of("--no-data", database));
      report(
          "1,000 live tables",
          "schemadiff",
          new ProcessBuilder(
              "bin/schemadiff",
              "mysql://root@127.0.0.1:" + port + "/" + database,
              inputs.fresh().toString(),
              "--exit-zero"));
      report("1,000 live tables", "mariadb-dump", dump);
    } finally {
      time(
          client
              .apply("mariadb")
              .redirectInput(
                  Files.writeString(inputs.old(), "DROP DATABASE " + database).toFile()));
      time(new ProcessBuilder("rm", "-r", inputs.folder().toString()));
    }
  }

  private void report(String name, String tool, ProcessBuilder command) throws IOException {
    long megabytes = peakKilobytes(command) / 1000;
    double seconds = median(command, name.startsWith("100,000") ? FEW_RUNS : RUNS);
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f | %.1f | %d |%n",
        name,
        tool,
        seconds,
        seconds / unit,
        megabytes);
  }

  /** A run that is not timed, and that warms the caches. */
  private static long peakKilobytes(ProcessBuilder command) throws IOException {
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

  private static double median(ProcessBuilder command, int runs) throws IOException {
    double[] seconds = new double[runs];
    for (int i = 0; i < runs; i++) {
      seconds[i] = time(command);
    }
    Arrays.sort(seconds);
    return seconds[runs / 2];
  }

  private static double time(ProcessBuilder command) throws IOException {
    long start = System.nanoTime();
    if (start(command).onExit().join().exitValue() != 0) {
      throw new IOException(command.command() + " failed");
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static Process start(ProcessBuilder command) throws IOException {
    return command
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
