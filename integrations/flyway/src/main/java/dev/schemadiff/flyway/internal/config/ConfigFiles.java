package dev.schemadiff.flyway.internal.config;

import static dev.schemadiff.model.internal.text.Names.fold;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Location;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;

/** Reads Flyway's two formats of configuration into flat keys. */
public final class ConfigFiles {
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env\\.)?([A-Za-z0-9_]+)}");

  private ConfigFiles() {}

  public static Map<String, String> read(ScriptFile file, Map<String, String> environment) {
    String text = new String(file.bytesInFull(), UTF_8);
    Map<String, String> values = new HashMap<>();
    (file.name().endsWith(".toml") ? toml(file.name(), text) : properties(text))
        .forEach(
            (key, value) ->
                values.put(
                    fold(key).replaceFirst("^flyway\\.", ""),
                    VARIABLE
                        .matcher(value)
                        .replaceAll(
                            variable ->
                                Matcher.quoteReplacement(
                                    environment.getOrDefault(variable.group(1), "")))));
    return values;
  }

  /** To Flyway a backslash is an ordinary character, unless it ends the line. */
  private static Map<String, String> properties(String text) {
    Map<String, String> values = new HashMap<>();
    for (String line : text.replaceAll("\\\\\\R\\s*", "").lines().map(String::strip).toList()) {
      String[] parts = line.split("\\s*=\\s*", 2);
      if (parts.length == 2 && !line.startsWith("#")) {
        values.put(parts[0], parts[1]);
      }
    }
    return values;
  }

  /** The parser's own message is left out, as it may quote a password. */
  private static Map<String, String> toml(String name, String text) {
    TomlParseResult parsed = Toml.parse(text);
    if (parsed.hasErrors()) {
      throw new Location(name, parsed.errors().get(0).position().line())
          .error(Code.UNREADABLE_SOURCE, "this is not valid TOML");
    }
    Map<String, String> values = new HashMap<>();
    for (List<String> key : parsed.keyPathSet()) {
      Object value = parsed.get(key);
      values.put(
          String.join(".", key),
          value instanceof TomlArray array
              ? array.toList().stream().map(String::valueOf).collect(joining(","))
              : String.valueOf(value));
    }
    return values;
  }
}
