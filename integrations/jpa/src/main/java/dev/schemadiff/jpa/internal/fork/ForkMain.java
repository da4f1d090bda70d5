package dev.schemadiff.jpa.internal.fork;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The program of the forked JVM: it reads a {@link ForkRequest}, and leaves a {@link ForkOutcome}.
 */
public final class ForkMain {
  /** The major version of a class file, less this, is its release of Java. */
  private static final int CLASS_VERSION_OFFSET = 44;

  private static final Pattern TOO_NEW =
      Pattern.compile("(\\S+) has been compiled .*?class file version (\\d+)");

  private static final Path FOLDER = Path.of("");

  private ForkMain() {}

  public static void main(String[] arguments) throws IOException {
    ForkRequest request = ForkRequest.read(FOLDER);
    try {
      // Hibernate would report a class that is too new, or lacks a superclass, as not found.
      for (String name : request.classes()) {
        Class.forName(name, false, ForkMain.class.getClassLoader());
      }
      leave(ForkOutcome.SCHEMA, OfflineHibernate.export(request));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      report(e);
    }
    // The static initializer of an entity may have started a thread.
    Runtime.getRuntime().halt(0);
  }

  private static void report(Throwable failure) throws IOException {
    List<String> messages = new ArrayList<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = requireNonNullElse(cause.getMessage(), "");
      Matcher tooNew = TOO_NEW.matcher(message);
      if (cause instanceof UnsupportedClassVersionError && tooNew.lookingAt()) {
        leave(
            ForkOutcome.CLASS_TOO_NEW,
            "%s is compiled for Java %s, and Hibernate is run on Java %s"
                .formatted(
                    tooNew.group(1).replace('/', '.'),
                    Integer.parseInt(tooNew.group(2)) - CLASS_VERSION_OFFSET,
                    Runtime.version().feature()));
        return;
      }
      if (cause instanceof NoClassDefFoundError && !message.contains(" ")) {
        leave(ForkOutcome.CLASS_MISSING, message.replace('/', '.'));
        return;
      }
      if (messages.stream().noneMatch(earlier -> earlier.contains(message))) {
        messages.add(cause.getClass().getSimpleName() + ": " + message);
      }
    }
    leave(ForkOutcome.REFUSED, String.join("\n", messages));
  }

  private static void leave(ForkOutcome outcome, String text) throws IOException {
    Files.writeString(outcome.file(FOLDER), text);
  }
}
