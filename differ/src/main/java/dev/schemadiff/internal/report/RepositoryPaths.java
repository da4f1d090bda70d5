package dev.schemadiff.internal.report;

import dev.schemadiff.model.SourceLocation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the path by which a repository knows a file. A CI service attaches a message to a file of a
 * pull request only by that path, whatever folder the command has run in.
 */
final class RepositoryPaths {
  /** {@code git:REV:} and the path after it. */
  private static final Pattern IN_REVISION = Pattern.compile("(?s)(git:[^:]+:)(.*)");

  /** A path from the top of its repository. */
  private record Found(String path, boolean isFile) {}

  private final Path directory;
  private final String currentSource;
  private final Map<String, Optional<Found>> known = new ConcurrentHashMap<>();

  /** {@code currentSource} is the name of what is linted, or of the new source of a review. */
  RepositoryPaths(Path directory, String currentSource) {
    this.directory = real(directory);
    this.currentSource = currentSource;
  }

  Place place(SourceLocation location) {
    OptionalInt line = location.line() > 0 ? OptionalInt.of(location.line()) : OptionalInt.empty();
    return place(location.file(), line, location.column());
  }

  /** A file, folder or server as a whole. */
  Place place(String name) {
    return place(name, OptionalInt.empty(), OptionalInt.empty());
  }

  private Place place(String name, OptionalInt line, OptionalInt column) {
    Matcher revision = IN_REVISION.matcher(name);
    boolean isCurrent = !revision.matches() || currentSource.startsWith(revision.group(1));
    Optional<Found> found = found(name);
    boolean isFile = found.filter(each -> each.isFile() || line.isPresent()).isPresent();
    return new Place(name, found.map(Found::path), isFile, isCurrent, line, column);
  }

  /**
   * The path of a file or folder. Outside a repository it starts from the current folder, and is
   * absolute if it does not lie below that either.
   */
  Optional<String> of(String name) {
    return found(name).map(Found::path);
  }

  private Optional<Found> found(String name) {
    return known.computeIfAbsent(name, this::find);
  }

  private Optional<Found> find(String name) {
    try {
      Matcher revision = IN_REVISION.matcher(name);
      if (revision.matches()) {
        Path file = checkedOut(revision.group(2));
        return Optional.of(new Found(fromTop(file), !Files.isDirectory(file)));
      }
      return Optional.of(directory.resolve(name))
          .filter(file -> Files.isRegularFile(file) || Files.isDirectory(file))
          .map(RepositoryPaths::real)
          .map(file -> new Found(fromTop(file), Files.isRegularFile(file)));
    } catch (InvalidPathException notAFile) {
      return Optional.empty();
    }
  }

  /**
   * The path in {@code git:REV:PATH} starts from the current folder, or else from the top. The file
   * may be gone from the checkout, and then its folder decides.
   */
  private Path checkedOut(String path) {
    Path nearby = directory.resolve(path).normalize();
    Path fromTop = top(directory).orElse(directory).resolve(path).normalize();
    if (Files.exists(nearby) || Files.exists(fromTop)) {
      return Files.exists(nearby) ? nearby : fromTop;
    }
    return Files.exists(nearby.resolveSibling("")) ? nearby : fromTop;
  }

  private String fromTop(Path file) {
    Path base = top(file).orElse(directory);
    String path = (file.startsWith(base) ? base.relativize(file) : file).toString();
    return path.isEmpty() ? "." : path.replace(File.separatorChar, '/');
  }

  /** In a linked work tree and in a submodule, {@code .git} is a file. */
  private static Optional<Path> top(Path file) {
    return Stream.iterate(file, Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(".git")))
        .findFirst();
  }

  /** A repository knows a file by its own path, and not by one through a symbolic link. */
  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
