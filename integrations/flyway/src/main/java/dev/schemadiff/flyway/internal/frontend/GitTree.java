package dev.schemadiff.flyway.internal.frontend;

import dev.schemadiff.flyway.internal.config.FileTree;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of a revision, each at the path that it would have if it were checked out. */
final class GitTree implements FileTree {
  private static final Pattern ENTRY = Pattern.compile("(?s)(\\d+) blob (\\p{XDigit}+)\t(.*)");
  private static final String SYMBOLIC_LINK = "120000";

  private record Blob(String id, boolean link) {}

  /** The files by their paths, written with {@code /}. */
  private final NavigableMap<String, Blob> blobs = new TreeMap<>();

  private final String prefix;
  private final Path base;
  private final GitBlobs contents;
  private final Map<Path, Folder> folders = new HashMap<>();

  /**
   * Takes in the output of {@code git ls-tree -r -z}.
   *
   * @param prefix {@code git:REV:}
   * @param base the folder from which the user's path starts
   */
  GitTree(String listing, Path top, String prefix, Path base, GitBlobs contents) {
    this.prefix = prefix;
    this.base = base;
    this.contents = contents;
    String start = inside(top);
    for (String line : listing.split("\0", -1)) {
      Matcher entry = ENTRY.matcher(line);
      if (entry.matches()) {
        blobs.put(
            start + entry.group(3), new Blob(entry.group(2), entry.group(1).equals(SYMBOLIC_LINK)));
      }
    }
  }

  private static String key(Path path) {
    return path.toString().replace(path.getFileSystem().getSeparator(), "/");
  }

  /** What the keys of a folder's files start with. */
  private static String inside(Path folder) {
    String key = key(folder);
    return key.endsWith("/") ? key : key + "/";
  }

  private SortedMap<String, Blob> under(Path folder) {
    return blobs.subMap(inside(folder), inside(folder) + Character.MAX_VALUE);
  }

  @Override
  public String name(Path path) {
    return prefix + (path.equals(base) ? "." : key(base.relativize(path)));
  }

  @Override
  public boolean isFolder(Path path) {
    return !under(path).isEmpty();
  }

  @Override
  public Optional<ScriptFile> file(Path path) {
    return Optional.ofNullable(blobs.get(key(path))).map(blob -> open(name(path), blob, List.of()));
  }

  private ScriptFile open(String name, Blob blob, List<String> neighbours) {
    return blob.link()
        ? new ScriptFile(
            name,
            () -> {
              throw Messages.error(
                  Code.UNREADABLE_SOURCE, name, "a symbolic link in a revision is not followed");
            })
        : contents.file(name, blob.id(), neighbours);
  }

  @Override
  public List<Path> children(Path folder) {
    int start = inside(folder).length();
    return under(folder).keySet().stream()
        .map(key -> key.substring(start).split("/", 2)[0])
        .distinct()
        .flatMap(name -> child(folder, name).stream())
        .sorted()
        .toList();
  }

  /** A name that this system cannot have in a path is not one of the settings files or modules. */
  private static Optional<Path> child(Path folder, String name) {
    try {
      return Optional.of(folder.resolve(name));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<Path> subfolders(Path folder) {
    int start = inside(folder).length();
    Set<String> names = new HashSet<>();
    for (String key : under(folder).keySet()) {
      int slash = key.indexOf('/', start);
      if (slash >= 0) {
        names.add(key.substring(start, slash));
      }
    }
    return names.stream().flatMap(name -> child(folder, name).stream()).sorted().toList();
  }

  @Override
  public Folder folder(Path path) {
    return folders.computeIfAbsent(path, this::list);
  }

  private Folder list(Path path) {
    int start = inside(path).length();
    String name = name(path);
    Map<String, ScriptFile> files = new TreeMap<>();
    List<String> scripts = new ArrayList<>();
    under(path)
        .forEach(
            (key, blob) -> {
              String relative = key.substring(start);
              boolean isScript = Folder.isScript(relative);
              if (isScript) {
                scripts.add(blob.id());
              }
              files.put(
                  relative, open(name + "/" + relative, blob, isScript ? scripts : List.of()));
            });
    contents.fetchAhead(scripts);
    return new Folder(name, files);
  }
}
