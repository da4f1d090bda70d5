package dev.schemadiff.cli.internal.connect;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.cli.internal.terminal.Console;
import dev.schemadiff.cli.internal.terminal.Flags;
import dev.schemadiff.internal.settings.Setting;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Messages;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Reads arguments such as {@code env:production}, which stand for lines of the project's file:
 *
 * <pre>
 * env.production.url=mysql://deploy@db1/shop
 * env.production.password=${SHOP_PASSWORD}
 * env.production.fail-on=destructive
 * </pre>
 *
 * An environment is read only when it is named, so the others' variables need not be set.
 */
public final class Environments {
  private static final String PREFIX = "env:";

  private final Flags flags;
  private final Console console;
  private final Map<String, Environment> read = new ConcurrentHashMap<>();

  Environments(Flags flags, Console console) {
    this.flags = flags.withoutEnvironment();
    this.console = console;
  }

  /**
   * The flags of a run. It has the options of the first server among {@code arguments}, if that is
   * an environment. So in {@code apply env:production env:test}, nothing that is allowed for the
   * test database is allowed for production.
   */
  public static Flags ofRun(Flags flags, List<String> arguments, Console console) {
    Environments environments = new Environments(flags, console);
    for (String argument : arguments) {
      if (environments.isNamedBy(argument)) {
        return environments.named(argument).flags();
      }
      if (ServerUrl.isUrl(argument)) {
        break;
      }
    }
    return flags;
  }

  /** A file may have such a name too, but it never hides an environment. */
  boolean isNamedBy(String argument) {
    if (!argument.startsWith(PREFIX) || ServerUrl.isUrl(argument)) {
      return false;
    }
    return names().contains(name(argument)) || !Files.exists(flags.resolve(argument));
  }

  /** Refuses {@code local} for {@code env:local}, unless there is a file of that name. */
  void requireNoBareName(String argument) {
    String name = argument.split("/", 2)[0];
    if (names().contains(name) && !Files.exists(flags.resolve(name))) {
      throw Messages.error(
          Code.UNREADABLE_SOURCE,
          argument,
          "there is no such file; for the environment of that name, write " + PREFIX + argument);
    }
  }

  /** The URL of {@code env:NAME}, or of {@code env:NAME/DATABASE} with that database. */
  ServerUrl url(String argument) {
    ServerUrl url = named(argument).url();
    String[] parts = argument.split("/", 2);
    if (parts.length == 1) {
      return url;
    }
    if (parts[1].isEmpty()) {
      throw Messages.error(Code.INVALID_SETTING, argument + " lacks a database after the slash");
    }
    return url.withDatabase(parts[1]);
  }

  /** The environment from which a URL has come. */
  Optional<Environment> of(ServerUrl url) {
    return url.environment().map(name -> read.computeIfAbsent(name, this::read));
  }

  /** The flags that hold for one server. */
  Flags flags(ServerUrl url) {
    return of(url).map(Environment::flags).orElse(flags);
  }

  private Environment named(String argument) {
    String name = name(argument);
    if (!names().contains(name)) {
      String shown = name.matches("[\\w-]+") ? name : "NAME";
      throw Messages.error(
          Code.INVALID_SETTING,
          "there is no environment %s; add env.%s.url=URL to .schemadiff.properties%s"
              .formatted(
                  shown.equals(name) ? quote(name) : "of that name",
                  shown,
                  names().isEmpty() ? "" : ", which has " + String.join(", ", names())));
    }
    if (!isTyped(argument)) {
      requireNoVariables(name);
    }
    return read.computeIfAbsent(name, this::read);
  }

  private boolean isTyped(String argument) {
    return flags.parameters().contains(argument)
        || flags.isTyped("--targets")
        || Stream.of("--live", "--on")
            .anyMatch(
                flag -> flags.isTyped(flag) && flags.value(flag).equals(Optional.of(argument)));
  }

  /**
   * With {@code live=env:x} and {@code env.x.password=${ANY_SECRET}}, a pull request could have a
   * plain review send any variable of the CI job to a host of its choice.
   */
  private void requireNoVariables(String name) {
    Optional<Setting> line =
        written(name).values().stream()
            .flatMap(List::stream)
            .filter(Variables::occurIn)
            .findFirst();
    if (line.isPresent()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          line.get().origin(),
          "variables are read only for an environment that the command line names; give env:"
              + name
              + " there, or --targets");
    }
  }

  private Environment read(String name) {
    Variables variables = new Variables(console.environment());
    Map<String, List<Setting>> lines = new LinkedHashMap<>();
    written(name)
        .forEach(
            (key, settings) ->
                lines.put(
                    "--" + key,
                    settings.stream()
                        .map(key.equals("url") ? variables::expandUrl : variables::expand)
                        .toList()));
    Optional<String> user = Environment.last(lines, "--user").map(Setting::value);
    return new Environment(
        ServerUrl.parse(urlLine(name, lines)).from(name, user), flags.in(name, lines), lines);
  }

  /** A second URL is most likely a block that was copied and not renamed. */
  private static Setting urlLine(String name, Map<String, List<Setting>> lines) {
    List<Setting> urls = lines.getOrDefault("--url", List.of());
    if (urls.isEmpty()) {
      throw Messages.error(
          Code.INVALID_SETTING,
          lines.values().iterator().next().get(0).origin(),
          "the environment %s has no URL; add env.%s.url=URL".formatted(quote(name), name));
    }
    if (urls.size() > 1) {
      throw Messages.error(
          Code.INVALID_SETTING,
          urls.get(1).origin(),
          "the environment " + quote(name) + " has a URL already; remove one");
    }
    return urls.get(0);
  }

  private Map<String, List<Setting>> written(String name) {
    return flags.storedStartingWith("env." + name + ".");
  }

  private List<String> names() {
    return flags.storedStartingWith("env.").keySet().stream()
        .map(key -> key.substring(0, key.indexOf('.')))
        .distinct()
        .toList();
  }

  private static String name(String argument) {
    return argument.substring(PREFIX.length()).split("/", 2)[0];
  }
}
