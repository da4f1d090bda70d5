package dev.schemadiff.internal.report;

import dev.schemadiff.internal.settings.Settings;
import java.util.Set;

/** The formats of {@code lint} and {@code review}. */
public enum FindingsFormat {
  TEXT,
  MARKDOWN,
  SARIF,
  GITHUB,
  JUNIT,
  JSON;

  private static final Set<String> OF_OTHER_COMMANDS = Set.of("sql", "html", "gh-ost", "pt-osc");

  /**
   * The format that the settings name. One that the project's file has for a diff is passed over.
   */
  public static FindingsFormat of(Settings settings) {
    boolean isForDiff =
        settings
            .single("--format")
            .filter(format -> format.isFromFile() && OF_OTHER_COMMANDS.contains(format.value()))
            .isPresent();
    return isForDiff ? TEXT : settings.choice(FindingsFormat.class, "--format").orElse(TEXT);
  }

  /** What the name of a file in this format ends in. */
  public String extension() {
    return switch (this) {
      case TEXT, GITHUB -> "txt";
      case MARKDOWN -> "md";
      case SARIF -> "sarif";
      case JUNIT -> "xml";
      case JSON -> "json";
    };
  }

  public String render(FindingsReport report) {
    return switch (this) {
      case TEXT -> TextFindings.render(report);
      case MARKDOWN -> MarkdownFindings.render(report);
      case SARIF -> SarifFindings.render(report);
      case GITHUB -> GithubAnnotations.render(report);
      case JUNIT -> JunitFindings.render(report);
      case JSON -> JsonFindings.render(report);
    };
  }
}
