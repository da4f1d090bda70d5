package dev.schemadiff.flyway.rules;

import static java.util.stream.Collectors.joining;

import dev.schemadiff.LintReport;
import dev.schemadiff.flyway.internal.frontend.ConfiguredLibrary;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.settings.Settings;
import dev.schemadiff.model.internal.text.FlagSpelling;
import dev.schemadiff.testing.Checkout;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Runs an {@link Example} as the command line would: from files, with a project's settings. */
final class ExampleRun {
  private ExampleRun() {}

  /** The text of each finding of a rule, with paths as the example has them. */
  static String findings(Example example, String rule, Path folder) {
    return run(example, folder).findings().stream()
        .filter(finding -> finding.code().equals(rule))
        .map(finding -> FlagSpelling.INSTANCE.text(finding) + "\n")
        .collect(joining())
        .replace(folder + File.separator, "");
  }

  static LintReport run(Example example, Path folder) {
    example.files().forEach((path, text) -> Checkout.write(folder.resolve(path), text));
    Checkout.write(folder.resolve(".schemadiff.properties"), properties(example));
    Settings settings = new Settings(Map.of(), folder, option -> true, warning -> {});
    ConfiguredLibrary library = new ConfiguredLibrary(settings, Map.of(), Map.of(), Map.of());
    if (example.files().keySet().stream().anyMatch(path -> path.startsWith("new"))) {
      ConfiguredLibrary sources = library.forReview();
      return library
          .schemaDiffWithRules()
          .review(sources.source(source(folder, "old")), sources.source(source(folder, "new")));
    }
    return library.schemaDiffWithRules().lint(library.source(source(folder, "schema")));
  }

  static String properties(Example example) {
    return example.settings().entrySet().stream()
        .map(setting -> setting.getKey() + "=" + setting.getValue() + "\n")
        .collect(joining());
  }

  /** The folder of that name, or else the file. */
  private static Path source(Path folder, String name) {
    return folder.resolve(Files.isDirectory(folder.resolve(name)) ? name : name + ".sql");
  }
}
