package dev.schemadiff.flyway.internal.frontend;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.FileTree;
import dev.schemadiff.model.internal.source.SchemaSource;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.tools.OtherTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** {@code git:REV:PATH}: a file or folder as it is in a revision. */
final class GitSource {
  private final String argument;
  private final Path directory;

  private final String revision;
  private final String path;

  /** The id of what the path names from the current folder, and failing that from the top. */
  private final Optional<String> nearby;

  private final Optional<String> object;

  GitSource(String argument, Path directory) {
    String[] parts = argument.split(":", 3);
    if (parts.length < 3 || parts[1].isEmpty() || parts[1].startsWith("-")) {
      throw Messages.error(Code.INVALID_SETTING, "a git source is written git:REV:PATH");
    }
    this.argument = argument;
    this.directory = directory;
    revision = parts[1];
    path = parts[2];
    nearby = resolve(revision + ":./" + path);
    object = nearby.isPresent() ? nearby : resolve(revision + ":" + path);
  }

  /** Whether the revision exists, and has nothing at the path. */
  boolean lacksPath() {
    return object.isEmpty() && resolve(revision + "^{tree}").isPresent();
  }

  SchemaSource open(BiFunction<FileTree, Path, SchemaSource> folders) {
    String id =
        object.orElseThrow(() -> Messages.error(Code.UNREADABLE_SOURCE, argument, whatIsMissing()));
    GitBlobs blobs = new GitBlobs(directory);
    if (!text("cat-file", "-t", id).strip().equals("tree")) {
      return OtherTools.orScripts(blobs.file(argument, id, List.of()));
    }
    // The whole revision is listed, as the settings for a folder may lie outside it.
    Path top = directory.resolve(text("rev-parse", "--show-cdup").strip()).normalize();
    Path base = nearby.isPresent() ? directory : top;
    String listing = text("ls-tree", "-r", "-z", "--full-tree", revision);
    return folders.apply(
        new GitTree(listing, top, "git:" + revision + ":", base, blobs),
        base.resolve(path).normalize());
  }

  private String whatIsMissing() {
    if (lacksPath()) {
      return "the revision "
          + quote(revision)
          + " has no path "
          + quote(path)
          + "; check the path, and that it is committed";
    }
    return text("rev-parse", "--git-dir").isBlank()
        ? "git finds no repository here; run this in a checkout"
        : "git has no revision " + quote(revision) + " here; check its name, or fetch it";
  }

  private Optional<String> resolve(String name) {
    return Optional.of(text("rev-parse", "--verify", "--quiet", name).strip())
        .filter(id -> id.matches("\\p{XDigit}+"));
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
