package dev.schemadiff.flyway.internal.history;

import dev.schemadiff.flyway.internal.config.SettingSources;
import dev.schemadiff.internal.read.FlywaySupport;
import dev.schemadiff.model.internal.source.SchemaSource;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lets the library's {@code Source.of(folder)} read a Flyway folder as the command line does. */
public final class FlywayProvider implements FlywaySupport {
  /** For {@link java.util.ServiceLoader}. */
  public FlywayProvider() {}

  @Override
  public SchemaSource read(Path folder) {
    return new FlywayFolders(
            new SettingSources(
                Path.of(""), System.getenv(), Map.of(), Map.of(), List.of(), Optional.empty()),
            Substitutes.NONE)
        .source(folder);
  }
}
