package dev.schemadiff.flyway.internal.config;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the migrations and settings that a folder stands for. The folder is the root of a project,
 * or one of its locations, or a folder of migrations that no settings name.
 */
public final class ProjectSearch {
  private static final int MAX_LISTED = 12;

  private final FileTree tree;
  private final SettingSources sources;
  private final Path named;
  private final ModuleLayout build;
  private final ProjectReader reader;
  private final FlywaySettings own;

  public ProjectSearch(FileTree tree, SettingSources sources, Path named) {
    this.tree = tree;
    this.sources = sources;
    this.named = named;
    this.build = new ModuleLayout(tree);
    this.reader = new ProjectReader(tree, build, sources, named);
    this.own = ownSettings();
  }

  /**
   * Flyway's own files are those in the folder, or else in the current one, or else in a folder
   * above that is its module or whose locations have it.
   */
  private FlywaySettings ownSettings() {
    if (FlywaySettings.hasFiles(tree, named)) {
      return FlywaySettings.load(tree, named, sources);
    }
    Path current = sources.directory().toAbsolutePath().normalize();
    if (!FlywaySettings.hasFiles(tree, current)) {
      for (Path folder : build.upwards(named)) {
        if (FlywaySettings.hasFiles(tree, folder)) {
          FlywaySettings above = FlywaySettings.load(tree, folder, sources);
          Path module = build.moduleAround(named).orElse(folder);
          if (build.isModule(folder) || reader.withoutSpring(above, module).isNamedBy(named)) {
            return above;
          }
        }
      }
    }
    return FlywaySettings.load(tree, current, sources);
  }

  /** Whether the folder is a project's root, whose scripts are not all parts of one schema. */
  public boolean isRoot() {
    return (own.hasLocations() && own.base().equals(named) && ownsSettings())
        || !build.modulesUnder(named).isEmpty();
  }

  private boolean ownsSettings() {
    return FlywaySettings.hasFiles(tree, named) || !sources.plugin().isEmpty();
  }

  /** The project, unless the folder has plain scripts. */
  public Optional<FlywayProject> toRead() {
    if (isRoot()) {
      return Optional.of(find().orElseThrow(this::noMigrations));
    }
    Folder folder = tree.folder(named);
    boolean mayBeOne =
        MigrationName.anyIn(folder, own)
            || own.hasLocations()
            || build.moduleAround(named).stream()
                .anyMatch(module -> reader.springFiles(module).mayConfigureFlyway());
    return (mayBeOne ? find() : Optional.<FlywayProject>empty())
        .filter(
            project ->
                MigrationName.anyIn(folder, project.settings())
                    || (folder.scripts().isEmpty() && !project.foldersWithMigrations().isEmpty()));
  }

  /** The project, in which a history may be started. */
  public FlywayProject toWrite() {
    return find()
        .orElseGet(
            () -> {
              List<Path> modules = build.modulesUnder(named);
              if (modules.size() > 1 && !modules.contains(named)) {
                throw Messages.error(
                    Code.UNREADABLE_SOURCE,
                    tree.name(named),
                    "this project has no Flyway migrations yet; name the module for the first: "
                        + names(modules));
              }
              return reader.read(own.without("locations"), modules.get(0));
            });
  }

  /** Empty for a project that has no migrations. */
  private Optional<FlywayProject> find() {
    FlywaySettings rest = own.without("locations");
    if (own.hasLocations()) {
      FlywayProject project = withOwnLocations();
      boolean isBase = own.base().equals(named);
      boolean isWrong =
          isBase
              && project.locations().problems().isEmpty()
              && !project.locations().anyExists()
              && !candidates().isEmpty();
      if (isWrong) {
        // Such as /flyway/sql, where a container has the folder.
        rest =
            rest.withWarnings(
                List.of(
                    Messages.warning(
                        Code.ASSUMED_SETTING,
                        tree.name(named),
                        "none of Flyway's locations exists here, so the migrations are looked for"
                            + " in this folder")));
      } else if (isBase || project.isNamedBy(named)) {
        return Optional.of(project);
      }
    }
    return build.modulesUnder(named).isEmpty() ? Optional.of(around(named, rest)) : inRoot(rest);
  }

  /** Spring's other settings count if the application runs the same migrations. */
  private FlywayProject withOwnLocations() {
    Path module = build.moduleAround(named).orElse(own.base());
    FlywayProject alone = reader.withoutSpring(own, module);
    if (!build.isModule(module)) {
      return alone;
    }
    List<Path> read = alone.foldersWithMigrations();
    List<Path> ofSpring = reader.read(own.without("locations"), module).foldersWithMigrations();
    List<Path> others = ofSpring.stream().filter(folder -> !read.contains(folder)).toList();
    if (others.size() == ofSpring.size()) {
      return alone;
    }
    FlywayProject both = reader.read(own, module);
    return others.isEmpty()
        ? both
        : both.warning(
            tree.name(module),
            "Flyway's own settings win over Spring's, so the migrations in "
                + names(others)
                + " are not read; add them to its locations");
  }

  /** The project that has a folder of migrations: its module, or an application that uses that. */
  private FlywayProject around(Path folder, FlywaySettings settings) {
    Optional<Path> module = build.moduleAround(folder);
    if (module.isEmpty()) {
      return reader.withoutSpring(settings, settings.base()).only(folder);
    }
    FlywayProject home = reader.read(settings, module.get());
    if (home.spring() && home.isNamedBy(folder)) {
      return home;
    }
    Map<Path, FlywayProject> users = new LinkedHashMap<>();
    for (Path dependent : build.dependents(module.get())) {
      if (reader.springFiles(dependent).exist()) {
        users.put(dependent, reader.read(settings, dependent));
      }
    }
    users.values().removeIf(project -> !project.isNamedBy(folder));
    if (!users.isEmpty()) {
      return oneOf(users);
    }
    if (home.isNamedBy(folder)) {
      return home;
    }
    if (!home.locations().problems().isEmpty()) {
      return home.only(folder)
          .warning(
              home.locations().origin(),
              "only " + tree.name(folder) + " is read: ",
              home.locations().problems().get(0));
    }
    // Code may configure Flyway for this folder. It is for another database if Spring's has its
    // own.
    boolean isAnother =
        !home.foldersWithMigrations().isEmpty()
            && !home.locations().covers(folder, home.settings());
    FlywayProject alone =
        (isAnother ? reader.withoutSpring(settings, module.get()) : home).only(folder);
    return home.isConfigured() || (isAnother && home.spring())
        ? alone.warning(
            home.locations().origin(),
            "Spring's locations do not have "
                + tree.name(folder)
                + ", so it is read alone"
                + (isAnother ? ", without Spring's settings" : "")
                + "; if a profile has it, pass ",
            SettingName.PROFILE)
        : alone;
  }

  /** Of applications that run the same migrations, one that configures Flyway is taken. */
  private FlywayProject oneOf(Map<Path, FlywayProject> applications) {
    Map.Entry<Path, FlywayProject> chosen =
        applications.entrySet().stream()
            .min(
                Comparator.comparing(
                        (Map.Entry<Path, FlywayProject> each) -> !each.getValue().spring())
                    .thenComparing(each -> each.getValue().settings().get("url").isEmpty()))
            .orElseThrow();
    FlywayProject project = chosen.getValue();
    List<Path> different =
        applications.keySet().stream()
            .filter(
                module -> {
                  FlywayProject other = applications.getOrDefault(module, project);
                  return other.spring() && !other.settings().givesSameSchema(project.settings());
                })
            .toList();
    return different.isEmpty()
        ? project
        : project.warning(
            tree.name(chosen.getKey()),
            "this module's settings for Flyway are used; to use others, name their module: "
                + names(different));
  }

  private Optional<FlywayProject> inRoot(FlywaySettings settings) {
    Map<Path, FlywayProject> projects = new LinkedHashMap<>();
    List<FlywayProject> empty = new ArrayList<>();
    for (Path module : build.modulesUnder(named)) {
      if (!reader.springFiles(module).mayConfigureFlyway()
          && !reader.withoutSpring(settings, module).locations().anyExists()) {
        continue;
      }
      FlywayProject project = reader.read(settings, module);
      if (!project.foldersWithMigrations().isEmpty() || !project.locations().problems().isEmpty()) {
        projects.put(module, project);
      } else if (project.isConfigured() || project.locations().anyExists()) {
        empty.add(project);
      }
    }
    if (projects.isEmpty()) {
      List<Path> candidates = candidates();
      if (candidates.size() > 1) {
        throw several(candidates);
      }
      return candidates.isEmpty()
          ? empty.stream().filter(project -> empty.size() == 1).findFirst()
          : Optional.of(around(candidates.get(0), settings));
    }
    // A module whose migrations another one runs too is a library of that one.
    List<FlywayProject> all = List.copyOf(projects.values());
    projects
        .entrySet()
        .removeIf(
            entry ->
                !entry.getKey().equals(named)
                    && all.stream().anyMatch(other -> isLibraryOf(entry.getValue(), other)));
    if (projects.values().stream().map(FlywayProject::foldersWithMigrations).distinct().count() > 1
        && !projects.containsKey(named)) {
      throw several(List.copyOf(projects.keySet()));
    }
    FlywayProject project = projects.containsKey(named) ? projects.get(named) : oneOf(projects);
    List<Path> folders = project.foldersWithMigrations();
    return Optional.of(
        project.spring() || folders.size() != 1 || !projects.containsKey(named)
            ? project
            : around(folders.get(0), settings));
  }

  private static boolean isLibraryOf(FlywayProject library, FlywayProject application) {
    List<Path> inner = library.foldersWithMigrations();
    List<Path> outer = application.foldersWithMigrations();
    boolean isPart =
        inner.stream()
            .allMatch(folder -> outer.stream().anyMatch(other -> other.startsWith(folder)));
    return !library.spring()
        && isPart
        && !inner.equals(outer)
        && (application.spring() || outer.size() > inner.size());
  }

  /** The folders that have migrations, without those under another. */
  private List<Path> candidates() {
    List<Path> found =
        foldersWith(name -> MigrationName.parse(name, own).filter(MigrationName::sql).isPresent());
    return found.stream()
        .filter(
            folder ->
                found.stream()
                    .noneMatch(other -> !other.equals(folder) && folder.startsWith(other)))
        .toList();
  }

  private List<Path> foldersWith(Predicate<String> fileName) {
    return build
        .authoredUnder(named)
        .filter(
            folder ->
                tree.children(folder).stream()
                    .anyMatch(file -> fileName.test(file.getFileName().toString())))
        .toList();
  }

  private SchemaException several(List<Path> places) {
    return Messages.error(
        Code.UNREADABLE_SOURCE,
        tree.name(named),
        "this project has Flyway migrations in several places; name one of them: " + names(places));
  }

  private SchemaException noMigrations() {
    List<Path> scripts =
        foldersWith(Folder::isScript).stream()
            .flatMap(
                folder ->
                    build.modulesUnder(folder).isEmpty()
                        ? Stream.of(folder)
                        : tree.children(folder).stream()
                            .filter(file -> Folder.isScript(file.getFileName().toString())))
            .toList();
    return Messages.error(
        Code.UNREADABLE_SOURCE,
        tree.name(named),
        "this is a project's root, and it has no Flyway migrations; name the file or folder that"
            + " has the schema"
            + (scripts.isEmpty() ? "" : ". There is SQL in " + names(scripts)));
  }

  private String names(List<Path> paths) {
    return paths.stream().limit(MAX_LISTED).map(tree::name).collect(joining(", "))
        + (paths.size() > MAX_LISTED ? " and " + (paths.size() - MAX_LISTED) + " more" : "");
  }
}
