package dev.schemadiff.jpa.internal.fork;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** What the forked JVM is to export. It finds this as files in its current folder. */
public record ForkRequest(
    List<String> classes,
    List<String> packages,
    List<String> mappingFiles,
    Map<String, String> settings) {
  private static final String CLASSES = "classes.txt";
  private static final String PACKAGES = "packages.txt";
  private static final String MAPPING_FILES = "mapping-files.txt";
  private static final String SETTINGS = "settings.properties";

  public void write(Path folder) throws IOException {
    Files.write(folder.resolve(CLASSES), classes);
    Files.write(folder.resolve(PACKAGES), packages);
    Files.write(folder.resolve(MAPPING_FILES), mappingFiles);
    Properties properties = new Properties();
    properties.putAll(settings);
    try (OutputStream out = Files.newOutputStream(folder.resolve(SETTINGS))) {
      properties.store(out, null);
    }
  }

  static ForkRequest read(Path folder) throws IOException {
    Properties properties = new Properties();
    try (InputStream in = Files.newInputStream(folder.resolve(SETTINGS))) {
      properties.load(in);
    }
    Map<String, String> settings = new HashMap<>();
    properties.forEach((name, value) -> settings.put(name.toString(), value.toString()));
    return new ForkRequest(
        Files.readAllLines(folder.resolve(CLASSES)),
        Files.readAllLines(folder.resolve(PACKAGES)),
        Files.readAllLines(folder.resolve(MAPPING_FILES)),
        settings);
  }
}
