package dev.schemadiff.flyway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.schemadiff.NormalizedSchema;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.SchemaException;
import java.io.File;
import java.nio.file.Path;

/**
 * What the library makes of the migrations in a project's folder {@code db}, on MySQL 8.4.
 *
 * @param out the schema as SQL, without its first line, which only names the source
 * @param err the warnings or the error, a line each, with paths from the project's folder
 */
record Shown(boolean failed, String out, String err) {
  static Shown in(Path project) {
    String prefix = project + File.separator;
    try {
      NormalizedSchema schema =
          SchemaDiff.create().withFlavor("mysql-8.4").show(Source.of(project.resolve("db")));
      StringBuilder warnings = new StringBuilder();
      schema.warnings().forEach(warning -> warnings.append(warning.replace(prefix, "") + "\n"));
      return new Shown(false, schema.toSql().replaceFirst(".*\n+", ""), warnings.toString());
    } catch (SchemaException e) {
      return new Shown(true, "", e.getMessage().replace(prefix, "") + "\n");
    }
  }

  String orThrow() {
    assertThat(failed).as(err).isFalse();
    return out;
  }
}
