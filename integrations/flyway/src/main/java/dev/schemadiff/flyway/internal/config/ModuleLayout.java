package dev.schemadiff.flyway.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The layout that Maven and Gradle share. A module is a folder with resources or code under {@code
 * src/main}.
 */
public final class ModuleLayout {
  public static final String RESOURCES = "src/main/resources";
  static final List<String> CODE =
      List.of("src/main/java", "src/main/kotlin", "src/main/groovy", "src/main/scala");
  static final List<String> SOURCES = Stream.concat(Stream.of(RESOURCES), CODE.stream()).toList();

  private static final Set<String> OUTPUT = Set.of("target", "build", "out", "bin");
  private static final int MAX_MODULE_DEPTH = 6;

  private final FileTree tree;
  private final Map<Path, List<Path>> modules = new HashMap<>();
  private final Map<Path, BuildFile> files = new HashMap<>();

  ModuleLayout(FileTree tree) {
    this.tree = tree;
  }

  boolean isModule(Path folder) {
    return SOURCES.stream().anyMatch(sources -> tree.isFolder(folder.resolve(sources)));
  }

  /** The folder and those above it, up to the top of its repository. */
  List<Path> upwards(Path folder) {
    List<Path> folders = new ArrayList<>();
    for (Path next = folder; next != null; next = next.getParent()) {
      folders.add(next);
      Path git = next.resolve(".git");
      if (tree.isFolder(git) || tree.file(git).isPresent()) {
        break;
      }
    }
    return folders;
  }

  /** The module that a folder is or lies in. A git submodule under its sources is part of it. */
  Optional<Path> moduleAround(Path folder) {
    return moduleOf(folder, SOURCES)
        .or(() -> upwards(folder).stream().filter(this::isModule).findFirst());
  }

  /** The module that has the path in one of the given folders, whether or not the path exists. */
  static Optional<Path> moduleOf(Path path, List<String> folders) {
    for (Path module = path; module != null; module = module.getParent()) {
      if (folders.stream().map(module::resolve).anyMatch(path::startsWith)) {
        return Optional.of(module);
      }
    }
    return Optional.empty();
  }

  /** The modules in a folder, which may be one itself. */
  List<Path> modulesUnder(Path folder) {
    return modules.computeIfAbsent(folder, unused -> search(folder, MAX_MODULE_DEPTH).toList());
  }

  private Stream<Path> search(Path folder, int depth) {
    Stream<Path> below =
        depth == 0
            ? Stream.empty()
            : authored(folder)
                .filter(child -> !child.endsWith("src"))
                .flatMap(child -> search(child, depth - 1));
    return isModule(folder) ? Stream.concat(Stream.of(folder), below) : below;
  }

  /** A folder and all under it, without the tests and what a build or a package manager writes. */
  Stream<Path> authoredUnder(Path folder) {
    return Stream.concat(Stream.of(folder), authored(folder).flatMap(this::authoredUnder));
  }

  private Stream<Path> authored(Path folder) {
    return tree.subfolders(folder).stream()
        .filter(
            child -> {
              String name = child.getFileName().toString();
              boolean output = OUTPUT.contains(name) && (isModule(folder) || hasBuildFile(folder));
              boolean tests = folder.endsWith("src") && name.matches("it|.*[tT]est.*");
              return !output && !tests && !name.matches("\\..*|node_modules");
            });
  }

  private boolean hasBuildFile(Path folder) {
    return Stream.of("pom.xml", "build.gradle", "build.gradle.kts")
        .anyMatch(name -> tree.file(folder.resolve(name)).isPresent());
  }

  /** The module, and then the modules of its build that it depends on. */
  List<Path> classPath(Path module) {
    Path root = root(module);
    List<Path> others = modulesUnder(root).stream().filter(each -> !each.equals(module)).toList();
    List<Path> path = new ArrayList<>(List.of(module));
    for (int i = 0; i < path.size() && !others.isEmpty(); i++) {
      List<String> dependencies = file(path.get(i), root).dependencies();
      for (Path other : others) {
        if (!path.contains(other) && dependencies.contains(file(other, root).name())) {
          path.add(other);
        }
      }
    }
    return path;
  }

  /** The other modules of its build that have a module on their class path. */
  List<Path> dependents(Path module) {
    return modulesUnder(root(module)).stream()
        .filter(other -> classPath(other).indexOf(module) > 0)
        .toList();
  }

  private BuildFile file(Path module, Path root) {
    return files.computeIfAbsent(module, unused -> BuildFile.of(tree, module, root));
  }

  /** The nearest folder with Gradle's settings, or the highest whose POM lists modules. */
  private Path root(Path module) {
    Path root = module;
    for (Path folder : upwards(module)) {
      if (Stream.of("settings.gradle", "settings.gradle.kts")
          .anyMatch(name -> tree.file(folder.resolve(name)).isPresent())) {
        return folder;
      }
      if (tree.file(folder.resolve("pom.xml"))
          .filter(pom -> new String(pom.bytesInFull(), UTF_8).contains("<module>"))
          .isPresent()) {
        root = folder;
      }
    }
    return root;
  }
}
