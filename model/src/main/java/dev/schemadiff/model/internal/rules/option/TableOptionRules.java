package dev.schemadiff.model.internal.rules.option;

import static dev.schemadiff.model.internal.flavor.Capability.ARIA_ENGINE;
import static dev.schemadiff.model.internal.flavor.Capability.TABLESPACES;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.rules.Environment;
import dev.schemadiff.model.internal.rules.TableDraft;
import dev.schemadiff.model.internal.schema.CharsetSpec;
import dev.schemadiff.model.internal.schema.Database;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.syntax.TableSettings;
import dev.schemadiff.model.internal.text.Located;
import dev.schemadiff.model.internal.text.Maps;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a statement's table options, keeping only those that the server would show. */
public final class TableOptionRules {
  private static final int MAX_COMMENT_LENGTH = 2048;
  private static final BigInteger MOST_ROWS = BigInteger.valueOf(0xffff_ffffL);
  private static final Set<String> INNODB_OPTIONS =
      Set.of(
          "page_compressed",
          "page_compression_level",
          "encrypted",
          "encryption_key_id",
          "atomic_writes");

  private TableOptionRules() {}

  /**
   * Applies the options that a statement gives. {@code database} is the collation of the table's
   * database.
   */
  public static void apply(
      Table.Builder table,
      Located<TableSettings> located,
      Collation database,
      Environment environment) {
    TableSettings settings = located.value();
    Span at = located.at();
    if (settings.engine() != null) {
      table.engine = engine(settings.engine(), at, environment);
    }
    setCharset(table, located.with(settings.charset()), database, environment);
    settings
        .options()
        .forEach(
            (option, value) -> {
              String stored = stored(option, limited(option, value), at, environment);
              if (option != TableOption.AUTO_INCREMENT) {
                table.setOption(option, stored);
              } else if (!environment.described()) {
                // In a dump, AUTO_INCREMENT is how far the counter has come, and not a wish.
                table.creationOptions = Maps.with(table.creationOptions, option, stored);
              }
            });
    if (settings.options().containsKey(TableOption.TRANSACTIONAL)
        && lacksTransactional(table.engine)
        && !environment.mode().has("IGNORE_BAD_TABLE_OPTIONS")) {
      throw at.error("engine " + table.engine.name() + " has no option TRANSACTIONAL");
    }
    if (!table.engine.equals(Engine.MERGE) && !table.options.isEmpty()) {
      table.setOption(TableOption.UNION, null);
      table.setOption(TableOption.INSERT_METHOD, null);
    }

    for (EngineOption option : settings.engineOptions()) {
      applyEngineOption(table, option, at, environment);
    }
    table.versioned |= settings.versioned();
  }

  /**
   * An option that a MariaDB engine defines. InnoDB takes an unknown one if its value is DEFAULT.
   */
  private static void applyEngineOption(
      Table.Builder table, EngineOption option, Span at, Environment environment) {
    String name = fold(option.name().value());
    boolean tolerated =
        (option.isReset() && !table.engine.isSimple())
            || environment.mode().has("IGNORE_BAD_TABLE_OPTIONS");
    if (lacksOption(table.engine, name) && !tolerated) {
      throw at.unknown(
          "unknown table option " + quote(name),
          name,
          Stream.concat(
                  INNODB_OPTIONS.stream().sorted(), Stream.of(TableOption.values()).map(Enum::name))
              .toList());
    }
    table.engineOptions = Maps.with(table.engineOptions, name, option.isReset() ? null : option);
  }

  /**
   * A new table is encrypted if its database is, unless it says otherwise. A dump states that of
   * every table.
   */
  public static void inheritEncryption(
      Table.Builder table, TableSettings stated, Database database, Environment environment) {
    if (!database.encrypted() || !table.engine.equals(Engine.INNODB)) {
      return;
    }
    if (!stated.options().containsKey(TableOption.ENCRYPTION) && !environment.described()) {
      table.setOption(TableOption.ENCRYPTION, "'Y'");
    } else if (!table.options.containsKey(TableOption.ENCRYPTION)) {
      table.creationOptions =
          Maps.with(table.creationOptions, TableOption.ENCRYPTION, TableOption.ENCRYPTION.reset());
    }
  }

  /** A table's MIN_ROWS and MAX_ROWS are cut to 32 bits. Those of a partition are not. */
  private static String limited(TableOption option, String value) {
    return option == TableOption.MIN_ROWS || option == TableOption.MAX_ROWS
        ? new BigInteger(value).min(MOST_ROWS).toString()
        : value;
  }

  /** Takes out the options that an engine does not know. MariaDB shows them only in a comment. */
  public static void removeUnknown(Table.Builder table, Engine engine) {
    if (lacksTransactional(engine)) {
      table.setOption(TableOption.TRANSACTIONAL, null);
    }
    for (String name : table.engineOptions.keySet()) {
      if (lacksOption(engine, name)) {
        table.engineOptions = Maps.with(table.engineOptions, name, null);
      }
    }
  }

  private static boolean lacksTransactional(Engine engine) {
    return engine.equals(Engine.MYISAM) || engine.equals(Engine.MEMORY);
  }

  private static boolean lacksOption(Engine engine, String name) {
    return engine.equals(Engine.INNODB) ? !INNODB_OPTIONS.contains(name) : engine.isSimple();
  }

  /** An Aria table shows PAGE_CHECKSUM=1 even if nobody said so, unless it is partitioned. */
  public static void finish(TableDraft draft) {
    Table.Builder table = draft.table;
    if (table.engine.equals(Engine.ARIA)
        && table.partitioning == null
        && !table.options.containsKey(TableOption.PAGE_CHECKSUM)) {
      table.setOption(TableOption.PAGE_CHECKSUM, "1");
    }
  }

  public static void setCharset(
      Table.Builder table,
      Located<CharsetSpec> located,
      Collation database,
      Environment environment) {
    CharsetSpec charset = located.value();
    if (!charset.equals(CharsetSpec.NONE)) {
      table.collation =
          charset.resolve(
              "DEFAULT".equalsIgnoreCase(charset.charset()) ? database : table.collation,
              environment.charsets(),
              located.at());
      table.statedCharset = charset;
    }
  }

  /**
   * The engine of that name. Without NO_ENGINE_SUBSTITUTION an unknown name is taken for a plugin,
   * and Aria on MySQL for the default engine.
   */
  public static Engine engine(String name, Span at, Environment environment) {
    boolean lenient = !environment.mode().has("NO_ENGINE_SUBSTITUTION");
    Engine engine =
        Engine.named(name)
            .or(
                () ->
                    lenient && name.matches("\\w+")
                        ? Optional.of(new Engine(name))
                        : Optional.empty())
            .orElseThrow(
                () -> at.unknown("unknown engine " + quote(name), name, Engine.knownNames()));
    if (!engine.equals(Engine.ARIA) || environment.has(ARIA_ENGINE)) {
      return engine;
    }
    if (!lenient) {
      environment.flavor().require(ARIA_ENGINE, at.find(name));
    }
    environment.explain(
        at, () -> "engine Aria is replaced by " + environment.defaultEngine().name());
    return environment.defaultEngine();
  }

  /**
   * The value that the server shows for an option of a table or partition, or null if it shows
   * none.
   */
  public static @Nullable String stored(
      TableOption option, String value, Span at, Environment environment) {
    if (option == TableOption.COMMENT
        && environment.mode().isStrict()
        && value.replace("''", "'").replaceAll("\\\\.", "_").length() > MAX_COMMENT_LENGTH + 2) {
      throw at.error("a table's comment may have at most " + MAX_COMMENT_LENGTH + " characters");
    }
    if (option == TableOption.KEY_BLOCK_SIZE && value.length() > 5) {
      throw at.error("KEY_BLOCK_SIZE is too large");
    }
    boolean ignored =
        (option == TableOption.TABLESPACE || option == TableOption.STORAGE)
            && !environment.has(TABLESPACES);
    if (ignored) {
      environment.explain(at, () -> option + " is ignored by " + environment.flavor());
    }
    return ignored
            || (value.equals(option.reset()) && !option.isShownAfterReset(environment.flavor()))
        ? null
        : value;
  }
}
