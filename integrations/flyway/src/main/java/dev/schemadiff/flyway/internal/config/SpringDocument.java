package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The properties in one document of a Spring Boot configuration file, or in the environment. Names
 * are relaxed as in Spring: {@code default-schema}, {@code defaultSchema} and {@code
 * DEFAULT_SCHEMA} are one name.
 */
final class SpringDocument {
  private static final Pattern ITEM = Pattern.compile("(.+)\\[(\\d{1,6})]");
  private static final Pattern SEPARATORS = Pattern.compile("[-_.\\[\\]]");
  private static final Pattern KEY = Pattern.compile("\\s*([^\\s=:]+)");

  /**
   * A value, or the items of a list by their indexes.
   *
   * @param name as it is written
   * @param origin a file and line, or an environment variable
   */
  record Property(String name, SortedMap<Integer, String> items, String origin) {
    /** Without the value, which may be a password. */
    @Override
    public String toString() {
      return name;
    }
  }

  private final Map<String, Property> properties = new LinkedHashMap<>();

  static String relaxed(String name) {
    return SEPARATORS.matcher(fold(name)).replaceAll("");
  }

  /** Sets a property, or with a name such as {@code locations[1]} an item of a list. */
  void put(String name, String value, String origin) {
    Matcher item = ITEM.matcher(name);
    boolean isItem = item.matches();
    String whole = isItem ? item.group(1) : name;
    properties
        .computeIfAbsent(relaxed(whole), unused -> new Property(whole, new TreeMap<>(), origin))
        .items()
        .put(isItem ? Integer.parseInt(item.group(2)) : 0, value);
  }

  void remove(String name) {
    properties.remove(relaxed(name));
  }

  Optional<Property> get(String name) {
    return Optional.ofNullable(properties.get(relaxed(name)));
  }

  Collection<Property> properties() {
    return properties.values();
  }

  /** An item of a list is a variable such as {@code SPRING_FLYWAY_LOCATIONS_0}. */
  static SpringDocument ofEnvironment(Map<String, String> environment) {
    SpringDocument document = new SpringDocument();
    environment.forEach(
        (name, value) ->
            document.put(name.replaceFirst("^(SPRING_.*)_(\\d+)_?$", "$1[$2]"), value, name));
    return document;
  }

  /**
   * The documents of a properties file, which {@code #---} separates. Spring reads it as ISO
   * 8859-1.
   */
  static List<SpringDocument> ofProperties(ScriptFile file) {
    List<String> lines = new String(file.bytesInFull(), ISO_8859_1).lines().toList();
    List<SpringDocument> documents = new ArrayList<>();
    int first = 0;
    for (int end = 0; end <= lines.size(); end++) {
      if (end == lines.size() || lines.get(end).matches("[#!]---\\s*")) {
        documents.add(ofLines(file.name(), lines.subList(first, end), first + 1));
        first = end + 1;
      }
    }
    return documents;
  }

  private static SpringDocument ofLines(String file, List<String> lines, int firstLine) {
    Properties parsed = new Properties();
    try {
      parsed.load(new StringReader(String.join("\n", lines)));
    } catch (IOException | IllegalArgumentException e) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          file,
          "a backslash before u starts an escape; write \\\\ to mean one");
    }
    Map<String, String> origins = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher key = KEY.matcher(lines.get(i));
      if (key.lookingAt()) {
        origins.put(key.group(1), file + ":" + (firstLine + i));
      }
    }
    SpringDocument document = new SpringDocument();
    for (String name : new TreeSet<>(parsed.stringPropertyNames())) {
      document.put(name, parsed.getProperty(name), origins.getOrDefault(name, file));
    }
    return document;
  }
}
