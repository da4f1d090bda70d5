package dev.schemadiff.model.internal.flavor;

import java.util.StringJoiner;

/**
 * A feature or quirk that only some servers have, with the first MySQL and the first MariaDB
 * version to have it. Zero means that none has.
 */
public enum Capability {
  // Statements and clauses.
  CONDITIONAL_CLAUSES("IF [NOT] EXISTS here", 0, 100000),
  CREATE_OR_REPLACE("OR REPLACE here", 0, 100000),
  PROGRAM_IF_NOT_EXISTS("IF NOT EXISTS here", 80029, 100000),
  RENAME_COLUMN("RENAME COLUMN", 80000, 100502),
  RENAME_INDEX("RENAME INDEX", 50700, 100502),
  DROP_CHECK("DROP CHECK", 80016, 0),
  DROP_CONSTRAINT("DROP CONSTRAINT", 80019, 100000),
  DATABASE_ENCRYPTION("a database's ENCRYPTION", 80016, 0),
  DATABASE_COMMENT("a database's COMMENT", 0, 100500),
  SEQUENCES("a sequence", 0, 100300),
  TYPED_SEQUENCES("a sequence's type", 0, 110500),
  SYSTEM_VERSIONING("system versioning", 0, 100304),
  APPLICATION_PERIODS("an application period", 0, 100403),
  DEFAULT_PARTITION("a DEFAULT partition", 0, 100200),
  AGGREGATE_FUNCTIONS("a stored aggregate function", 0, 100303),

  BINARY_RETURN_COLLATION(0, 100000),
  ROUTINES_IN_DATA_DICTIONARY(80000, 0),
  ROLES_AS_DEFINERS(0, 100005),

  // Types.
  NATIVE_JSON("a native JSON type", 50700, 0),
  JSON_ARROWS("the -> and ->> operators", 50700, 0),
  UUID_TYPE("the UUID type", 0, 100700),
  INET4_TYPE("the INET4 type", 0, 101000),
  INET6_TYPE("the INET6 type", 0, 100500),
  VECTOR_TYPE("the VECTOR type", 90000, 110700),
  TWO_DIGIT_YEAR("YEAR(2)", 0, 100000),
  DROPS_DISPLAY_WIDTHS(80019, 0),
  ZERO_LENGTH_TEXT_IS_TINY(80000, 0),

  // Character sets.
  GB18030("the gb18030 character set", 50700, 0),
  UCA_0900_COLLATIONS("this collation", 80000, 110405),
  UCA_1400_COLLATIONS("this collation", 0, 101001),
  NO_PAD_COLLATIONS("this collation", 0, 100200),
  UTF8MB3_NAME(80030, 100601),
  DEFAULT_UTF8MB4(80000, 110600),
  DEFAULT_UCA_0900(80000, 0),
  DEFAULT_UCA_1400(0, 110500),

  // Columns.
  EXPRESSION_DEFAULTS("an expression as a default", 80013, 100201),
  BARE_EXPRESSION_DEFAULTS("a default expression without brackets", 0, 100201),
  BLOB_DEFAULTS(0, 100201),
  EXPLICIT_TIMESTAMP_DEFAULTS(80002, 101000),
  ADJUSTS_NOW_PRECISION(0, 100000),
  ON_UPDATE_IMPLIES_ZERO_DEFAULT(0, 100000),
  DROP_DEFAULT_LEAVES_NONE(50700, 110000),
  REFUSES_ADDING_VOLATILE_DEFAULT(80013, 0),
  ROUNDS_FRACTIONAL_SECONDS(50700, 0),
  JSON_VALID_CHECK(0, 100403),
  REFUSES_NULL_IN_PRIMARY_KEY(50703, 0),
  REFUSES_ZERO_DATES_BY_DEFAULT(50700, 0),
  REFUSES_FLOAT_AUTO_INCREMENT(80400, 0),
  NOT_NULL_GENERATED_COLUMNS("NULL, NOT NULL or PRIMARY KEY on a generated column", 50700, 0),
  INVISIBLE_COLUMNS("an invisible column", 80023, 100303),
  ALTER_COLUMN_VISIBILITY("ALTER COLUMN with SET VISIBLE or SET INVISIBLE", 80023, 0),
  INVISIBLE_COLUMN_NEEDS_DEFAULT(0, 100303),
  GENERATED_PRIMARY_KEYS("sql_generate_invisible_primary_key", 80030, 0),
  SRID_ATTRIBUTE("SRID", 80003, 0),
  REF_SYSTEM_ID("REF_SYSTEM_ID", 0, 100102),
  COMPRESSED_COLUMNS("a COMPRESSED column", 0, 100302),
  RENAMES_COLUMNS_IN_EXPRESSIONS(0, 100000),
  DROPS_COLUMN_UNDER_RESTATED_FORMULA(80000, 100000),
  FORMULAS_DEPEND_ON_INDIRECT_COLUMNS(80000, 0),
  ALTER_KEEPS_ROUTINE_COMMENT(80000, 0),
  VOLATILE_VIRTUAL_COLUMNS(0, 100201),
  SELECTED_EXPRESSIONS_GET_DEFAULTS(50700, 0),

  // Indexes.
  DESCENDING_INDEXES(80000, 100801),
  FUNCTIONAL_INDEXES("an index on an expression", 80013, 0),
  MULTI_VALUED_INDEXES("a multi-valued index", 80017, 0),
  INVISIBLE_INDEXES("an invisible index", 80000, 0),
  VISIBLE_INDEX_KEYWORD("VISIBLE on an index", 80000, 100503),
  IGNORED_INDEXES("an IGNORED index", 0, 100600),
  VECTOR_INDEXES("a VECTOR index", 0, 110700),
  LONG_UNIQUE_INDEXES(0, 100403),
  SHORTENS_LONG_KEYS(0, 100000),
  PROMOTES_UNIQUE_KEY_SAFELY(80000, 100000),
  GEOMETRY_KEYS_ARE_SPATIAL(80012, 0),
  ONE_FULLTEXT_AT_A_TIME(50700, 0),
  INDEX_BLOCK_SIZE_NEEDS_TABLES(80000, 0),
  KEEPS_UNIQUE_KEYS_WHOLE(0, 100208),

  // Constraints.
  CHECKS(80016, 100201),
  CHECK_ENFORCEMENT("[NOT] ENFORCED", 80016, 0),
  COLUMN_CHECKS(0, 100201),
  CHECK_NAMES_FOLLOW_TABLE(80016, 0),
  INLINE_REFERENCES(90000, 100500),
  IMPLICIT_REFERENCES("REFERENCES without a list of columns", 90000, 100500),
  IMPLICIT_REFERENCES_MEAN_PRIMARY_KEY(90000, 0),
  FOREIGN_KEYS_NEED_UNIQUE_PARENT(80400, 0),
  FOREIGN_KEYS_TAKE_INDEX_NAME(0, 100000),
  FOREIGN_KEYS_NEED_ASCENDING_INDEX(80000, 0),
  FOREIGN_KEYS_KEEP_SET_DEFAULT(80000, 0),
  ADDS_FOREIGN_KEY_WHILE_UNPARTITIONING(50700, 0),
  DROPS_FOREIGN_KEY_WHILE_PARTITIONING(80000, 0),
  FOREIGN_KEY_NAMES_PER_TABLE(0, 120100),

  // Table options.
  MYSQL_STORAGE_OPTIONS("this option", 50700, 0),
  TABLESPACES(50700, 0),
  SECONDARY_ENGINES("a secondary engine", 80013, 0),
  ENGINE_ATTRIBUTES("an engine attribute", 80021, 0),
  AUTOEXTEND_SIZE("AUTOEXTEND_SIZE", 80023, 0),
  HIDES_DEFAULT_ENCRYPTION(80016, 0),
  ARIA_ENGINE("the Aria engine", 0, 100000),
  ENGINE_DEFINED_OPTIONS("an engine-defined option", 0, 100000),
  ONLY_NATIVE_PARTITIONING(80000, 0),
  PARTITIONED_FULLTEXT(0, 100000),

  // The cost of ALTER TABLE.
  INSTANT_ALGORITHM(80012, 100307),
  NOCOPY_ALGORITHM(0, 100307),
  INSTANT_COLUMNS_ANYWHERE(80029, 100400),
  INSTANT_COLUMN_RENAME(80028, 100307),
  CHANGES_COLLATION_IN_PLACE(80014, 100404),
  ONLINE_COPY(0, 110201),
  PROMOTES_UNIQUE_KEY_IN_PLACE(0, 100300),

  // Expressions and sessions.
  SUBSTITUTES_JSON_VALUE_TYPE(80021, 0),
  NO_AUTO_CREATE_USER_REMOVED(80011, 0);

  private final String feature;
  private final int mysql;
  private final int mariaDb;

  Capability(int mysql, int mariaDb) {
    this("this", mysql, mariaDb);
  }

  Capability(String feature, int mysql, int mariaDb) {
    this.feature = feature;
    this.mysql = mysql;
    this.mariaDb = mariaDb;
  }

  boolean isIn(Flavor flavor) {
    int since = flavor.vendor() == Vendor.MYSQL ? mysql : mariaDb;
    return since != 0 && flavor.version() >= since;
  }

  String lackedBy(Flavor flavor) {
    StringJoiner needed = new StringJoiner(" or ");
    if (mysql != 0) {
      needed.add(release(Vendor.MYSQL, mysql, 50700));
    }
    if (mariaDb != 0) {
      needed.add(release(Vendor.MARIADB, mariaDb, 100300));
    }
    return flavor + " does not support " + feature + ", which needs " + needed;
  }

  private static String release(Vendor vendor, int version, int oldestSupported) {
    if (version <= oldestSupported) {
      return vendor.title();
    }
    return vendor.title()
        + " "
        + version / 10000
        + "."
        + version / 100 % 100
        + (version % 100 == 0 ? "" : "." + version % 100);
  }
}
