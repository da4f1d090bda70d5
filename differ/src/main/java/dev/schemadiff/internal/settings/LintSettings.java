package dev.schemadiff.internal.settings;

import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.all.Rules;
import dev.schemadiff.internal.read.LintOptions;
import dev.schemadiff.internal.read.Options;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads the settings of {@code lint} and {@code review}. Other commands leave them unread, as that
 * would load every rule.
 *
 * <pre>
 * rule.no-primary-key=error
 * rule.disallowed-engine.allowed=InnoDB,MEMORY
 * lint-baseline=db/lint.baseline
 * </pre>
 */
public final class LintSettings {
  private static final String RULE_PREFIX = "rule.";

  /** The key {@code baseline} is taken: it is a switch of the command {@code flyway}. */
  private static final String BASELINE_KEY = "lint-baseline";

  private LintSettings() {}

  /** Whether a key of the project's file is one of these settings, and no command's option. */
  static boolean isKey(String key) {
    return key.startsWith(RULE_PREFIX) || key.equals(BASELINE_KEY);
  }

  /** The options with the settings of the rules, the target and the baseline added. */
  public static Options addTo(Options options, Settings settings) {
    return options.with(
        changed -> {
          settings
              .storedStartingWith(RULE_PREFIX)
              .forEach((key, lines) -> lines.forEach(line -> setRule(changed.lint, key, line)));
          settings.stored("--rule").forEach(line -> setRule(changed.lint, line));
          settings.given("--rule").forEach(given -> setRule(changed.lint, given));

          settings
              .single("--for")
              .ifPresent(text -> changed.lint.target = text.parse(Flavor::parse));
          changed.lint.baseline =
              baseline(settings)
                  .filter(file -> Files.exists(file) || !settings.has("--write-baseline"))
                  .orElse(null);
        });
  }

  /** The baseline file, which need not exist yet. */
  public static Optional<Path> baseline(Settings settings) {
    for (Setting line : settings.storedStartingWith("baseline").getOrDefault("", List.of())) {
      if (!line.value().matches("(?i)true|false")) {
        throw line.error(
            "`baseline` is a switch of `flyway`; the file of accepted findings is set with ",
            quote(BASELINE_KEY + "=" + line.value()));
      }
    }
    return Stream.concat(
            settings.storedStartingWith(BASELINE_KEY).getOrDefault("", List.of()).stream(),
            settings.given("--baseline").stream())
        .reduce((earlier, later) -> later)
        .filter(setting -> !setting.value().isEmpty())
        .map(settings::path);
  }

  private static void setRule(LintOptions.Builder lint, Setting given) {
    String[] parts = given.value().split("=", 2);
    if (parts.length < 2) {
      throw given.error("a rule is set as NAME=LEVEL, not " + quote(given.value()));
    }
    setRule(lint, parts[0].strip(), new Setting(parts[1].strip(), given.origin()));
  }

  /** {@code key} is the name of a rule, and may go on with a dot and one of its options. */
  private static void setRule(LintOptions.Builder lint, String key, Setting value) {
    String[] names = key.split("\\.", 2);
    try {
      if (names.length == 2) {
        Rules.setOption(lint, names[0], names[1], value.value());
      } else {
        lint.levels.put(
            Rules.require(key).name(), Settings.choice(Level.class, "rule " + quote(key), value));
      }
    } catch (IllegalArgumentException e) {
      throw value.error(String.valueOf(e.getMessage()));
    }
  }
}
