package dev.schemadiff.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.source.Scripts;
import dev.schemadiff.model.internal.text.Messages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code git:REV:PATH}: a file or folder as it is in a revision. */
final class GitSource {
  private static final Pattern ENTRY = Pattern.compile("(?s)(\\d+) blob (\\p{XDigit}+)\t(.*)");
  private static final String SYMBOLIC_LINK = "120000";

  private final String argument;
  private final Path directory;

  private GitSource(String argument, Path directory) {
    this.argument = argument;
    this.directory = directory;
  }

  /** The path is taken from the current folder, or failing that from the top of the repository. */
  static SchemaSource open(
      String argument, Path directory, Function<Folder, SchemaSource> folders) {
    String[] parts = argument.split(":", 3);
    if (parts.length < 3 || parts[1].isEmpty() || parts[1].startsWith("-")) {
      throw Messages.error("a git source is written git:REV:PATH");
    }
    GitSource git = new GitSource(argument, directory);
    String object =
        git.resolve(parts[1] + ":./" + parts[2])
            .or(() -> git.resolve(parts[1] + ":" + parts[2]))
            .orElseThrow(() -> Messages.error(argument, "git has no such revision or path here"));
    return git.text("cat-file", "-t", object).strip().equals("tree")
        ? folders.apply(git.folder(object))
        : Scripts.of(git.blob(argument, object));
  }

  private Optional<String> resolve(String name) {
    return Optional.of(text("rev-parse", "--verify", "--quiet", name).strip())
        .filter(id -> id.matches("\\p{XDigit}+"));
  }

  private Folder folder(String tree) {
    Map<String, ScriptFile> files = new TreeMap<>();
    for (String line : text("ls-tree", "-r", "-z", "--full-tree", tree).split("\0", -1)) {
      Matcher entry = ENTRY.matcher(line);
      if (!entry.matches()) {
        continue;
      }
      String name = argument.replaceFirst("/*$", "/") + entry.group(3);
      if (entry.group(1).equals(SYMBOLIC_LINK) && Folder.isScript(entry.group(3))) {
        throw Messages.error(name, "a symbolic link in a revision is not followed");
      }
      files.put(entry.group(3), blob(name, entry.group(2)));
    }
    return new Folder(argument, files);
  }

  /** Fetched when it is first read, and then kept. */
  private ScriptFile blob(String name, String id) {
    Map<String, byte[]> fetched = new ConcurrentHashMap<>();
    return new ScriptFile(
        name,
        () ->
            new ByteArrayInputStream(
                fetched.computeIfAbsent(id, unused -> run(true, "cat-file", "blob", id))));
  }

  private String text(String... arguments) {
    return new String(run(!arguments[0].equals("rev-parse"), arguments), UTF_8);
  }

  private byte[] run(boolean mustSucceed, String... arguments) {
    try {
      Process git =
          new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
              .directory(directory.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      byte[] output = git.getInputStream().readAllBytes();
      if (git.onExit().join().exitValue() != 0 && mustSucceed) {
        throw new IOException("git " + arguments[0] + " failed");
      }
      return output;
    } catch (IOException e) {
      throw ScriptFile.unreadable(argument, e);
    }
  }
}
