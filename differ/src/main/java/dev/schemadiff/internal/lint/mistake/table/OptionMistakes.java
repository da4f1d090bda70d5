package dev.schemadiff.internal.lint.mistake.table;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;
import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.Level;
import dev.schemadiff.internal.lint.Example;
import dev.schemadiff.internal.lint.Finding;
import dev.schemadiff.internal.lint.Rule;
import dev.schemadiff.internal.lint.mistake.Definition;
import dev.schemadiff.internal.lint.mistake.MistakeFinder;
import dev.schemadiff.model.internal.flavor.Engine;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.flavor.ServerVariable;
import dev.schemadiff.model.internal.schema.EngineOption;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.Quoting;
import dev.schemadiff.model.internal.text.SettingName;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds table options that conflict or have a wrong value. InnoDB refuses some only in strict mode,
 * which is on by default, and otherwise ignores them with a warning:
 *
 * <pre>CREATE TABLE t (a INT) ROW_FORMAT=DYNAMIC KEY_BLOCK_SIZE=8  -- error 1031</pre>
 */
public final class OptionMistakes implements MistakeFinder<Table> {
  private static final Rule RULE =
      new Rule(
          "invalid-table-option",
          Level.ERROR,
          Rule.Group.MISTAKES,
          "A table's options conflict, or one has a value that its engine refuses. Old MyISAM dumps"
              + " often have `ROW_FORMAT=FIXED`, which InnoDB takes only with `innodb_strict_mode`"
              + " off.",
          Example.of("CREATE TABLE t (id INT PRIMARY KEY) ROW_FORMAT=FIXED;"));

  /** What CREATE TABLE gives when the engine refuses an option, on MySQL and on MariaDB. */
  private static final int ENGINE_LACKS_OPTION = 1031;

  private static final int CANNOT_CREATE = 1005;

  /** What ALTER TABLE gives for the same. */
  private static final int ILLEGAL_OPTION = 1478;

  private static final Releases CHECKS_ENGINE_FOR_ENCRYPTION = MYSQL.from("8.0");
  private static final long AUTOEXTEND_STEP = 4L << 20;
  private static final long MOST_AUTOEXTEND = 4L << 30;

  @Override
  public List<Rule> rules() {
    return List.of(RULE);
  }

  @Override
  public Class<Table> type() {
    return Table.class;
  }

  @Override
  public Optional<String> dependsOnVariable() {
    return Optional.of(ServerVariable.INNODB_STRICT_MODE.id());
  }

  @Override
  public Finding inAlter(Finding mistake) {
    int number = mistake.errorNumber();
    return number == ENGINE_LACKS_OPTION || number == CANNOT_CREATE
        ? mistake.withErrorNumber(ILLEGAL_OPTION)
        : mistake;
  }

  @Override
  public void find(Definition<Table> definition, Consumer<Finding> mistakes) {
    Table table = definition.object();
    if (table.options().isEmpty() && table.engineOptions().isEmpty()) {
      return;
    }
    Options options = new Options(definition, mistakes);
    options.numbers();
    options.encryption();
    if (table.engine().equals(Engine.INNODB)) {
      if (definition.server().variables().isOn(ServerVariable.INNODB_STRICT_MODE)) {
        options.rowFormat();
        options.compression();
      }
      options.tablespace();
      options.pageCompression();
    }
  }

  /** The options of one table. */
  private record Options(Definition<Table> definition, Consumer<Finding> mistakes) {

    /** The value in upper case and without quotes, or an empty string. */
    String value(TableOption option) {
      return plain(definition.object().options().getOrDefault(option, ""));
    }

    String engineOption(String name) {
      EngineOption option = definition.object().engineOptions().get(name);
      return option == null ? "" : plain(option.written().value());
    }

    static String plain(String sql) {
      return sql.replaceAll("['`]", "").toUpperCase(Locale.ROOT);
    }

    /** The option that makes it a table of ROW_FORMAT=COMPRESSED, if one does. */
    Optional<String> tableCompression() {
      if (value(TableOption.ROW_FORMAT).equals("COMPRESSED")) {
        return Optional.of("ROW_FORMAT=COMPRESSED");
      }
      int blockSize = definition.object().blockSize();
      return blockSize == 0 ? Optional.empty() : Optional.of("KEY_BLOCK_SIZE=" + blockSize);
    }

    /** The server's grammar has these limits, so they hold for every engine. */
    void numbers() {
      for (TableOption flag :
          List.of(
              TableOption.PACK_KEYS, TableOption.STATS_PERSISTENT, TableOption.STATS_AUTO_RECALC)) {
        if (!value(flag).matches("|0*[01]|DEFAULT")) {
          report(
              1064,
              flag + "=" + value(flag),
              "which is no value of that option",
              "write 0, 1 or DEFAULT");
        }
      }
      String pages = value(TableOption.STATS_SAMPLE_PAGES);
      if (pages.matches("\\d{1,9}")
          && (Integer.parseInt(pages) == 0 || Integer.parseInt(pages) > 65535)) {
        report(
            1064,
            "STATS_SAMPLE_PAGES=" + pages,
            "which is out of range",
            "write a number from 1 to 65535, or DEFAULT");
      }
    }

    void rowFormat() {
      String format = value(TableOption.ROW_FORMAT);
      int blockSize = definition.object().blockSize();
      if (format.matches("FIXED|PAGE")) {
        strict("ROW_FORMAT=" + format, "which InnoDB does not have", "leave it out");
      } else if (blockSize > 16 || Integer.bitCount(blockSize) > 1) {
        strict(
            "KEY_BLOCK_SIZE=" + blockSize,
            "which InnoDB does not have",
            "write 1, 2, 4, 8 or 16, or leave it out");
      } else if (blockSize > 0 && !format.matches("|COMPRESSED")) {
        strict(
            "KEY_BLOCK_SIZE=" + blockSize,
            "which cannot go with ROW_FORMAT=" + format,
            "leave out one of them");
      }
    }

    void compression() {
      String algorithm = value(TableOption.COMPRESSION);
      String option = "COMPRESSION=" + Quoting.string(fold(algorithm));
      if (!algorithm.matches("|NONE|ZLIB|LZ4")) {
        strict(option, "which InnoDB does not have", "write 'zlib', 'lz4' or 'none'");
      } else if (!algorithm.matches("|NONE")) {
        tableCompression()
            .ifPresent(
                other -> strict(option, "which cannot go with " + other, "leave out one of them"));
      }
    }

    void tablespace() {
      if (value(TableOption.TABLESPACE).equals("INNODB_SYSTEM")) {
        tableCompression()
            .ifPresent(
                option ->
                    report(
                        ILLEGAL_OPTION,
                        option,
                        "which the system tablespace cannot hold",
                        "leave out one of them"));
      }
      String size = value(TableOption.AUTOEXTEND_SIZE);
      long bytes = size.matches("\\d{1,18}") ? Long.parseLong(size) : AUTOEXTEND_STEP;
      boolean isInRange = bytes >= AUTOEXTEND_STEP && bytes <= MOST_AUTOEXTEND;
      if (!isInRange || bytes % AUTOEXTEND_STEP != 0) {
        report(
            isInRange ? 4023 : 4025,
            "AUTOEXTEND_SIZE=" + size,
            "which InnoDB refuses",
            "write a multiple of 4M, up to 4G");
      }
    }

    void encryption() {
      String answer = value(TableOption.ENCRYPTION);
      String option = "ENCRYPTION=" + Quoting.string(answer);
      Engine engine = definition.object().engine();
      boolean lacksEncryption =
          (engine.isSimple() || engine.equals(Engine.CSV))
              && CHECKS_ENGINE_FOR_ENCRYPTION.contains(definition.flavor());
      if (engine.equals(Engine.INNODB) && !answer.matches("|Y|N")) {
        report(3184, option, "which InnoDB refuses", "write 'Y' or 'N'");
      } else if (lacksEncryption && !answer.matches("|N")) {
        report(1178, option, "which " + engine.name() + " does not support", "use InnoDB");
      }
    }

    /** MariaDB's options, which it checks whatever innodb_strict_mode is. */
    void pageCompression() {
      requireValue("page_compressed", "|0|1|YES|NO|ON|OFF", "1 or 0");
      requireValue("page_compression_level", "|0*[1-9]", "a number from 1 to 9");
      requireValue("encrypted", "|YES|NO|DEFAULT", "YES or NO");
      boolean isRedundant = value(TableOption.ROW_FORMAT).equals("REDUNDANT");
      String level = engineOption("page_compression_level");
      if (engineOption("page_compressed").matches("1|YES|ON")) {
        (isRedundant ? Optional.of("ROW_FORMAT=REDUNDANT") : tableCompression())
            .ifPresent(
                other ->
                    report(
                        CANNOT_CREATE,
                        "PAGE_COMPRESSED=1",
                        "which cannot go with " + other,
                        "leave out one of them"));
      } else if (!level.isEmpty()) {
        report(
            CANNOT_CREATE,
            "PAGE_COMPRESSION_LEVEL=" + level,
            "which needs PAGE_COMPRESSED=1",
            "add that, or leave it out");
      }
    }

    void requireValue(String name, String pattern, String choices) {
      String value = engineOption(name);
      if (!value.matches(pattern)
          && !definition.server().variables().mode().has("IGNORE_BAD_TABLE_OPTIONS")) {
        report(
            1912,
            name.toUpperCase(Locale.ROOT) + "=" + value,
            "which InnoDB refuses",
            "write " + choices);
      }
    }

    void strict(String option, String why, String cure) {
      int number = MARIADB.contains(definition.flavor()) ? CANNOT_CREATE : ENGINE_LACKS_OPTION;
      mistakes.accept(
          mistake(number, option, why, cure)
              .withNote(
                  "a server that is not in strict mode ignores it; ",
                  SettingName.SERVER_VARIABLE.with(
                      ServerVariable.INNODB_STRICT_MODE.id(), ServerVariable.OFF),
                  " says that yours is not"));
    }

    void report(int errorNumber, String option, String why, String cure) {
      mistakes.accept(mistake(errorNumber, option, why, cure));
    }

    Finding mistake(int errorNumber, String option, String why, String cure) {
      Table now = definition.object();
      return RULE.finding(definition.subject(), definition.subject(), " has " + option + ", " + why)
          .withErrorNumber(errorNumber)
          .withDetail(option)
          .withNote(cure)
          .since(
              table ->
                  table.engine().equals(now.engine()) && table.options().equals(now.options()));
    }
  }
}
