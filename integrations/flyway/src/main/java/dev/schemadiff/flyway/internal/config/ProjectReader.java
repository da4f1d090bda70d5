package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.flyway.internal.config.MigrationLocations.VENDORS;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Puts a module's Spring Boot settings under Flyway's own, and looks up the locations. */
final class ProjectReader {
  private final FileTree tree;
  private final ModuleLayout layout;
  private final SettingSources sources;
  private final Path named;

  /** {@code named} is the folder that the user has named. */
  ProjectReader(FileTree tree, ModuleLayout layout, SettingSources sources, Path named) {
    this.tree = tree;
    this.layout = layout;
    this.sources = sources;
    this.named = named;
  }

  SpringFiles springFiles(Path module) {
    return new SpringFiles(tree, layout.classPath(module), sources.environment());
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
    VendorChoice choice = chooseVendor(texts, lookup, settings);
    String vendor = choice.vendor();
    FlywayProject project =
        new FlywayProject(
            settings,
            lookup.find(texts, vendor),
            lookup("callbackLocations", own, module, origin)
                .find(settings.list("callbackLocations", ""), vendor),
            spring);
    return choice.isGuess()
        ? project.warning(
            origin,
            "{vendor} is taken to be " + vendor + "; to read another vendor's folder, name it")
        : project;
  }

  private record VendorChoice(String vendor, boolean isGuess) {}

  /**
   * What {@code {vendor}} stands for in a location such as {@code db/migration/{vendor}}. The
   * folder that the user has named decides. Next comes the vendor of the URL or the flavor if it
   * has a folder, and then any vendor that has one.
   */
  private VendorChoice chooseVendor(
      List<String> locations, MigrationLocations.Lookup lookup, FlywaySettings settings) {
    List<String> perVendor =
        locations.stream().filter(text -> text.contains(MigrationLocations.VENDOR)).toList();
    List<String> present =
        VENDORS.stream().filter(vendor -> lookup.find(perVendor, vendor).anyExists()).toList();
    for (String vendor : VENDORS) {
      if (lookup.find(perVendor, vendor).covers(named, settings)) {
        return new VendorChoice(vendor, false);
      }
    }
    List<String> stated =
        Stream.concat(
                settings.get("url").flatMap(JdbcUrl::vendor).stream(), sources.vendor().stream())
            .toList();
    String vendor =
        Stream.of(stated.stream().filter(present::contains).toList(), present, stated, VENDORS)
            .flatMap(List::stream)
            .findFirst()
            .orElseThrow();
    boolean doubtful =
        stated.isEmpty() ? present.size() > 1 : !stated.stream().allMatch(vendor::equals);
    return new VendorChoice(vendor, !perVendor.isEmpty() && doubtful);
  }

  /**
   * A relative path in Spring's settings is taken from the module, where the application starts.
   */
  private MigrationLocations.Lookup lookup(
      String key, FlywaySettings own, Path module, String origin) {
    return new MigrationLocations.Lookup(
        tree, own.get(key).isPresent() ? own.base() : module, layout.classPath(module), origin);
  }
}
