package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.flyway.internal.config.SpringDocument.Property;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Spring Boot application's properties, for whoever needs others than Flyway's. */
public final class SpringConfiguration {
  /**
   * The value of a property, with its references filled in as far as they have values.
   *
   * @param origin a file and line, or an environment variable
   */
  public record Value(String text, String origin) {
    /** The first reference, such as {@code ${NAME}}, that has no value. */
    public Optional<String> unfilled() {
      return SpringProperties.unfilled(text);
    }

    /** Without the text, which may be a password. */
    @Override
    public String toString() {
      return origin;
    }
  }

  private final SpringFiles files;
  private final Map<String, String> given;
  private final List<String> profiles;
  private final SpringProperties properties;

  private SpringConfiguration(
      SpringFiles files, Map<String, String> given, List<String> requested) {
    this.files = files;
    this.given = given;
    this.profiles = files.activeProfiles(requested);
    SpringDocument last = new SpringDocument();
    given.forEach((name, value) -> last.put(name, value, Messages.PROGRAM));
    this.properties =
        new SpringProperties(
            Stream.concat(files.properties(profiles).documents().stream(), Stream.of(last))
                .toList());
  }

  /**
   * The properties under the profiles that are asked for, or else under the active ones.
   *
   * @param directory where the application runs
   * @param resources the root of its class path
   * @param given properties that win over the files and the environment
   */
  public static SpringConfiguration read(
      FileLookup tree,
      Path directory,
      Path resources,
      Map<String, String> environment,
      Map<String, String> given,
      List<String> profiles) {
    return new SpringConfiguration(
        new SpringFiles(tree, directory, List.of(resources), environment), given, profiles);
  }

  /** The same application under another profile. */
  public SpringConfiguration under(String profile) {
    return new SpringConfiguration(files, given, List.of(profile));
  }

  public List<String> activeProfiles() {
    return profiles;
  }

  /** The profiles that have a file or a document of their own, or that stand for a group. */
  public Set<String> knownProfiles() {
    return files.knownProfiles();
  }

  /** A property that is not blank. The items of a list are joined by commas. */
  public Optional<Value> get(String name) {
    return properties.get(name).map(this::value).filter(value -> !value.text().isEmpty());
  }

  /**
   * The entries of a map such as {@code spring.jpa.properties}, by their keys as Spring binds them.
   * A key keeps its spelling, unless only an environment variable gives it.
   */
  public Map<String, Value> map(String name) {
    Pattern entry = Pattern.compile("(?is)" + name.replace(".", "[._]") + "([._\\[].+)");
    Map<String, Value> entries = new TreeMap<>();
    Set<String> seen = new HashSet<>();
    for (SpringDocument document : properties.documents()) {
      for (Property property : document.properties()) {
        Matcher key = entry.matcher(property.name());
        if (key.matches() && seen.add(SpringDocument.relaxed(property.name()))) {
          entries.put(key(key.group(1)), value(properties.get(property.name()).orElseThrow()));
        }
      }
    }
    return entries;
  }

  private static String key(String rest) {
    String dotted = rest.startsWith("_") ? fold(rest).replace('_', '.') : rest;
    return dotted.replaceAll("\\.?\\[", ".").replace("]", "").substring(1);
  }

  private Value value(Property property) {
    return new Value(String.join(",", properties.items(property)).strip(), property.origin());
  }

  /** Either {@code mysql} or {@code mariadb}, if the data source's URL is for one of them. */
  public Optional<String> dataSourceVendor() {
    return dataSourceUrl().flatMap(JdbcUrl::vendor);
  }

  /** The database that the data source's URL names. */
  public Optional<String> dataSourceDatabase() {
    return dataSourceUrl().flatMap(JdbcUrl::database);
  }

  private Optional<String> dataSourceUrl() {
    return Stream.of("hikari.jdbc-url", "url", "jdbc-url")
        .flatMap(name -> get("spring.datasource." + name).stream())
        .findFirst()
        .map(Value::text);
  }
}
