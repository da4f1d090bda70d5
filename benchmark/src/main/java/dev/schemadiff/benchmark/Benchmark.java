package dev.schemadiff.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/** The inputs and commands that are timed. It prints a table in Markdown. */
public final class Benchmark {
  private static final List<String> OPTIONS =
      List.of("--only", "--baseline", "--peer", "--port", "--rounds");
  private static final String OURS = "\"$SCHEMADIFF\" ";
  private static final String CLIENT = "mariadb --no-defaults -h127.0.0.1 -P\"$PORT\" -uroot ";
  private static final String SERVER = "mysql://root@127.0.0.1:\"$PORT\"/";

  /** Writes the sources of an input, and names the commands to time on them. */
  private interface Setup {
    void prepare(Inputs inputs, Contest contest) throws IOException;
  }

  /** Writes a pair of sources. */
  private interface Pair {
    void write(Inputs inputs) throws IOException;
  }

  private final Map<String, String> options = new HashMap<>();

  /** The names of this run's databases start with this. */
  private final String database = "benchmark_" + ProcessHandle.current().pid();

  private Benchmark(String[] arguments) {
    for (int i = 0; i < arguments.length; i += 2) {
      if (i + 1 == arguments.length || !OPTIONS.contains(arguments[i])) {
        throw new IllegalArgumentException("the options, each with a value, are " + OPTIONS);
      }
      options.put(arguments[i], arguments[i + 1]);
    }
  }

  public static void main(String[] arguments) throws IOException {
    Benchmark benchmark = new Benchmark(arguments);
    System.out.println(Contest.HEADING);
    benchmark.comparisons();
    benchmark.otherCommands();
    if (benchmark.options.containsKey("--port")) {
      benchmark.onServer();
    }
  }

  private void comparisons() throws IOException {
    for (int count : List.of(20, 100, 1_000, 10_000, 100_000)) {
      time(
          named("diff: %,d tables", count),
          (inputs, contest) -> {
            inputs.tables(count, 20);
            addDiff(contest, "");
            addPeers(contest, count);
          });
    }
    time(
        "diff: a 1 GB dump, in a 256 MB heap",
        (inputs, contest) -> {
          inputs.dump(1_000);
          addDiff(contest, "env SCHEMADIFF_OPTS=-Xmx256m ");
        });
    diff("5,000 migrations over 1,000 tables", inputs -> inputs.history(5_000, 1_000));
    for (int count : List.of(1_000, 10_000)) {
      diff(named("a chain of %,d foreign keys", count), inputs -> inputs.chain(count));
      diff(named("all of %,d changed", count), inputs -> inputs.tables(count, 1));
      diff(named("%,d columns reordered", count / 10), inputs -> inputs.reordered(count / 10));
    }
    for (int count : List.of(1_024, 8_192)) {
      diff(named("%,d partitions", count), inputs -> inputs.partitions(count));
    }
  }

  private void diff(String name, Pair pair) throws IOException {
    time(
        "diff: " + name,
        (inputs, contest) -> {
          pair.write(inputs);
          addDiff(contest, "");
        });
  }

  private void addDiff(Contest contest, String prefix) {
    if (options.containsKey("--baseline")) {
      contest.add("baseline", prefix + "\"$BASELINE\" --exit-zero old new.sql");
    }
    contest.add("schemadiff", prefix + OURS + "--exit-zero old new.sql");
  }

  /** jOOQ takes minutes for the larger inputs. */
  private void addPeers(Contest contest, int tables) {
    if (tables == 20) {
      contest.add(
          "jOOQ", "\"$JAVA\" -cp \"$CLASSES\" " + JooqPeer.class.getName() + " old new.sql");
    }
    if (options.containsKey("--peer")) {
      contest.add("peer", "sh -c \"exec $PEER\" peer old new.sql");
    }
  }

  /** Each stands beside a command that reads the same sources, and does little more. */
  private void otherCommands() throws IOException {
    for (int count : List.of(100, 1_000)) {
      time(
          named("lint: %,d tables", count),
          (inputs, contest) -> {
            inputs.tables(count, 20);
            contest.add("show", OURS + "show new.sql");
            contest.add("lint", OURS + "lint new.sql");
          });
      time(
          named("pull: %,d tables", count),
          (inputs, contest) -> {
            inputs.tables(count, 20);
            contest.add("diff", OURS + "--exit-zero old new.sql");
            contest.add("pull", "cp old pulled.sql", OURS + "pull new.sql pulled.sql");
          });
    }
    for (int count : List.of(500, 5_000)) {
      String name = named("review: one migration on top of %,d", count);
      time(name, (inputs, contest) -> review(count, "old", inputs, contest));
      time(name + " in git", (inputs, contest) -> review(count, "git:HEAD:new", inputs, contest));
    }
  }

  private static void review(int migrations, String old, Inputs inputs, Contest contest)
      throws IOException {
    inputs.history(migrations, migrations / 5);
    contest.run(
        "cp -R old new && git init -q && git add new && git -c user.name=benchmark -c"
            + " user.email=benchmark@example.com -c gc.auto=0 commit -q -m old && git gc -q");
    Files.writeString(
        inputs.folder().resolve("new/V" + (migrations + 1) + "__note.sql"),
        "ALTER TABLE entity_7 ADD note VARCHAR(20), ADD INDEX (note);");
    contest.add("replay", OURS + "show --include entity_0 " + old);
    contest.add("review", OURS + "review " + old + " new");
  }

  private void onServer() throws IOException {
    time(
        "live: 1,000 tables",
        (inputs, contest) -> {
          inputs.tables(1_000, 20);
          createDatabases(List.of(database), inputs, contest);
          contest.add(
              "mariadb-dump", CLIENT.replace("mariadb", "mariadb-dump") + "--no-data " + database);
          contest.add("schemadiff", OURS + "--exit-zero " + SERVER + database + " new.sql");
        });
    for (int count : List.of(200, 2_000)) {
      time(named("apply: %,d tenants", count), (inputs, contest) -> fleet(count, inputs, contest));
    }
  }

  /** Each tenant has five tables, of which one gets a column and an index. */
  private void fleet(int count, Inputs inputs, Contest contest) throws IOException {
    List<String> tenants = IntStream.range(0, count).mapToObj(i -> database + "_" + i).toList();
    inputs.tables(5, 5);
    createDatabases(tenants, inputs, contest);
    contest.run(OURS + "--exit-zero old new.sql >up && " + OURS + "--exit-zero new.sql old >down");
    for (String script : List.of("up", "down")) {
      String sql = Files.readString(inputs.folder().resolve(script));
      Files.writeString(
          inputs.folder().resolve(script),
          tenants.stream().map(name -> "USE " + name + ";\n" + sql).collect(joining()));
    }
    contest.run(CLIENT + "<up");
    contest.add("the client, with the SQL in hand", CLIENT + "<down", CLIENT + "<up");
    contest.add(
        "apply", CLIENT + "<down", OURS + "apply --yes " + SERVER + database + "_\\* new.sql");
  }

  /** Each gets the old schema. The file {@code drop} removes them again. */
  private static void createDatabases(List<String> names, Inputs inputs, Contest contest)
      throws IOException {
    String schema = Files.readString(inputs.old());
    Files.writeString(
        inputs.folder().resolve("drop"),
        names.stream().map(name -> "DROP DATABASE IF EXISTS " + name + ";\n").collect(joining()));
    Files.writeString(
        inputs.folder().resolve("create"),
        names.stream()
            .map(name -> "CREATE DATABASE " + name + "; USE " + name + ";\n" + schema)
            .collect(joining()));
    contest.run(CLIENT + "<create");
  }

  private void time(String input, Setup setup) throws IOException {
    if (!input.matches(".*(" + options.getOrDefault("--only", "") + ").*")) {
      return;
    }
    Inputs inputs = new Inputs(Files.createTempDirectory("benchmark"));
    Contest contest = new Contest(inputs.folder(), variables(inputs.folder()));
    try {
      setup.prepare(inputs, contest);
      contest.report(input, Integer.parseInt(options.getOrDefault("--rounds", "5")));
    } finally {
      contest.run("if [ -f drop ]; then " + CLIENT + "<drop; fi; rm -rf \"$FOLDER\"");
    }
  }

  private Map<String, String> variables(Path folder) {
    return Map.of(
        "SCHEMADIFF", Path.of("bin/schemadiff").toAbsolutePath().toString(),
        "BASELINE", Path.of(options.getOrDefault("--baseline", "")).toAbsolutePath().toString(),
        "PEER", options.getOrDefault("--peer", ""),
        "PORT", options.getOrDefault("--port", ""),
        "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "CLASSES", System.getProperty("java.class.path"),
        "FOLDER", folder.toString());
  }

  private static String named(String format, int count) {
    return format.replace("%,d", String.format(Locale.ROOT, "%,d", count));
  }
}
