package dev.schemadiff.jpa.internal.scan;

import dev.schemadiff.model.SchemaException;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/**
 * The files in a project's folders of classes and in its jars. Of two with one name, the first
 * counts.
 */
public final class ClassPath implements AutoCloseable {
  private final Set<Path> entries = new LinkedHashSet<>();
  private final List<JarFile> jars = new ArrayList<>();
  private final TreeMap<String, ScriptFile> files = new TreeMap<>();
  private final Set<String> inFolders = new TreeSet<>();

  private ClassPath() {}

  /** As for a JVM, an entry that does not exist or is no jar is passed over. */
  public static ClassPath open(List<Path> entries) {
    ClassPath classPath = new ClassPath();
    try {
      entries.forEach(classPath::add);
    } catch (SchemaException e) {
      classPath.close();
      throw e;
    }
    return classPath;
  }

  private void add(Path given) {
    Path entry = given.toAbsolutePath().normalize();
    if (!Files.exists(entry) || !entries.add(entry)) {
      return;
    }
    try {
      if (Files.isDirectory(entry)) {
        addFolder(entry);
      } else {
        addJar(entry);
      }
    } catch (ZipException e) {
      entries.remove(entry);
    } catch (UncheckedIOException e) {
      throw ScriptFile.unreadable(entry.toString(), new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw ScriptFile.unreadable(entry.toString(), e);
    }
  }

  private void addFolder(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        files.putIfAbsent(name, ScriptFile.of(file));
        inFolders.add(name);
      }
    }
  }

  /** A launcher with a long class path puts it in the manifest of an otherwise empty jar. */
  private void addJar(Path path) throws IOException {
    JarFile jar = new JarFile(path.toFile(), false);
    jars.add(jar);
    String prefix = path.getFileName() + "!/";
    jar.stream()
        .filter(entry -> !entry.isDirectory())
        .forEach(
            entry ->
                files.putIfAbsent(
                    entry.getName(),
                    new ScriptFile(prefix + entry.getName(), () -> jar.getInputStream(entry))));
    Manifest manifest = jar.getManifest();
    String more = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
    if (more != null) {
      Stream.of(more.strip().split(" +", -1))
          .flatMap(reference -> resolve(path, reference).stream())
          .forEach(this::add);
    }
  }

  private static Optional<Path> resolve(Path jar, String reference) {
    try {
      return Optional.of(jar.toUri().resolve(reference))
          .filter(uri -> !reference.isEmpty() && "file".equals(uri.getScheme()))
          .map(Path::of);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** The folders and jars that exist, in order. */
  public List<Path> entries() {
    return List.copyOf(entries);
  }

  /** A file by a name such as {@code META-INF/orm.xml}. */
  public Optional<ScriptFile> file(String name) {
    return Optional.ofNullable(files.get(name));
  }

  public boolean hasClass(String name) {
    return files.containsKey(name.replace('.', '/') + ".class");
  }

  /** The names of the files that start with a prefix, in order. */
  public Set<String> namesUnder(String prefix) {
    return files.subMap(prefix, prefix + Character.MAX_VALUE).keySet();
  }

  /** The classes of a package and of those below it. */
  Stream<ScannedClass> classesIn(String packageName) {
    return classes(namesUnder(packageName.replace('.', '/') + "/"));
  }

  /** The classes in folders, which are the project's own. */
  Stream<ScannedClass> ownClasses() {
    return classes(inFolders);
  }

  private Stream<ScannedClass> classes(Set<String> names) {
    return names.stream()
        .filter(name -> name.endsWith(".class"))
        .map(name -> ScannedClass.read(file(name).orElseThrow()));
  }

  @Override
  public void close() {
    for (JarFile jar : jars) {
      try {
        jar.close();
      } catch (IOException e) {
        throw ScriptFile.unreadable(jar.getName(), e);
      }
    }
  }
}
