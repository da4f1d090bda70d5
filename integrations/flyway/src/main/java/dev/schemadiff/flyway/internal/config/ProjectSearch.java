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
  private final ModuleLayout layout;
  private final ProjectReader reader;
  private final FlywaySettings own;

  public ProjectSearch(FileTree tree, SettingSources sources, Path named) {
    this.tree = tree;
    this.sources = sources;
    this.named = named;
    this.layout = new ModuleLayout(tree);
    this.reader = new ProjectReader(tree, layout, sources, named);
    this.own = ownSettings();
  }

  /**
   * Loads Flyway's own files from the first place that has any: the named folder, the current one,
   * or a folder above the named one. A folder above counts only if it is a module, or its locations
   * include the named folder.
   */
  private FlywaySettings ownSettings() {
    if (FlywaySettings.hasFiles(tree, named)) {
      return FlywaySettings.load(tree, named, sources);
    }
    Path current = sources.directory().toAbsolutePath().normalize();
    if (!FlywaySettings.hasFiles(tree, current)) {
      for (Path folder : layout.upwards(named)) {
        if (FlywaySettings.hasFiles(tree, folder)) {
          FlywaySettings above = FlywaySettings.load(tree, folder, sources);
          Path module = layout.moduleAround(named).orElse(folder);
          if (layout.isModule(folder) || reader.withoutSpring(above, module).isNamedBy(named)) {
            return above;
          }
        }
      }
    }
    return FlywaySettings.load(tree, current, sources);
  }

  /** Whether the folder is a project's root, whose scripts are not all parts of one schema. */
  public boolean isRoot() {
    boolean listsLocations = own.hasLocations() && own.base().equals(named) && ownsSettings();
    return listsLocations || !layout.modulesUnder(named).isEmpty();
  }

  public boolean isRootWithoutMigrations() {
    return isRoot() && find().isEmpty();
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
            || layout.moduleAround(named).stream()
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
              List<Path> modules = layout.modulesUnder(named);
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
      if (isBase && isMisplaced(project.locations())) {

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
    return layout.modulesUnder(named).isEmpty() ? Optional.of(around(named, rest)) : inRoot(rest);
  }

  /**
   * Whether none of the locations exists, though there are migrations here. A location may be
   * {@code /flyway/sql}, where a container mounts the folder.
   */
  private boolean isMisplaced(MigrationLocations locations) {
    return locations.problems().isEmpty() && !locations.anyExists() && !candidates().isEmpty();
  }

  /** Spring's other settings count if the application runs the same migrations. */
  private FlywayProject withOwnLocations() {
    Path module = layout.moduleAround(named).orElse(own.base());
    FlywayProject alone = reader.withoutSpring(own, module);
    if (!layout.isModule(module)) {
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
    Optional<Path> module = layout.moduleAround(folder);
    if (module.isEmpty()) {
      return reader.withoutSpring(settings, settings.base()).only(folder);
    }
    FlywayProject ofModule = reader.read(settings, module.get());
    if (ofModule.spring() && ofModule.isNamedBy(folder)) {
      return ofModule;
    }
    Map<Path, FlywayProject> users = new LinkedHashMap<>();
    for (Path dependent : layout.dependents(module.get())) {
      if (reader.springFiles(dependent).exist()) {
        users.put(dependent, reader.read(settings, dependent));
      }
    }
    users.values().removeIf(project -> !project.isNamedBy(folder));
    if (!users.isEmpty()) {
      return oneOf(users);
    }
    if (ofModule.isNamedBy(folder)) {
      return ofModule;
    }
    return outsideLocations(folder, ofModule, settings, module.get());
  }

  /** The project for a folder that its module's locations do not list. */
  private FlywayProject outsideLocations(
      Path folder, FlywayProject ofModule, FlywaySettings settings, Path module) {
    if (!ofModule.locations().problems().isEmpty()) {
      return ofModule
          .only(folder)
          .warning(
              ofModule.locations().origin(),
              "only " + tree.name(folder) + " is read: ",
              ofModule.locations().problems().get(0));
    }
    // Code may configure Flyway for this folder. If Spring's locations have migrations of their
    // own, this folder is taken to be for another database.
    boolean isAnother =
        !ofModule.foldersWithMigrations().isEmpty()
            && !ofModule.locations().covers(folder, ofModule.settings());
    FlywayProject alone =
        (isAnother ? reader.withoutSpring(settings, module) : ofModule).only(folder);
    return ofModule.isConfigured() || (isAnother && ofModule.spring())
        ? alone.warning(
            ofModule.locations().origin(),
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

  /** The project in a folder that has modules under it, or is one. */
  private Optional<FlywayProject> inRoot(FlywaySettings settings) {
    Map<Path, FlywayProject> projects = new LinkedHashMap<>();
    List<FlywayProject> empty = new ArrayList<>();
    for (Path module : layout.modulesUnder(named)) {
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
    return projects.isEmpty()
        ? inUnlistedFolder(empty, settings)
        : Optional.of(chooseAmong(projects, settings));
  }

  /**
   * Where no module's locations have migrations, the only folder that has some is taken. Failing
   * that, the only module that is set up for Flyway is.
   */
  private Optional<FlywayProject> inUnlistedFolder(
      List<FlywayProject> empty, FlywaySettings settings) {
    List<Path> candidates = candidates();
    if (candidates.size() > 1) {
      throw several(candidates);
    }
    if (candidates.size() == 1) {
      return Optional.of(around(candidates.get(0), settings));
    }
    return empty.size() == 1 ? Optional.of(empty.get(0)) : Optional.empty();
  }

  /** The named module wins. Otherwise all the applications must run the same migrations. */
  private FlywayProject chooseAmong(Map<Path, FlywayProject> projects, FlywaySettings settings) {
    FlywayProject ofNamed = projects.get(named);
    if (ofNamed != null) {
      List<Path> folders = ofNamed.foldersWithMigrations();
      return ofNamed.spring() || folders.size() != 1 ? ofNamed : around(folders.get(0), settings);
    }
    Map<Path, FlywayProject> applications = new LinkedHashMap<>(projects);
    applications
        .values()
        .removeIf(
            project -> projects.values().stream().anyMatch(other -> isLibraryOf(project, other)));
    if (applications.values().stream().map(FlywayProject::foldersWithMigrations).distinct().count()
        > 1) {
      throw several(List.copyOf(applications.keySet()));
    }
    return oneOf(applications);
  }

  /** Whether a module's migrations are only a part of those that another module runs. */
  private static boolean isLibraryOf(FlywayProject library, FlywayProject application) {
    List<Path> inner = library.foldersWithMigrations();
    List<Path> outer = application.foldersWithMigrations();
    boolean isPart =
        inner.stream()
            .allMatch(folder -> outer.stream().anyMatch(other -> other.startsWith(folder)));
    boolean runsMore =
        !inner.equals(outer) && (application.spring() || outer.size() > inner.size());
    return !library.spring() && isPart && runsMore;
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
    return layout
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
                    layout.modulesUnder(folder).isEmpty()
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
