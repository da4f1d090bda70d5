package dev.schemadiff.jpa.internal.settings;

import dev.schemadiff.model.Flavor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** All that the user of {@code Entities} can set. */
public record ExportOptions(
    List<Path> classPath,
    List<String> packages,
    @Nullable Flavor flavor,
    List<String> profiles,
    Map<String, String> properties,
    Map<String, String> environment,
    Path directory,
    Path java) {

  public ExportOptions with(Consumer<Builder> change) {
    Builder copy = new Builder(classPath);
    copy.packages.addAll(packages);
    copy.flavor = flavor;
    copy.profiles.addAll(profiles);
    copy.properties.putAll(properties);
    copy.environment = environment;
    copy.directory = directory;
    copy.java = java;
    change.accept(copy);
    return copy.build();
  }

  /** Without the properties and the environment, which may hold passwords. */
  @Override
  public String toString() {
    return packages.toString();
  }

  /** Options in the making. */
  public static final class Builder {
    private final List<Path> classPath;
    public final List<String> packages = new ArrayList<>();
    public @Nullable Flavor flavor;
    public final List<String> profiles = new ArrayList<>();
    public final Map<String, String> properties = new HashMap<>();
    public Map<String, String> environment = System.getenv();
    public Path directory = Path.of("");
    public Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    public Builder(List<Path> classPath) {
      this.classPath = List.copyOf(classPath);
    }

    public ExportOptions build() {
      return new ExportOptions(
          classPath,
          List.copyOf(packages),
          flavor,
          List.copyOf(profiles),
          Map.copyOf(properties),
          Map.copyOf(environment),
          directory,
          java);
    }
  }
}
