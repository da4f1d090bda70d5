package dev.schemadiff.samples.online;

import dev.schemadiff.internal.online.OnlineTool;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.samples.Tool;
import dev.schemadiff.samples.server.Processes;
import dev.schemadiff.samples.server.Server;
import dev.schemadiff.samples.server.ServerProcess;
import dev.schemadiff.samples.server.Servers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes the script for an online tool in a folder, and runs it on a server. */
record ScriptRunner(Server server, OnlineTool tool, Path folder) {
  private static final String PT_OSC_PLUGIN =
      """
      package pt_online_schema_change_plugin;
      sub new { bless {}, shift }
      sub before_copy_rows { system('./gh-ost-on-before-row-copy') == 0 or die }
      sub after_copy_rows { system('./gh-ost-on-row-copy-complete') == 0 or die }
      1;
      """;

  /**
   * A server of its own, with what gh-ost needs, and in a time zone that tells a TIMESTAMP from a
   * DATETIME.
   */
  static ServerProcess startServer(String flavor) {
    return Servers.start(
        flavor,
        "--log-bin=binlog",
        "--server-id=1",
        "--binlog-format=ROW",
        "--performance-schema=ON",
        "--performance-schema-instrument=wait/lock/metadata/sql/mdl=ON",
        "--default-time-zone=+02:00");
  }

  /** CI has pt-online-schema-change. gh-ost runs wherever it is on the PATH. */
  static boolean canRun(OnlineTool tool) {
    return Processes.find(tool.program()).isPresent()
        || (tool == OnlineTool.PT_OSC && "true".equals(System.getenv("CI")));
  }

  /** The script that turns {@code old}, a file or a URL, into {@code schema}. */
  String script(String old, String schema) {
    Tool.write(folder, "new.sql", schema);
    Processes.Result result =
        Tool.runIn(
            folder, "--flavor", server.flavor(), "--format", Names.word(tool), old, "new.sql");
    if (result.status() != 1) {
      throw new IllegalStateException(result.err());
    }
    return result.out();
  }

  /**
   * Runs a script. The tool waits while another connection makes the first writes, just before the
   * first chunk, and the second, just after the last.
   */
  Processes.Result runWithWrites(String script, String beforeTheCopy, String afterTheCopy) {
    hook("gh-ost-on-before-row-copy", beforeTheCopy);
    hook("gh-ost-on-row-copy-complete", afterTheCopy);
    return run(
        script,
        Map.of(),
        tool == OnlineTool.GH_OST
            ? "--hooks-path=" + folder
            : "--plugin=" + Tool.write(folder, "plugin.pl", PT_OSC_PLUGIN));
  }

  /** Runs a script with the server's own client. The folder is its home folder. */
  Processes.Result run(String script, Map<String, String> environment, String... arguments) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of("sh", Tool.write(folder, "run.sh", script).toString()));
    command.add("--chunk-size=10");
    command.addAll(
        tool == OnlineTool.GH_OST
            ? List.of("--serve-socket-file=gh-ost.sock", "--initially-drop-socket-file")
            : List.of("--recursion-method=none"));
    command.addAll(List.of(arguments));
    ProcessBuilder shell = new ProcessBuilder(command).directory(folder.toFile());
    shell.environment().keySet().removeIf(name -> name.matches("MYSQL.*|DATABASE|DEFAULTS_FILE"));
    shell.environment().put("HOME", folder.toString());
    shell.environment().put("MYSQL", client().toString());
    shell.environment().putAll(environment);
    return Processes.run(shell, "");
  }

  private Path client() {
    return server.isMariaDb() ? Processes.find("mariadb").orElseThrow() : server.program("mysql");
  }

  private void hook(String name, String sql) {
    Path writes = Tool.write(folder, "writes-of-" + name, sql);
    String client = String.join(" ", server.command("mariadb", Stream.of(Server.DATABASE)));
    program(name, client + " < '" + writes + "'");
  }

  /** Writes an executable shell script. */
  void program(String name, String commands) {
    Path file = Tool.write(folder, name, "#!/bin/sh\n" + commands + "\n");
    if (!file.toFile().setExecutable(true)) {
      throw new IllegalStateException(file + " cannot be made executable");
    }
  }
}
