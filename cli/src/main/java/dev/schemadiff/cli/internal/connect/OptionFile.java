package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The groups of a MySQL option file that clients read. */
final class OptionFile {
  private static final Set<String> GROUPS =
      Set.of("client", "client-mariadb", "client-server", "mariadb-client", "mysql", "schemadiff");
  private static final Pattern OPTION =
      Pattern.compile(
          "(?:loose[-_])?([\\w-]+)\\s*(?:=\\s*(?:\"((?:[^\"\\\\]|\\\\.)*+)\"|'((?:[^'\\\\]|\\\\.)*+)'|([^#]*?))\\s*)?(?:#.*)?");
  private static final Pattern GROUP = Pattern.compile("\\[([^]]*)].*");

  /** A switch can be written {@code skip-ssl} for {@code ssl=0}, or {@code enable-ssl}. */
  private static final Pattern SWITCH = Pattern.compile("(skip|disable|enable)[-_](.+)");

  private static final int MAX_DEPTH = 10;

  private OptionFile() {}

  /** The options. As in the client, a later line for an option replaces an earlier one. */
  static List<ClientOption> read(Path file) {
    Map<String, ClientOption> options = new LinkedHashMap<>();
    read(file, option -> options.put(option.key(), option), 0);
    return List.copyOf(options.values());
  }

  /** No error shows a line, as it may hold a password. */
  private static void read(Path file, Consumer<ClientOption> options, int depth) {
    List<String> lines = new String(ScriptFile.of(file).bytesInFull(), UTF_8).lines().toList();
    String group = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String place = file + ":" + (i + 1);
      Matcher header = GROUP.matcher(line);
      if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
        continue;
      }
      if (header.matches()) {
        group = fold(header.group(1).strip());
      } else if (line.startsWith("!include")) {
        if (depth == MAX_DEPTH) {
          throw Messages.error(
              Code.INVALID_SETTING,
              place,
              "the files include each other in a circle, or too deeply");
        }
        included(file, line).forEach(included -> read(included, options, depth + 1));
      } else if (group == null || line.startsWith("[")) {
        throw Messages.error(
            Code.INVALID_SETTING,
            place,
            "options must follow a group's name; write [client] first");
      } else if (GROUPS.contains(group)) {
        option(line, place).ifPresent(options);
      }
    }
  }

  private static Optional<ClientOption> option(String line, String place) {
    Matcher option = OPTION.matcher(line);
    if (!option.matches()) {
      throw Messages.error(Code.INVALID_SETTING, place, "an option is written name or name=value");
    }
    String name = option.group(1);
    Optional<String> value =
        Stream.of(option.group(2), option.group(3), option.group(4))
            .filter(Objects::nonNull)
            .findFirst()
            .map(OptionFile::unescape);
    Matcher prefixed = SWITCH.matcher(name);
    if (prefixed.matches() && TlsSpellings.seemsAboutTls(name)) {
      boolean negated = value.orElse("").matches("(?i)0|false|off");
      boolean on = prefixed.group(1).equals("enable") != negated;
      return Optional.of(new ClientOption(prefixed.group(2), Boolean.toString(on), place));
    }
    // A bare "password" has the client ask for one, which -p does here.
    return value.isEmpty() && !TlsSpellings.seemsAboutTls(name)
        ? Optional.empty()
        : Optional.of(new ClientOption(name, value.orElse("true"), place));
  }

  private static List<Path> included(Path file, String directive) {
    Path named = file.resolveSibling(directive.replaceFirst("\\S+\\s*", ""));
    if (!directive.startsWith("!includedir")) {
      return List.of(named);
    }
    try (Stream<Path> all = Files.list(named)) {
      return all.filter(path -> path.toString().endsWith(".cnf")).sorted().toList();
    } catch (IOException e) {
      throw ScriptFile.unreadable(named.toString(), e);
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
