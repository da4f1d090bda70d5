package dev.schemadiff.flyway.internal.history;

import static dev.schemadiff.model.internal.text.Quoting.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.schemadiff.flyway.internal.config.FlywaySettings;
import dev.schemadiff.model.internal.catalog.Catalog;
import dev.schemadiff.model.internal.schema.ObjectKind;
import dev.schemadiff.model.internal.schema.View;
import dev.schemadiff.model.internal.source.ScriptFile;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.Optional;
import java.util.regex.Pattern;

/** Flyway creates its history table before the first migration, which may then alter or read it. */
final class HistoryTable {
  private static final String SOURCE = "(Flyway's history table)";

  private final String name;

  HistoryTable(FlywaySettings settings) {
    name = settings.table();
  }

  /** A first migration that was dumped from a database which Flyway had baselined may create it. */
  boolean isCreatedBy(ScriptFile script) {
    return Pattern.compile("(?i)CREATE\\s+TABLE\\s+(\\S+\\.)?`?" + Pattern.quote(name) + "\\b")
        .matcher(new String(script.bytesInFull(), UTF_8))
        .find();
  }

  ScriptFile creation() {
    return ScriptFile.ofText(
        SOURCE,
        "CREATE TABLE IF NOT EXISTS "
            + quote(name)
            + """
             (installed_rank INT PRIMARY KEY, version VARCHAR(50), description VARCHAR(200) NOT NULL,
              type VARCHAR(20) NOT NULL, script VARCHAR(1000) NOT NULL, checksum INT,
              installed_by VARCHAR(100) NOT NULL, installed_on TIMESTAMP NOT NULL DEFAULT CURRENT_TIMESTAMP,
              execution_time INT NOT NULL, success BOOL NOT NULL,
            """
            + "KEY "
            + quote(indexName())
            + " (success)) ENGINE=InnoDB");
  }

  private String indexName() {
    String full = name + "_s_idx";
    return full.substring(0, Math.min(full.length(), 64));
  }

  /**
   * The table is no part of the schema. So it is dropped again, unless a foreign key or a view
   * needs it.
   */
  Optional<ScriptFile> removal(Catalog catalog) {
    ObjectName table = new ObjectName(catalog.defaultDatabase(), catalog.server().stored(name));
    boolean isOurs =
        catalog
            .find(ObjectKind.TABLE, table)
            .filter(found -> found.origin().location().file().equals(SOURCE))
            .isPresent();
    boolean needed =
        !catalog.childrenOf(table).isEmpty()
            || catalog.snapshot().all(View.class).stream()
                .anyMatch(
                    view -> view.object().query().mentions().contains(ObjectName.of(table.name())));
    return isOurs && !needed
        ? Optional.of(ScriptFile.ofText(SOURCE, "DROP TABLE " + quote(name)))
        : Optional.empty();
  }
}
