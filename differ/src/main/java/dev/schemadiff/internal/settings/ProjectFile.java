package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code .schemadiff.properties}, in the current folder or the nearest above it. It is a Java
 * properties file whose keys are the long names of options, and in which a key may be repeated.
 *
 * @param lines all the lines of each option, under a name such as {@code --exclude}
 */
public record ProjectFile(Path path, Map<String, List<Setting>> lines) {
  /**
   * The options of all the commands, but for those that a file must not set. Any other key is an
   * error, as a misspelled {@code exclude} would have the tables that it names dropped.
   */
  public static final Set<String> KEYS =
      Set.of(
          """
          algorithm allow-destructive allow-empty ask-password baseline check connect-timeout
          database default-charset default-collation defaults-file definer dry-run encoding
          exclude exit-zero explain fail-level fail-on flavor for format help ignore include jobs
          live lock lower-case-table-names message no-self-check on online out-dir overwrite partitions
          print profile read-timeout rule server-variable skip-destructive skip-migration split sql-mode ssl-ca
          ssl-cert ssl-key ssl-mode stand-in targets time-limit time-zone today tool-tables undo version
          version-number write-baseline
          entities ignore-column keep list-kept rename
          backfill seed-rows
          allow-flyway any-algorithm larger-than lock-wait-timeout max-wait no-check with
          """
              .split("\\s+"));

  /** A key such as {@code env.production.url}. */
  private static final Pattern ENVIRONMENT_KEY = Pattern.compile("env\\.[\\w-]+\\.(.+)");

  private static final String NAME = ".schemadiff.properties";

  static Optional<ProjectFile> find(Path directory) {
    return Stream.iterate(directory.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(NAME))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(ProjectFile::read);
  }

  /** {@link Properties} keeps only the last value of a key, so it is given one entry at a time. */
  private static ProjectFile read(Path path) {
    Map<String, List<Setting>> options = new LinkedHashMap<>();
    List<String> lines = text(path).lines().toList();
    for (int first = 0, last; first < lines.size(); first = last + 1) {
      last = lastLineOfEntry(lines, first);
      String origin = path + ":" + (first + 1);
      Properties entry = parse(String.join("\n", lines.subList(first, last + 1)), origin);
      for (String key : entry.stringPropertyNames()) {
        requireKnown(key, origin);
        options
            .computeIfAbsent("--" + key, unused -> new ArrayList<>())
            .add(new Setting(entry.getProperty(key).strip(), origin));
      }
    }
    return new ProjectFile(path, options);
  }

  private static void requireKnown(String key, String origin) {
    Matcher ofEnvironment = ENVIRONMENT_KEY.matcher(key);
    String option = ofEnvironment.matches() ? ofEnvironment.group(1) : key;
    if (option.equals("password-command")) {
      throw Messages.error(
          Code.INVALID_SETTING,
          origin,
          "this file cannot name a command, as anyone who can change the repository could then run"
              + " one; use --password-command or SCHEMADIFF_PASSWORD_COMMAND");
    }
    if (ofEnvironment.matches() && option.matches("targets|live|on")) {
      throw Messages.error(
          Code.INVALID_SETTING,
          origin,
          "an environment names one server, by its `url`; "
              + quote(option)
              + " cannot be among its options");
    }
    boolean isLogin = ofEnvironment.matches() && option.matches("url|user|password");
    if (!isLogin && !KEYS.contains(option) && !LintSettings.isKey(option)) {
      throw Messages.error(
          Code.INVALID_SETTING,
          origin,
          "no command has the option "
              + quote(option)
              + (key.startsWith("env.")
                  ? "; an environment's line is env.NAME.url=URL or env.NAME.OPTION=VALUE"
                  : "; a line is an option's long name and its value, such as exclude=tmp_*"));
    }
  }

  /** This file as if it had more lines at its end. */
  ProjectFile followedBy(Map<String, List<Setting>> more) {
    Map<String, List<Setting>> all = new LinkedHashMap<>(lines);
    more.forEach(
        (name, added) ->
            all.merge(
                name,
                added,
                (first, last) -> Stream.concat(first.stream(), last.stream()).toList()));
    return new ProjectFile(path, all);
  }

  /** An odd number of backslashes at the end of a line continues it, unless it is a comment. */
  private static int lastLineOfEntry(List<String> lines, int first) {
    int last = first;
    boolean comment = lines.get(first).matches("(?s)\\s*[#!].*");
    while (!comment
        && last + 1 < lines.size()
        && lines.get(last).replace("\\\\", "").endsWith("\\")) {
      last++;
    }
    return last;
  }

  private static Properties parse(String entry, String origin) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(entry));
      return properties;
    } catch (IOException | IllegalArgumentException e) {
      throw Messages.error(
          Code.INVALID_SETTING,
          origin,
          "a backslash starts an escape here; write \\\\ to mean one");
    }
  }

  /** As Java does for resource bundles, a file that is not UTF-8 is taken to be ISO 8859-1. */
  private static String text(Path path) {
    byte[] bytes = ScriptFile.of(path).bytesInFull();
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, ISO_8859_1);
    }
  }
}
