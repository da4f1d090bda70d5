package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The groups of a MySQL option file that clients read. */
final class OptionFile {
  private static final Set<String> GROUPS =
      Set.of("[client]", "[client-mariadb]", "[client-server]", "[mysql]", "[schemadiff]");
  private static final Pattern OPTION =
      Pattern.compile(
          "(?:loose[-_])?([\\w-]+)\\s*(?:=\\s*(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|'((?:[^'\\\\]|\\\\.)*+)'|([^#]*?))\\s*)?(?:#.*)?");
  private static final int MAX_DEPTH = 10;

  private OptionFile() {}

  static Map<String, String> read(Path file) {
    Map<String, String> options = new HashMap<>();
    read(file, options, 0);
    return options;
  }

  private static void read(Path file, Map<String, String> options, int depth) {
    boolean wanted = false;
    try {
      for (String line :
          new String(Files.readAllBytes(file), UTF_8).lines().map(String::strip).toList()) {
        Matcher option = OPTION.matcher(line);
        if (line.startsWith("[")) {
          wanted = GROUPS.contains(fold(line.replaceFirst("].*", "]")));
        } else if (line.startsWith("!include") && depth < MAX_DEPTH) {
          for (Path included : included(file, line)) {
            read(included, options, depth + 1);
          }
        } else if (wanted && option.matches()) {
          Stream.of(option.group(2), option.group(3), option.group(4))
              .filter(Objects::nonNull)
              .findFirst()
              .ifPresent(value -> options.put(option.group(1).replace('_', '-'), unescape(value)));
        }
      }
    } catch (IOException e) {
      throw ScriptFile.unreadable(file.toString(), e);
    }
  }

  private static List<Path> included(Path file, String directive) throws IOException {
    Path named = file.resolveSibling(directive.replaceFirst("\\S+\\s*", ""));
    if (!directive.startsWith("!includedir")) {
      return List.of(named);
    }
    try (Stream<Path> all = Files.list(named)) {
      return all.filter(path -> path.toString().endsWith(".cnf")).sorted().toList();
    }
  }

  private static String unescape(String value) {
    return Pattern.compile("\\\\([btnrs\\\\\"'])")
        .matcher(value)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    String.valueOf(
                        "\b\t\n\r \\\"'".charAt("btnrs\\\"'".indexOf(escape.group(1))))));
  }
}
