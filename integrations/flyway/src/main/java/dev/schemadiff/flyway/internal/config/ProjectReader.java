package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.flyway.internal.config.MigrationLocations.VENDORS;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts a module's Spring Boot settings under Flyway's own, and looks up the locations. */
final class ProjectReader {
  private final FileTree tree;
  private final ModuleLayout build;
  private final SettingSources sources;
  private final Path named;

  /** {@code named} is the folder that the user has named. */
  ProjectReader(FileTree tree, ModuleLayout build, SettingSources sources, Path named) {
    this.tree = tree;
    this.build = build;
    this.sources = sources;
    this.named = named;
  }

  SpringFiles springFiles(Path module) {
    return new SpringFiles(tree, build.classPath(module), sources.environment());
  }

  /** With Flyway's own settings alone. */
  FlywayProject withoutSpring(FlywaySettings own, Path module) {
    return project(own, own, module, tree.name(own.base()), false);
  }

  FlywayProject read(FlywaySettings own, Path module) {
    SpringFiles files = springFiles(module);
    if (!files.exist()) {
      return withoutSpring(own, module);
    }
    SpringSettings spring = SpringSettings.of(files, sources.profiles(), tree.name(module));
    FlywaySettings settings = new FlywaySettings(spring.values(), own.base(), spring.warnings());
    // The account of one server is not for another.
    if (own.get("url").isPresent()) {
      settings = settings.without("user").without("password");
    }
    String origin =
        own.hasLocations()
            ? tree.name(own.base())
            : spring.origin("locations").orElse(tree.name(module));
    return project(
        settings.with(own.values()).withWarnings(own.warnings()),
        own,
        module,
        origin,
        spring.configuresFlyway());
  }

  private FlywayProject project(
      FlywaySettings settings, FlywaySettings own, Path module, String origin, boolean spring) {
    List<String> texts =
        settings.hasLocations()
            ? settings.list("locations", "")
            : List.of(MigrationLocations.DEFAULT);
    MigrationLocations.Lookup lookup = lookup("locations", own, module, origin);
    Optional<String> ofUrl = settings.get("url").flatMap(JdbcUrl::vendor);
    List<String> perVendor =
        texts.stream().filter(text -> text.contains(MigrationLocations.VENDOR)).toList();
    List<String> present =
        VENDORS.stream().filter(vendor -> lookup.find(perVendor, vendor).anyExists()).toList();
    List<String> inNamed =
        VENDORS.stream()
            .filter(vendor -> lookup.find(perVendor, vendor).covers(named, settings))
            .toList();
    List<String> stated =
        Stream.of(inNamed.stream(), ofUrl.stream(), sources.vendor().stream())
            .flatMap(vendors -> vendors)
            .toList();
    String vendor =
        Stream.of(
                inNamed,
                stated.stream().filter(present::contains).toList(),
                present,
                stated,
                VENDORS)
            .flatMap(List::stream)
            .findFirst()
            .orElseThrow();
    FlywayProject project =
        new FlywayProject(
            settings,
            lookup.find(texts, vendor),
            lookup("callbackLocations", own, module, origin)
                .find(settings.list("callbackLocations", ""), vendor),
            spring);
    boolean doubtful =
        stated.isEmpty() ? present.size() > 1 : !stated.stream().allMatch(vendor::equals);
    return !perVendor.isEmpty() && inNamed.isEmpty() && doubtful
        ? project.warning(
            origin,
            "{vendor} is taken to be " + vendor + "; to read another vendor's folder, name it")
        : project;
  }

  /**
   * A relative path in Spring's settings is taken from the module, where the application starts.
   */
  private MigrationLocations.Lookup lookup(
      String key, FlywaySettings own, Path module, String origin) {
    return new MigrationLocations.Lookup(
        tree, own.get(key).isPresent() ? own.base() : module, build.classPath(module), origin);
  }
}
