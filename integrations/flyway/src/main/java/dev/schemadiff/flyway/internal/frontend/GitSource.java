package dev.schemadiff.flyway.internal.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.FileTree;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.OtherTools;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** {@code git:REV:PATH}: a file or folder as it is in a revision. */
final class GitSource {
  private final String argument;
  private final Path directory;

  private GitSource(String argument, Path directory) {
    this.argument = argument;
    this.directory = directory;
  }

  /** The path is taken from the current folder, or failing that from the top of the repository. */
  static SchemaSource open(
      String argument, Path directory, BiFunction<FileTree, Path, SchemaSource> folders) {
    String[] parts = argument.split(":", 3);
    if (parts.length < 3 || parts[1].isEmpty() || parts[1].startsWith("-")) {
      throw Messages.error(Code.INVALID_SETTING, "a git source is written git:REV:PATH");
    }
    GitSource git = new GitSource(argument, directory);
    Optional<String> nearby = git.resolve(parts[1] + ":./" + parts[2]);
    String object =
        nearby
            .or(() -> git.resolve(parts[1] + ":" + parts[2]))
            .orElseThrow(
                () ->
                    Messages.error(
                        Code.UNREADABLE_SOURCE, argument, "git has no such revision or path here"));
    if (!git.text("cat-file", "-t", object).strip().equals("tree")) {
      return OtherTools.orScripts(git.blob(argument, object));
    }
    // The whole revision is listed, as the settings for a folder may lie outside it.
    Path top = directory.resolve(git.text("rev-parse", "--show-cdup").strip()).normalize();
    Path base = nearby.isPresent() ? directory : top;
    String listing = git.text("ls-tree", "-r", "-z", "--full-tree", parts[1]);
    return folders.apply(
        new GitTree(listing, top, "git:" + parts[1] + ":", base, git::blob),
        base.resolve(parts[2]).normalize());
  }

  private Optional<String> resolve(String name) {
    return Optional.of(text("rev-parse", "--verify", "--quiet", name).strip())
        .filter(id -> id.matches("\\p{XDigit}+"));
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
