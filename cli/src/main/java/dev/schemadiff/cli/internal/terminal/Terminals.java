package dev.schemadiff.cli.internal.terminal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What Java 17 cannot tell or do with a terminal, by way of the system's own commands. */
public final class Terminals {
  public static final Path DEVICE = Path.of("/dev/tty");

  private static final Map<Integer, Boolean> KNOWN = new ConcurrentHashMap<>();

  private Terminals() {}

  /** Java knows this only of stdin and stdout together. */
  public static boolean isTerminal(int descriptor) {
    String device = linkOf(descriptor);
    if (device.startsWith("/dev/pts/")) {
      return true;
    }
    if (device.equals("/dev/null") || (!device.isEmpty() && !device.startsWith("/dev/"))) {
      return false;
    }
    return KNOWN.computeIfAbsent(
        descriptor,
        unused ->
            succeeds(new ProcessBuilder("test", "-t", Integer.toString(descriptor)).inheritIO()));
  }

  /** Linux tells what a descriptor leads to, which saves starting a process. Elsewhere, empty. */
  private static String linkOf(int descriptor) {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns false if there is no terminal. */
  public static boolean setEcho(boolean on) {
    return succeeds(
        new ProcessBuilder("stty", on ? "echo" : "-echo").redirectInput(DEVICE.toFile()));
  }

  private static boolean succeeds(ProcessBuilder command) {
    try {
      return command.start().onExit().join().exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
