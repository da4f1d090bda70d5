package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.model.internal.parse.MissingValues;
import dev.schemadiff.model.internal.source.ScriptFile;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces a script's placeholders as Flyway does: everywhere, even in strings and comments.
 *
 * @param database the default schema
 */
record Placeholders(FlywaySettings settings, String database) {
  private static final Pattern URL_DATABASE = Pattern.compile("//[^/]*/([^?/]+)");
  private static final Pattern URL_USER = Pattern.compile("[?&]user=([^&]+)");

  boolean occurIn(String text) {
    return !settings.get("placeholderReplacement", "true").equalsIgnoreCase("false")
        && text.contains(prefix());
  }

  /** Those without a value stay, to be reported where they matter. */
  ScriptFile replace(String file, String text) {
    Map<String, String> errors = new HashMap<>();
    String suffix = settings.get("placeholderSuffix", "}");
    Matcher found =
        Pattern.compile(Pattern.quote(prefix()) + "(.*?)" + Pattern.quote(suffix)).matcher(text);
    String replaced =
        found.replaceAll(
            each -> {
              String name = each.group(1);
              Optional<String> value = builtIn(name, file).or(() -> settings.placeholder(name));
              // With another prefix, such as #[, it might be read as a comment.
              String kept = "${" + name + "}";
              if (value.isEmpty()) {
                errors.computeIfAbsent(kept, unused -> error(name));
              }
              return Matcher.quoteReplacement(value.orElse(kept));
            });
    return ScriptFile.ofText(file, replaced).lacking(new MissingValues(errors));
  }

  private String prefix() {
    return settings.get("placeholderPrefix", "${");
  }

  private String builtInPrefix() {
    return fold("flyway" + settings.get("placeholderSeparator", ":"));
  }

  /** The timestamp, and what else the settings do not tell, is known only when Flyway runs. */
  private Optional<String> builtIn(String name, String file) {
    if (!fold(name).startsWith(builtInPrefix())) {
      return Optional.empty();
    }
    return switch (fold(name).substring(builtInPrefix().length())) {
      case "defaultschema" -> Optional.of(database);
      case "database" -> Optional.of(inUrl(URL_DATABASE).orElse(database));
      case "table" -> Optional.of(settings.table());
      case "filename" -> Optional.of(file.replaceFirst("(?s).*[/\\\\]", ""));
      case "environment" -> Optional.of(settings.get("environment", "default"));
      case "user" -> settings.get("user").or(() -> inUrl(URL_USER));
      case "workingdirectory" -> settings.get("workingDirectory");
      default -> Optional.empty();
    };
  }

  private Optional<String> inUrl(Pattern part) {
    return part.matcher(settings.get("url", "")).results().map(url -> url.group(1)).findFirst();
  }

  private String error(String name) {
    String cure;
    if (!fold(name).startsWith(builtInPrefix())) {
      cure =
          " has no value; set flyway.placeholders."
              + name
              + " in flyway.conf or flyway.toml, or FLYWAY_PLACEHOLDERS_"
              + name.toUpperCase(Locale.ROOT);
    } else if (fold(name).equals(builtInPrefix() + "user")) {
      cure = " has no value, as Flyway's user is not known; set flyway.user or FLYWAY_USER";
    } else {
      cure =
          " gets its value only when Flyway runs; give the value that it had as"
              + " flyway.placeholders."
              + name
              + " in flyway.conf";
    }
    return "placeholder "
        + quote(name)
        + cure
        + ". If this is plain text, set flyway.placeholderReplacement=false";
  }
}
