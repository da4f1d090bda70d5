package dev.schemadiff.internal.pull.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks git which files have changes that no commit holds. */
public final class UncommittedFiles {
  private static final int MAX_NAMED = 10;

  private UncommittedFiles() {}

  /** Throws if a file that is to be edited or removed is changed, staged or untracked. */
  public static void refuse(List<FileChange> changes) {
    Map<Path, Set<Path>> byRepository = new HashMap<>();
    List<String> found = new ArrayList<>();
    for (FileChange change : changes) {
      try {
        Path file = change.before() == null ? null : change.path().toRealPath();
        Path top = file == null ? null : repositoryOf(file);
        if (top != null && !byRepository.containsKey(top)) {
          byRepository.put(top, uncommittedIn(top));
        }
        if (top != null && requireNonNull(byRepository.get(top)).contains(file)) {
          found.add(change.path().toString());
        }
      } catch (IOException e) {
        throw Messages.error(
            Code.SAFETY_GATE,
            change.path(),
            "git cannot tell whether this has uncommitted changes ("
                + e.getMessage()
                + "), so nothing was written; --force overwrites it");
      }
    }
    if (!found.isEmpty()) {
      throw Messages.error(
          Code.SAFETY_GATE,
          "there are uncommitted changes in "
              + found.stream().limit(MAX_NAMED).collect(joining(", "))
              + (found.size() > MAX_NAMED ? " and " + (found.size() - MAX_NAMED) + " more" : "")
              + ", so nothing was written; commit or stash them, or pass --force");
    }
  }

  private static @Nullable Path repositoryOf(Path file) {
    Path folder = file.getParent();
    while (folder != null && !Files.exists(folder.resolve(".git"))) {
      folder = folder.getParent();
    }
    return folder;
  }

  /** Each entry of the listing is two letters, a space and a path from the top. */
  private static Set<Path> uncommittedIn(Path top) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
                "git",
                "--no-optional-locks",
                "status",
                "--porcelain",
                "-z",
                "--no-renames",
                "--untracked-files=all")
            .directory(top.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    // In a hook, these name the repository that runs it.
    command.environment().keySet().removeAll(Set.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"));
    Process git = command.start();
    String listing = new String(git.getInputStream().readAllBytes(), UTF_8);
    if (git.onExit().join().exitValue() != 0) {
      throw new IOException("git status failed");
    }
    return Stream.of(listing.split("\0", -1))
        .filter(entry -> entry.length() > 3 && !entry.endsWith("/"))
        .map(entry -> top.resolve(entry.substring(3)))
        .collect(Collectors.toSet());
  }
}
