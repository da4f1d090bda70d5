package dev.schemadiff.flyway.internal.history;

import static java.util.Objects.requireNonNull;

import dev.schemadiff.model.internal.source.Folder;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.flywaydb.core.api.Location;

/** Finds the files of Flyway's locations inside an application, where they may be in a jar. */
record RunningLocations(ClassLoader loader) {
  private static final String FILESYSTEM = "filesystem:";
  private static final String CLASSPATH = "classpath:";

  List<Folder> folders(List<Location> locations) throws IOException {
    List<Folder> folders = new ArrayList<>();
    for (Location location : locations) {
      for (Folder folder : roots(location)) {
        folders.add(matching(location, folder));
      }
    }
    return folders;
  }

  /** One file. Without a prefix it is on the class path, as with Flyway's locations. */
  ScriptFile file(String location) {
    if (location.startsWith(FILESYSTEM)) {
      return ScriptFile.of(Path.of(location.substring(FILESYSTEM.length())));
    }
    String name = location.replaceFirst("^(" + CLASSPATH + ")?/?", "");
    if (loader.getResource(name) == null) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          location,
          "there is no such file on the class path; for one on the disk, write "
              + FILESYSTEM
              + "PATH");
    }
    return resource(name);
  }

  /** The folders that stand for the part of a location before its first wildcard. */
  private List<Folder> roots(Location location) throws IOException {
    String path = location.getRootPath();
    if (location.getPrefix().equals(FILESYSTEM)) {
      return Files.isDirectory(Path.of(path)) ? List.of(Folder.of(Path.of(path))) : List.of();
    }
    if (!location.getPrefix().equals(CLASSPATH)) {
      throw new IOException("schemadiff reads only filesystem: and classpath: locations");
    }
    List<Folder> folders = new ArrayList<>();
    for (URL url : Collections.list(loader.getResources(path))) {
      if (url.openConnection() instanceof JarURLConnection jar) {
        folders.add(inJar(jar, path));
      } else {
        folders.add(Folder.of(Path.of(URI.create(url.toString()))));
      }
    }
    return folders;
  }

  private static Folder matching(Location location, Folder root) {
    Pattern wildcards = location.getPathRegex();
    if (wildcards == null) {
      return root;
    }
    Map<String, ScriptFile> files = new TreeMap<>(root.files());
    files
        .keySet()
        .removeIf(
            name -> {
              // Flyway matches a path on the disk with the system's separator.
              String path =
                  location.getPrefix().equals(FILESYSTEM)
                      ? Path.of(location.getRootPath(), name).toString()
                      : location.getRootPath() + "/" + name;
              return !wildcards.matcher(path).matches();
            });
    return new Folder(root.name(), files);
  }

  private Folder inJar(JarURLConnection jar, String path) throws IOException {
    String prefix = jar.getEntryName().replaceFirst("/*$", "/");
    Map<String, ScriptFile> files = new TreeMap<>();
    jar.getJarFile().stream()
        .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(prefix))
        .map(entry -> entry.getName().substring(prefix.length()))
        .forEach(name -> files.put(name, resource(path + "/" + name)));
    return new Folder(path, files);
  }

  private ScriptFile resource(String name) {
    return new ScriptFile(name, () -> requireNonNull(loader.getResourceAsStream(name)));
  }
}
