package dev.schemadiff.model.internal.schema;

import static dev.schemadiff.model.internal.flavor.Capability.ARIA_ENGINE;
import static dev.schemadiff.model.internal.flavor.Capability.ENGINE_ATTRIBUTES;
import static dev.schemadiff.model.internal.flavor.Capability.HIDES_DEFAULT_ENCRYPTION;
import static dev.schemadiff.model.internal.flavor.Capability.MYSQL_STORAGE_OPTIONS;
import static dev.schemadiff.model.internal.flavor.Capability.SECONDARY_ENGINES;

import dev.schemadiff.model.internal.flavor.Capability;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options of a table, besides its engine and collation. Values are kept as SQL. */
public enum TableOption {
  /** The counter is data, so this is only ever in {@link Table#creationOptions}. */
  AUTO_INCREMENT(Form.NUMBER, "1"),
  MIN_ROWS(Form.NUMBER, "0"),
  MAX_ROWS(Form.NUMBER, "0"),
  AVG_ROW_LENGTH(Form.NUMBER, "0"),
  PACK_KEYS(Form.NUMBER, "DEFAULT"),
  STATS_PERSISTENT(Form.NUMBER, "DEFAULT"),
  STATS_AUTO_RECALC(Form.NUMBER, "DEFAULT"),
  STATS_SAMPLE_PAGES(Form.NUMBER, "DEFAULT"),
  CHECKSUM(Form.FLAG, "0"),
  DELAY_KEY_WRITE(Form.FLAG, "0"),
  ROW_FORMAT(Form.WORD, "DEFAULT"),
  KEY_BLOCK_SIZE(Form.NUMBER, "0"),
  PAGE_CHECKSUM(Form.FLAG, "DEFAULT", ARIA_ENGINE),
  TRANSACTIONAL(Form.FLAG, "DEFAULT", ARIA_ENGINE),
  COMPRESSION(Form.STRING, "''", MYSQL_STORAGE_OPTIONS),
  ENCRYPTION(Form.STRING, "'N'", MYSQL_STORAGE_OPTIONS),
  AUTOEXTEND_SIZE(Form.SIZE, "0", Capability.AUTOEXTEND_SIZE),
  ENGINE_ATTRIBUTE(Form.JSON, "''", ENGINE_ATTRIBUTES),
  SECONDARY_ENGINE_ATTRIBUTE(Form.JSON, "''", ENGINE_ATTRIBUTES),
  SECONDARY_ENGINE(Form.NAME, "NULL", SECONDARY_ENGINES),
  TABLESPACE(Form.NAME, "`innodb_file_per_table`"),
  STORAGE(Form.WORD, "MEMORY"),
  COMMENT(Form.STRING, "''"),
  CONNECTION(Form.STRING, "''"),
  DATA_DIRECTORY(Form.PATH, "''"),
  INDEX_DIRECTORY(Form.PATH, "''"),
  INSERT_METHOD(Form.WORD, "NO"),
  UNION(Form.TABLES, "()"),
  /** Only a partition has this. */
  NODEGROUP(Form.NUMBER, "65535");

  /** How a value is written. */
  public enum Form {
    NUMBER,
    FLAG,
    SIZE,
    WORD,
    NAME,
    STRING,
    PATH,
    JSON,
    TABLES
  }

  private final Form form;
  private final String reset;
  private final @Nullable Capability needs;

  TableOption(Form form, String reset) {
    this(form, reset, null);
  }

  TableOption(Form form, String reset, @Nullable Capability needs) {
    this.form = form;
    this.reset = reset;
    this.needs = needs;
  }

  public Form form() {
    return form;
  }

  /** The value that resets the option to its default. */
  public String reset() {
    return reset;
  }

  public Optional<Capability> needs() {
    return Optional.ofNullable(needs);
  }

  /** Whether the server goes on showing the option once it is reset. */
  public boolean isShownAfterReset(Flavor flavor) {
    return this == ENCRYPTION
        ? !flavor.has(HIDES_DEFAULT_ENCRYPTION)
        : this == TABLESPACE || this == STORAGE;
  }

  public String keyword() {
    return form == Form.PATH ? name().replace('_', ' ') : name();
  }
}
