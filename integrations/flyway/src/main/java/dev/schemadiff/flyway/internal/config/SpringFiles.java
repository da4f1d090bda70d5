package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a Spring Boot application's configuration files, and puts them in Spring's order. */
final class SpringFiles {
  private static final List<String> EXTENSIONS = List.of(".yaml", ".yml", ".properties");
  private static final Pattern FILE =
      Pattern.compile("application(?:-(.+))?\\.(?:properties|ya?ml)");

  /** An import may say how to read its file, as in {@code optional:file:.env[.properties]}. */
  private static final Pattern IMPORT =
      Pattern.compile("(?:optional:)?(?:(classpath):/?|file:)?([^:\\[]+?)(\\[\\.\\w+])?");

  private final FileLookup tree;
  private final Path module;
  private final List<Path> resources;
  private final SpringDocument environment;
  private final Map<Path, List<SpringDocument>> parsed = new HashMap<>();

  /** The class path is the application's module, and then those that it depends on. */
  SpringFiles(FileTree tree, List<Path> classPath, Map<String, String> environment) {
    this(
        tree,
        classPath.get(0),
        classPath.stream().map(each -> each.resolve(ModuleLayout.RESOURCES)).toList(),
        environment);
  }

  /** For an application that runs in {@code module}, with these roots of its class path. */
  SpringFiles(FileLookup tree, Path module, List<Path> resources, Map<String, String> environment) {
    this.tree = tree;
    this.module = module;
    this.resources = resources;
    this.environment = SpringDocument.ofEnvironment(environment);
  }

  boolean exist() {
    return all().findAny().isPresent();
  }

  /** Whether any file may have settings for Flyway. Nothing is parsed to find out. */
  boolean mayConfigureFlyway() {
    return all()
        .flatMap(path -> tree.file(path).stream())
        .map(file -> fold(new String(file.bytesInFull(), ISO_8859_1)))
        .anyMatch(text -> text.contains("flyway") || text.contains("import"));
  }

  private Stream<Path> all() {
    return Stream.concat(resources.stream(), Stream.of(module))
        .flatMap(root -> Stream.of(root, root.resolve("config")))
        .flatMap(folder -> tree.children(folder).stream())
        .filter(path -> FILE.matcher(path.getFileName().toString()).matches());
  }

  /** The profiles that have a file or a document of their own, or that stand for a group. */
  Set<String> knownProfiles() {
    Set<String> names = new TreeSet<>();
    for (Path path : all().toList()) {
      Matcher file = FILE.matcher(path.getFileName().toString());
      if (file.matches() && file.group(1) != null) {
        names.add(file.group(1));
        continue;
      }
      for (SpringDocument document : documents(path, path.toString())) {
        conditions(document).forEach(text -> names.addAll(ProfileExpression.names(text)));
        document.properties().stream()
            .map(SpringDocument.Property::name)
            .filter(name -> name.startsWith("spring.profiles.group."))
            .forEach(name -> names.add(name.substring("spring.profiles.group.".length())));
      }
    }
    return names;
  }

  /** The profiles that are asked for, or else those that the files and the environment name. */
  List<String> activeProfiles(List<String> requested) {
    SpringProperties common = properties(List.of());
    List<String> named = new ArrayList<>(common.list("spring.profiles.include"));
    named.addAll(requested.isEmpty() ? common.list("spring.profiles.active") : requested);
    if (named.isEmpty()) {
      named.addAll(
          common.get("spring.profiles.default").map(common::list).orElse(List.of("default")));
    }
    Set<String> active = new LinkedHashSet<>();
    named.forEach(profile -> activate(profile, common, active));
    // Before Spring Boot 2.4, a profile's own document could include other profiles.
    properties(active)
        .list("spring.profiles.include")
        .forEach(profile -> activate(profile, common, active));
    return List.copyOf(active);
  }

  private static void activate(String profile, SpringProperties common, Set<String> active) {
    if (active.add(profile)) {
      common
          .list("spring.profiles.group." + profile)
          .forEach(member -> activate(member, common, active));
    }
  }

  /**
   * The properties under these profiles. A profile's file wins over the common one, a file beside
   * the application over one inside it, and the environment over all.
   */
  SpringProperties properties(Collection<String> profiles) {
    List<String> names =
        Stream.concat(Stream.of(""), profiles.stream().map(profile -> "-" + profile))
            .flatMap(
                suffix ->
                    Stream.of("application" + suffix, "config/application" + suffix)
                        .flatMap(stem -> EXTENSIONS.stream().map(extension -> stem + extension)))
            .toList();
    List<SpringDocument> documents = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (List<Path> roots : List.of(resources, List.of(module))) {
      for (String name : names) {
        find(roots, name).ifPresent(path -> add(path, name, profiles, documents, seen));
      }
    }
    documents.add(environment);
    return new SpringProperties(documents);
  }

  private Optional<Path> find(List<Path> roots, String name) {
    try {
      return roots.stream()
          .map(root -> root.resolve(name).normalize())
          .filter(path -> tree.file(path).isPresent())
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Adds a file's active documents, each followed by the files that it imports. */
  private void add(
      Path path,
      String format,
      Collection<String> profiles,
      List<SpringDocument> documents,
      Set<Path> seen) {
    if (!seen.add(path)) {
      return;
    }
    for (SpringDocument document : documents(path, format)) {
      if (!isActive(document, profiles)) {
        continue;
      }
      documents.add(document);
      for (String text : alone(document).list("spring.config.import")) {
        Matcher imported = IMPORT.matcher(text);
        if (!imported.matches()) {
          continue;
        }
        List<Path> roots =
            imported.group(1) != null ? resources : List.of(module, path.resolve(".."));
        String name = imported.group(2);
        String hint = imported.group(3) == null ? name : imported.group(3);
        Stream.concat(Stream.of(name), profiles.stream().map(profile -> withProfile(name, profile)))
            .flatMap(variant -> find(roots, variant).stream())
            .forEach(file -> add(file, hint, profiles, documents, seen));
      }
    }
  }

  private static String withProfile(String name, String profile) {
    return name.replaceFirst("(?=\\.\\w+$)", Matcher.quoteReplacement("-" + profile));
  }

  /** {@code format} ends with the extension that says how to read the file. */
  private List<SpringDocument> documents(Path path, String format) {
    return parsed.computeIfAbsent(
        path,
        unused -> {
          Optional<ScriptFile> file = tree.file(path);
          return (format.matches("(?s).*\\.ya?ml]?")
                  ? file.map(SpringYaml::read)
                  : file.map(SpringDocument::ofProperties))
              .orElse(List.of());
        });
  }

  private boolean isActive(SpringDocument document, Collection<String> profiles) {
    if (document.get("spring.config.activate.on-cloud-platform").isPresent()) {
      return false;
    }
    List<String> conditions = conditions(document);
    return conditions.isEmpty()
        || (!profiles.isEmpty()
            && conditions.stream().anyMatch(text -> ProfileExpression.holds(text, profiles)));
  }

  /** Before Spring Boot 2.4, a document named its profiles in {@code spring.profiles}. */
  private static List<String> conditions(SpringDocument document) {
    SpringProperties own = new SpringProperties(List.of(document));
    return Stream.of("spring.config.activate.on-profile", "spring.profiles")
        .flatMap(name -> own.list(name).stream())
        .toList();
  }

  private SpringProperties alone(SpringDocument document) {
    return new SpringProperties(List.of(document, environment));
  }
}
