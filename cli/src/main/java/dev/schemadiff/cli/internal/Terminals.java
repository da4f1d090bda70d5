package dev.schemadiff.cli.internal;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Whether an output stream is a terminal, which Java 17 can tell only of both stdin and stdout
 * together.
 */
final class Terminals {
  private static final Map<Integer, Boolean> KNOWN = new ConcurrentHashMap<>();

  private Terminals() {}

  static boolean isTerminal(int descriptor) {
    return KNOWN.computeIfAbsent(descriptor, Terminals::ask);
  }

  private static boolean ask(int descriptor) {
    try {
      return new ProcessBuilder("test", "-t", Integer.toString(descriptor))
              .inheritIO()
              .start()
              .onExit()
              .join()
              .exitValue()
          == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
