package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Capability.EXPLICIT_TIMESTAMP_DEFAULTS;
import static dev.schemadiff.model.internal.text.Names.fold;
import static dev.schemadiff.model.internal.text.Quoting.quote;

import dev.schemadiff.model.internal.text.Quoting;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The system variables that change what DDL means, under their names in upper case. */
public enum ServerVariable {
  SQL_MODE(null),
  EXPLICIT_DEFAULTS_FOR_TIMESTAMP(null),
  DEFAULT_STORAGE_ENGINE(null),
  INNODB_STRICT_MODE(null),
  SQL_GENERATE_INVISIBLE_PRIMARY_KEY(Capability.GENERATED_PRIMARY_KEYS),
  SQL_REQUIRE_PRIMARY_KEY(Capability.REQUIRE_PRIMARY_KEY_VARIABLE),
  RESTRICT_FK_ON_NON_STANDARD_KEY(Capability.FOREIGN_KEYS_NEED_UNIQUE_PARENT),
  DEFAULT_TABLE_ENCRYPTION(Capability.DATABASE_ENCRYPTION),
  DEFAULT_COLLATION_FOR_UTF8MB4(Capability.UTF8MB4_COLLATION_VARIABLE),
  CHARACTER_SET_COLLATIONS(Capability.CHARACTER_SET_COLLATIONS_VARIABLE),
  OLD_MODE(Capability.UTF8_IS_UTF8MB3_MODE),
  MHNSW_DEFAULT_M(Capability.VECTOR_INDEXES),
  MHNSW_DEFAULT_DISTANCE(Capability.VECTOR_INDEXES),
  INNODB_COMPRESSION_DEFAULT(Capability.ENGINE_DEFINED_OPTIONS),
  INNODB_DEFAULT_ENCRYPTION_KEY_ID(Capability.ENGINE_DEFINED_OPTIONS);

  public static final String ON = "ON";
  public static final String OFF = "OFF";

  private final String id = fold(name());
  private final @Nullable Capability needs;

  ServerVariable(@Nullable Capability needs) {
    this.needs = needs;
  }

  /** {@code storage_engine} is an older name of {@code default_storage_engine}. */
  public static Optional<ServerVariable> named(String lowerCaseName) {
    String id = lowerCaseName.equals("storage_engine") ? DEFAULT_STORAGE_ENGINE.id : lowerCaseName;
    for (ServerVariable variable : values()) {
      if (variable.id.equals(id)) {
        return Optional.of(variable);
      }
    }
    return Optional.empty();
  }

  /** A value as SET takes it, which for a number is only without quotes. */
  public static String sql(String value) {
    return value.matches("\\d+|ON|OFF") ? value : Quoting.string(value);
  }

  /** The name as the manual writes it. */
  public String id() {
    return id;
  }

  public boolean isIn(Flavor flavor) {
    return needs == null || flavor.has(needs);
  }

  /** Whether the value is ON or OFF. */
  public boolean isSwitch() {
    return switch (this) {
      case EXPLICIT_DEFAULTS_FOR_TIMESTAMP,
          INNODB_STRICT_MODE,
          SQL_GENERATE_INVISIBLE_PRIMARY_KEY,
          SQL_REQUIRE_PRIMARY_KEY,
          RESTRICT_FK_ON_NON_STANDARD_KEY,
          DEFAULT_TABLE_ENCRYPTION,
          INNODB_COMPRESSION_DEFAULT ->
          true;
      default -> false;
    };
  }

  /** The value on a server that has no configuration. */
  public String stock(Flavor flavor) {
    return switch (this) {
      case SQL_MODE -> SqlMode.stock(flavor).toString();
      case EXPLICIT_DEFAULTS_FOR_TIMESTAMP -> flavor.has(EXPLICIT_TIMESTAMP_DEFAULTS) ? ON : OFF;
      case DEFAULT_STORAGE_ENGINE -> Engine.INNODB.name();
      case RESTRICT_FK_ON_NON_STANDARD_KEY, INNODB_STRICT_MODE -> ON;
      case SQL_GENERATE_INVISIBLE_PRIMARY_KEY,
          SQL_REQUIRE_PRIMARY_KEY,
          DEFAULT_TABLE_ENCRYPTION,
          INNODB_COMPRESSION_DEFAULT ->
          OFF;
      case DEFAULT_COLLATION_FOR_UTF8MB4 -> CharacterSet.UTF8MB4.defaultCollation(flavor).name();
      case CHARACTER_SET_COLLATIONS -> CharsetDefaults.stockChoices(flavor);
      case OLD_MODE -> CharsetDefaults.UTF8_IS_UTF8MB3;
      case MHNSW_DEFAULT_M -> "6";
      case MHNSW_DEFAULT_DISTANCE -> "euclidean";
      case INNODB_DEFAULT_ENCRYPTION_KEY_ID -> "1";
    };
  }

  /**
   * A value in the one spelling that is used for it here, such as ON for 1.
   *
   * @throws IllegalArgumentException if the variable does not take it
   */
  public String normalize(String written) {
    String value = written.strip();
    if (isSwitch()) {
      return matching(value, "1|on|true|0|off|false", "ON or OFF").matches("1|on|true") ? ON : OFF;
    }
    return switch (this) {
      case MHNSW_DEFAULT_M, INNODB_DEFAULT_ENCRYPTION_KEY_ID ->
          matching(value, "[1-9]\\d*", "a positive whole number");
      case MHNSW_DEFAULT_DISTANCE -> matching(value, "euclidean|cosine", "euclidean or cosine");
      case DEFAULT_COLLATION_FOR_UTF8MB4 ->
          matching(
              value, "utf8mb4_(0900_ai|general)_ci", "utf8mb4_0900_ai_ci or utf8mb4_general_ci");
      case CHARACTER_SET_COLLATIONS ->
          matching(
              value.replace(" ", ""),
              "(,*+\\w++=\\w++)*+,*+",
              "a list such as utf8mb4=utf8mb4_general_ci");
      case DEFAULT_STORAGE_ENGINE ->
          Engine.named(value)
              .map(Engine::name)
              .orElseGet(() -> matching(value, "\\w+", "the name of an engine"));
      default -> value.toUpperCase(Locale.ROOT);
    };
  }

  private String matching(String value, String pattern, String expected) {
    if (!fold(value).matches(pattern)) {
      throw new IllegalArgumentException(id + " takes " + expected + ", not " + quote(value));
    }
    return fold(value);
  }
}
