package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.Diagnostic;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import dev.schemadiff.model.internal.text.Names;
import dev.schemadiff.model.internal.text.SettingName;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The values of options: those that the caller gives, or else those in the project's file. An
 * option goes by its name on the command line, such as {@code --exclude}, also when a Maven
 * parameter gives it.
 */
public class Settings {
  private final Map<String, List<String>> given;
  private final Optional<ProjectFile> project;
  private final Predicate<String> applies;
  private final Path directory;
  private final Consumer<Diagnostic> warnings;
  private final Set<Diagnostic> warned;

  /** The lines of the environment that is in use, under the names of their options. */
  private final Map<String, List<Setting>> ofEnvironment;

  /**
   * Reads the project's file that {@code directory} has or lies under.
   *
   * @param applies whether the running command has an option; the file also has those of others
   */
  public Settings(
      Map<String, List<String>> given,
      Path directory,
      Predicate<String> applies,
      Consumer<Diagnostic> warnings) {
    this.given = given;
    this.project = ProjectFile.find(directory);
    this.applies = applies;
    this.directory = directory;
    this.warnings = warnings;
    this.warned = ConcurrentHashMap.newKeySet();
    this.ofEnvironment = Map.of();
  }

  /** Settings with an environment's lines, which add to the file's lists and replace its values. */
  protected Settings(Settings others, Map<String, List<Setting>> ofEnvironment) {
    this.given = others.given;
    this.project = others.project.map(file -> file.followedBy(ofEnvironment));
    this.applies = others.applies;
    this.directory = others.directory;
    this.warnings = others.warnings;
    this.warned = others.warned;
    this.ofEnvironment = ofEnvironment;
  }

  /**
   * Whether a switch is on. {@code --switch=false} turns off one that the project's file turns on.
   */
  public final boolean has(String name) {
    Setting setting = single(name).orElse(Setting.given("false"));
    if (!setting.value().matches("(?i)true|false")) {
      throw setting.error(mention(name), " is true or false, not " + quote(setting.value()));
    }
    return Boolean.parseBoolean(setting.value());
  }

  public final Optional<String> value(String name) {
    return single(name).map(Setting::value);
  }

  /** A path in the project's file is taken from that file's folder. */
  public final Optional<Path> path(String name) {
    return single(name).map(this::path);
  }

  final Path path(Setting setting) {
    return setting.isFromFile()
        ? setting.parse(project.orElseThrow().path()::resolveSibling)
        : resolve(setting.value());
  }

  /** The current folder, or the folder of the build. */
  public final Path directory() {
    return directory;
  }

  /** A path that the caller gives. */
  public final Path resolve(String argument) {
    try {
      return directory.resolve(argument);
    } catch (InvalidPathException e) {
      throw Messages.error(
          Code.INVALID_SETTING, quote(argument) + " is not a path: " + e.getReason());
    }
  }

  public final int number(String name, int otherwise) {
    Setting setting = single(name).orElse(null);
    if (setting == null) {
      return otherwise;
    }
    if (!setting.value().matches("[1-9]\\d{0,5}")) {
      throw setting.error(
          mention(name), " takes a positive whole number, not " + quote(setting.value()));
    }
    return Integer.parseInt(setting.value());
  }

  public final List<String> list(String name) {
    return items(name).stream().map(Setting::value).toList();
  }

  /** The constants that the items of a list stand for. */
  public final <E extends Enum<E>> List<E> choices(Class<E> type, String name) {
    return items(name).stream().map(item -> choice(type, name, item)).toList();
  }

  /** The constant that an option's value stands for. */
  public final <E extends Enum<E>> Optional<E> choice(Class<E> type, String name) {
    return single(name).map(setting -> choice(type, name, setting));
  }

  /** The constant that a word such as {@code ignore-list} stands for. */
  public static <E extends Enum<E>> E choice(Class<E> type, String name, String word) {
    return choice(type, name, Setting.given(word));
  }

  static <E extends Enum<E>> E choice(Class<E> type, String name, Setting word) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> Names.word(constant).equals(fold(word.value()).replace('_', '-')))
        .findFirst()
        .orElseThrow(
            () ->
                word.error(
                    mention(name), " takes " + words(type) + ", not " + quote(word.value())));
  }

  public static String words(Class<? extends Enum<?>> type) {
    StringJoiner words = new StringJoiner(", ");
    for (Enum<?> constant : type.getEnumConstants()) {
      words.add(Names.word(constant));
    }
    return words.toString();
  }

  /** The value of an option that takes one. Of several lines in the file the last counts. */
  public final Optional<Setting> single(String name) {
    if (given.containsKey(name)) {
      return given(name).stream().reduce((earlier, later) -> later);
    }
    List<Setting> lines =
        applies.test(name) && ofEnvironment.containsKey(name)
            ? ofEnvironment.get(name)
            : stored(name);
    Optional<Setting> last = lines.stream().reduce((earlier, later) -> later);
    for (Setting line : lines) {
      if (!line.value().equals(last.orElseThrow().value())) {
        warn(
            Code.UNUSED_SETTING,
            line.origin(),
            "this line is not used: "
                + quote(name.substring(2))
                + " takes one value, and a later line gives another; remove one of them");
      }
    }
    return last;
  }

  /** The items of a list. The file's lines add up, and what the caller gives replaces them all. */
  final List<Setting> items(String name) {
    if (!given.containsKey(name)) {
      return stored(name).stream().flatMap(Settings::split).toList();
    }
    for (Setting line : stored(name)) {
      String lost =
          split(line)
              .map(Setting::value)
              .filter(item -> !given.get(name).contains(item))
              .collect(joining(","));
      if (!lost.isEmpty()) {
        warn(
            Code.UNUSED_SETTING,
            line.origin(),
            quote(name.substring(2) + "=" + lost) + " is not used, as the ",
            mention(name),
            " given for this run replaces the file's; add it there to keep it");
      }
    }
    return given(name);
  }

  /**
   * A properties file has no quotes and no comments after a value, so {@code exclude='tmp_*'} or
   * {@code exclude=tmp_* # scratch} would match no table.
   */
  private static Stream<Setting> split(Setting line) {
    if (line.value().matches("(?s)(.*,\\s*)?['\"`].*|.*\\s#.*")) {
      throw line.error(
          "quotes and comments would be part of the value "
              + quote(line.value())
              + "; leave the quotes out, and give a comment a line of its own");
    }
    return Stream.of(line.value().split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .map(item -> new Setting(item, line.origin()));
  }

  /** An option as a part of a message, which a build plugin then shows as its own parameter. */
  static Object mention(String name) {
    for (SettingName setting : SettingName.values()) {
      if (name.equals("--" + Names.word(setting))) {
        return setting;
      }
    }
    return name;
  }

  final List<Setting> given(String name) {
    return given.getOrDefault(name, List.of()).stream().map(Setting::given).toList();
  }

  final List<Setting> stored(String name) {
    return project
        .filter(file -> applies.test(name))
        .map(file -> file.lines().get(name))
        .orElse(List.of());
  }

  /** The file's lines whose keys start with {@code prefix}, each under the rest of its key. */
  public final Map<String, List<Setting>> storedStartingWith(String prefix) {
    Map<String, List<Setting>> found = new LinkedHashMap<>();
    String start = "--" + prefix;
    project
        .map(ProjectFile::lines)
        .orElse(Map.of())
        .forEach(
            (name, lines) -> {
              if (name.startsWith(start)) {
                found.put(name.substring(start.length()), lines);
              }
            });
    return found;
  }

  /** Gives a warning once, however often and on however many threads its cause is met. */
  public final void warn(Code code, Object subject, Object... message) {
    warn(Messages.warning(code, subject, message));
  }

  /** The same for a warning that has its subject. */
  public final void warn(Diagnostic warning) {
    if (warned.add(warning)) {
      warnings.accept(warning);
    }
  }

  /** As {@link #has}, but of the project's file only a line of the environment in use counts. */
  public final boolean hasForThisRun(String name) {
    return has(name) && (given.containsKey(name) || ofEnvironment.containsKey(name));
  }
}
