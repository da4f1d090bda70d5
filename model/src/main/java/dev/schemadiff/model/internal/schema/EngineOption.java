package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.text.Names.fold;

/**
 * An option that a MariaDB engine defines, such as {@code PAGE_COMPRESSED=ON}. The server shows it
 * as it was written, but {@code page_compressed=1} means the same.
 *
 * @param name as written. The table maps the option by its name in lower case.
 * @param written the value as SQL
 * @param value what the value means
 */
public record EngineOption(Provenance<String> name, Provenance<String> written, String value) {
  public static EngineOption of(String name, String written, String value) {
    String folded = fold(value);
    String meaning =
        switch (folded) {
          case "on", "yes", "true" -> "1";
          case "off", "no", "false" -> "0";
          default -> value.matches("\\w+") ? folded : value;
        };
    return new EngineOption(new Provenance<>(name), new Provenance<>(written), meaning);
  }

  public boolean isReset() {
    return written.value().equalsIgnoreCase("DEFAULT");
  }
}
