package dev.schemadiff.model.internal.flavor;

import static dev.schemadiff.model.internal.flavor.Releases.MARIADB;
import static dev.schemadiff.model.internal.flavor.Releases.MYSQL;

/**
 * A feature or quirk that only some servers have, with the releases that have it. Code asks {@link
 * Flavor#has} and never compares versions.
 *
 * <p>Each constant means one thing. Do not use it for something else that happens to come with the
 * same releases, but add another. A quirk that only one workaround knows of is not here: that
 * workaround declares its own {@link Releases}.
 */
public enum Capability {
  // Statements and clauses.

  /**
   * IF EXISTS and IF NOT EXISTS on columns, indexes, constraints and partitions: {@code ALTER TABLE
   * t ADD COLUMN IF NOT EXISTS a INT}.
   */
  IF_EXISTS_IN_CLAUSES("IF [NOT] EXISTS here", MARIADB),

  /** CREATE OR REPLACE for other objects than views, which have it everywhere. */
  CREATE_OR_REPLACE("OR REPLACE here", MARIADB),

  /** IF NOT EXISTS in CREATE PROCEDURE, CREATE FUNCTION and CREATE TRIGGER. */
  PROGRAM_IF_NOT_EXISTS("IF NOT EXISTS here", MYSQL.from("8.0.29").or(MARIADB)),

  /** {@code CREATE VIEW IF NOT EXISTS}. */
  VIEW_IF_NOT_EXISTS("IF NOT EXISTS here", MYSQL.from("9.1").or(MARIADB)),

  /**
   * A version comment's number may have six digits whatever follows it. MySQL takes a sixth digit
   * only before white space, and otherwise reads it as SQL.
   */
  SIX_DIGIT_VERSION_COMMENTS(MARIADB),

  /** {@code ALTER TABLE t RENAME COLUMN a TO b}. Without it, CHANGE must repeat the definition. */
  RENAME_COLUMN("RENAME COLUMN", MYSQL.from("8.0").or(MARIADB.from("10.5.2"))),

  /** {@code ALTER TABLE t RENAME INDEX a TO b}. Without it, the index must be built again. */
  RENAME_INDEX("RENAME INDEX", MYSQL.or(MARIADB.from("10.5.2"))),

  /** {@code ALTER TABLE t DROP CHECK c}. */
  DROP_CHECK("DROP CHECK", MYSQL.from("8.0.16")),

  /** {@code ALTER TABLE t DROP CONSTRAINT c}. */
  DROP_CONSTRAINT("DROP CONSTRAINT", MYSQL.from("8.0.19").or(MARIADB)),

  /** {@code ALTER TABLE t DROP CONSTRAINT PRIMARY KEY}. */
  DROP_CONSTRAINT_PRIMARY_KEY("DROP CONSTRAINT PRIMARY KEY", MARIADB),

  /** {@code CREATE DATABASE d ENCRYPTION='Y'}, and the variable default_table_encryption. */
  DATABASE_ENCRYPTION("a database's ENCRYPTION", MYSQL.from("8.0.16")),

  /** {@code CREATE DATABASE d COMMENT 'text'}. */
  DATABASE_COMMENT("a database's COMMENT", MARIADB.from("10.5")),

  // Sequences and temporal tables.

  /** CREATE SEQUENCE, and {@code NEXT VALUE FOR s} in an expression. */
  SEQUENCES("a sequence", MARIADB),

  /**
   * {@code CREATE SEQUENCE s AS SMALLINT}. A MINVALUE or MAXVALUE outside the type is then cut to
   * fit, where it used to be refused.
   */
  TYPED_SEQUENCES("a sequence's type", MARIADB.from("11.5")),

  /**
   * NO MINVALUE and NO MAXVALUE in CREATE SEQUENCE mean the same as leaving them out. Older servers
   * give the limits of an ascending sequence, even with {@code INCREMENT BY -1}.
   */
  NO_MINVALUE_FOLLOWS_DIRECTION(MARIADB.from("11.5")),

  /** WITH SYSTEM VERSIONING, ROW START and ROW END columns, and partitioning by SYSTEM_TIME. */
  SYSTEM_VERSIONING("system versioning", MARIADB.from("10.3.4")),

  /** {@code PERIOD FOR valid (starts, ends)} in a table. */
  APPLICATION_PERIODS("an application period", MARIADB.from("10.4.3")),

  /** A unique index that ends in a period: {@code UNIQUE (room, valid WITHOUT OVERLAPS)}. */
  WITHOUT_OVERLAPS("WITHOUT OVERLAPS", MARIADB.from("10.5.3")),

  // Views and stored programs.

  /** A trigger for some columns only: {@code BEFORE UPDATE OF a, b ON t}. */
  TRIGGER_UPDATE_OF("UPDATE OF in a trigger", MARIADB.from("11.8")),

  /** CREATE AGGREGATE FUNCTION with a body in SQL. */
  AGGREGATE_FUNCTIONS("a stored aggregate function", MARIADB.from("10.3.3")),

  /** {@code LANGUAGE JAVASCRIPT} on a routine, whose body may stand between dollar quotes. */
  JAVASCRIPT_ROUTINES("a routine in another language than SQL", MYSQL.from("8.2")),

  /** CREATE LIBRARY, and USING in the routines that import one. */
  LIBRARIES("a library", MYSQL.from("9.2")),

  /** CREATE JSON DUALITY VIEW. */
  DUALITY_VIEWS("a JSON duality view", MYSQL.from("9.4")),

  /** CREATE PACKAGE and CREATE PACKAGE BODY. */
  PACKAGES("a package", MARIADB.from("10.3.5")),

  /**
   * Under {@code sql_mode=ORACLE}, stored programs are in a likeness of PL/SQL, and types have
   * names such as VARCHAR2.
   */
  ORACLE_SYNTAX(MARIADB),

  /** A function can return a row, or the type of another object: {@code RETURNS TYPE OF t.c}. */
  ANCHORED_RETURN_TYPES("a result that has another object's type", MARIADB.from("11.7")),

  /**
   * {@code RETURNS CHAR(1) BINARY} gives a function's result the binary collation of its character
   * set. MySQL ignores the word BINARY there.
   */
  BINARY_RETURN_COLLATION(MARIADB),

  /**
   * The server writes into a view the conversions between character sets that it needs when it is
   * created, and keeps them when the columns later change.
   */
  CONVERSIONS_IN_VIEWS(MYSQL),

  // Accounts.

  /**
   * There is no table mysql.proc. To read another account's routines takes the privilege
   * SHOW_ROUTINE or a global SELECT.
   */
  ROUTINES_IN_DATA_DICTIONARY(MYSQL.from("8.0")),

  /**
   * {@code DEFINER=app}, without a host, may be a role. To MySQL it is the user app at any host.
   */
  ROLES_AS_DEFINERS(MARIADB),

  /** Only an account that has SYSTEM_USER may name another such account as a DEFINER. */
  SYSTEM_USER_PRIVILEGE(MYSQL.from("8.0.16")),

  /**
   * To name a DEFINER that does not exist takes the privilege ALLOW_NONEXISTENT_DEFINER or SUPER.
   */
  ALLOW_NONEXISTENT_DEFINER_PRIVILEGE(MYSQL.from("8.2")),

  // Types.

  /** JSON is a type of its own. In MariaDB it is another name for LONGTEXT in utf8mb4_bin. */
  NATIVE_JSON("a native JSON type", MYSQL),

  /** A JSON column without a check of its own gets {@code CHECK (json_valid(c))}. */
  JSON_VALID_CHECK(MARIADB.from("10.4.3")),

  /** The column type UUID. */
  UUID_TYPE("the UUID type", MARIADB.from("10.7")),

  /** The column type INET4, for an IPv4 address. */
  INET4_TYPE("the INET4 type", MARIADB.from("10.10")),

  /** The column type INET6, for an IPv6 address. */
  INET6_TYPE("the INET6 type", MARIADB.from("10.5")),

  /** The column type {@code VECTOR(n)}. */
  VECTOR_TYPE("the VECTOR type", MYSQL.from("9.0").or(MARIADB.from("11.7"))),

  /** The column type {@code YEAR(2)}. */
  TWO_DIGIT_YEAR("YEAR(2)", MARIADB),

  /**
   * {@code INT(5)} is shown as {@code int}. Only {@code TINYINT(1)} and a type with ZEROFILL keep
   * their display width.
   */
  DROPS_DISPLAY_WIDTHS(MYSQL.from("8.0.19")),

  /**
   * {@code TEXT(0)} is stored as TINYTEXT, and {@code BLOB(0)} as TINYBLOB. Elsewhere the 0 is
   * ignored.
   */
  ZERO_LENGTH_TEXT_IS_TINY(MYSQL.from("8.0")),

  /**
   * Beside CONVERT TO CHARACTER SET, a column that is modified to a TEXT type gets the smallest one
   * that holds its old length. This turns a VARCHAR(10) into a TINYTEXT:
   *
   * <pre>ALTER TABLE t MODIFY a TEXT, CONVERT TO CHARACTER SET utf8mb4</pre>
   */
  CONVERTS_TEXT_BY_OLD_SIZE(MYSQL.from("8.0")),

  // Character sets. The names of collations are listed under these headings in collations.txt.

  /** The character set gb18030 and its collations. */
  GB18030("the gb18030 character set", MYSQL),

  /** Collations such as utf8mb4_0900_ai_ci. MariaDB has them as aliases (MDEV-35256). */
  UCA_0900_COLLATIONS(
      "this collation", MYSQL.from("8.0").or(MARIADB.from("11.7.2").backportedTo("11.4.5"))),

  /** Those of the 0900 collations that MariaDB has no alias for, such as utf8mb4_ja_0900_as_cs. */
  UCA_0900_COLLATIONS_OF_MYSQL("this collation", MYSQL.from("8.0")),

  /** Collations such as utf8mb4_uca1400_ai_ci. */
  UCA_1400_COLLATIONS("this collation", MARIADB.from("10.10.1")),

  /** Collations such as utf8mb4_general1400_as_ci. */
  GENERAL_1400_COLLATIONS("this collation", MARIADB.from("11.5")),

  /** Collations such as utf8mb4_nopad_bin, in which trailing spaces count. */
  NO_PAD_COLLATIONS("this collation", MARIADB),

  /** The server writes utf8mb3, where older ones write utf8. */
  UTF8MB3_NAME(MYSQL.from("8.0.30").or(MARIADB.from("10.6.1"))),

  /** The default character set of a server without configuration is utf8mb4, and not latin1. */
  DEFAULT_UTF8MB4(MYSQL.from("8.0").or(MARIADB.from("11.6"))),

  /** The default collation of utf8mb4 is utf8mb4_0900_ai_ci, and not utf8mb4_general_ci. */
  DEFAULT_UCA_0900(MYSQL.from("8.0")),

  /** The default collation of the Unicode character sets, but for utf16le, is uca1400_ai_ci. */
  DEFAULT_UCA_1400(MARIADB.from("11.5")),

  /**
   * {@code CHARSET DEFAULT} and {@code COLLATE DEFAULT} give the character set's default collation,
   * even where the database or table has another one.
   */
  DEFAULT_KEYWORD_IGNORES_DATABASE_COLLATION(MARIADB.from("10.9")),

  // Defaults of columns.

  /**
   * An expression in brackets as a default: {@code DEFAULT (1 + 1)}. Without it, a TEXT or BLOB
   * column takes neither SET DEFAULT nor DROP DEFAULT.
   */
  EXPRESSION_DEFAULTS("an expression as a default", MYSQL.from("8.0.13").or(MARIADB)),

  /**
   * The brackets around a default mean nothing. So {@code DEFAULT uuid()} is allowed, {@code
   * DEFAULT (1)} is {@code DEFAULT 1}, and a column of any type can have {@code DEFAULT NOW()}.
   */
  EXPRESSION_DEFAULTS_WITHOUT_BRACKETS("a default expression without brackets", MARIADB),

  /** A MEMORY table can have {@code DEFAULT (1 + 1)}. MySQL refuses it (error 3774). */
  EXPRESSION_DEFAULTS_IN_MEMORY_ENGINE(MARIADB),

  /**
   * A new row gets its constant defaults first, then its other defaults, and then its generated
   * columns. MySQL goes through the columns from left to right. So only MariaDB refuses this (error
   * 4029):
   *
   * <pre>CREATE TABLE t (a INT, g INT AS (a + 1), d INT DEFAULT (g))</pre>
   */
  FILLS_DEFAULTS_BEFORE_GENERATED_COLUMNS(MARIADB),

  /**
   * A TEXT or BLOB column can have a literal default without brackets: {@code TEXT DEFAULT 'a'}.
   */
  BLOB_DEFAULTS(MARIADB),

  /** The variable explicit_defaults_for_timestamp is ON unless it is configured. */
  EXPLICIT_TIMESTAMP_DEFAULTS(MYSQL.from("8.0.2").or(MARIADB.from("10.10"))),

  /**
   * While explicit_defaults_for_timestamp is OFF, any ALTER TABLE gives DEFAULT and ON UPDATE
   * CURRENT_TIMESTAMP to a first TIMESTAMP NOT NULL that has neither. MySQL gives the default only
   * to a column that the statement defines.
   */
  ALTER_GIVES_TIMESTAMP_DEFAULT(MARIADB),

  /**
   * {@code DATETIME(3) DEFAULT NOW()} gets the precision of its column. MySQL refuses it (error
   * 1067).
   */
  ADJUSTS_NOW_PRECISION(MARIADB),

  /** {@code DATETIME NOT NULL ON UPDATE NOW()} gets the zero date as its default. */
  ON_UPDATE_IMPLIES_ZERO_DEFAULT(MARIADB),

  /**
   * {@code ALTER COLUMN c DROP DEFAULT} leaves a nullable column without any default. Elsewhere its
   * default becomes NULL.
   */
  DROP_DEFAULT_LEAVES_NONE(MYSQL.or(MARIADB.from("11.0").before("11.8"))),

  /** {@code ALTER COLUMN c DROP DEFAULT} does nothing where the default is CURRENT_TIMESTAMP. */
  DROP_DEFAULT_KEEPS_NOW(MARIADB.from("11.0").before("11.8")),

  /**
   * The server has one mark for both uses of the current time. So a column with DEFAULT NOW() ON
   * UPDATE NOW() loses both to this:
   *
   * <pre>ALTER TABLE t ALTER COLUMN c SET DEFAULT '2020-01-01'</pre>
   */
  NEW_DEFAULT_CLEARS_ON_UPDATE(MARIADB),

  /** LOCALTIME is CURTIME(), and LOCALTIMESTAMP a function of its own. Elsewhere both are NOW(). */
  STANDARD_LOCALTIME(MARIADB.from("11.7")),

  /** {@code TIME DEFAULT '00:00:00.7'} is rounded to one second. MariaDB cuts the fraction off. */
  ROUNDS_FRACTIONAL_SECONDS(MYSQL),

  /**
   * A date and time may have an offset, as in {@code '2020-01-01 00:00:00+02:00'}. It is stored as
   * the session's local time.
   */
  TIME_ZONE_OFFSETS(MYSQL.from("8.0.19")),

  /**
   * In {@code ENUM('2','1') DEFAULT 1}, the default is the member '1', unless the collation is
   * latin1_swedish_ci. Other servers take the first member, '2', except in ucs2, utf16 and utf32.
   * The same goes for a SET.
   */
  NUMERIC_ENUM_DEFAULT_IS_TEXT(MYSQL.from("9.2")),

  /** The stock sql_mode has NO_ZERO_DATE and NO_ZERO_IN_DATE, and also ONLY_FULL_GROUP_BY. */
  REFUSES_ZERO_DATES_BY_DEFAULT(MYSQL),

  /**
   * {@code ALTER COLUMN g SET DEFAULT 1} is an error for a generated column. Other servers ignore
   * it.
   */
  REFUSES_SETTING_GENERATED_DEFAULT(MYSQL.from("8.0")),

  /**
   * A statement that adds any column cannot define a column whose default calls a function such as
   * UUID(), as a replica would get other values (error 1674):
   *
   * <pre>ALTER TABLE t ADD COLUMN u CHAR(36) DEFAULT (UUID())</pre>
   */
  REFUSES_ADDING_VOLATILE_DEFAULT(MYSQL.from("8.0.13")),

  /**
   * {@code CREATE TABLE t AS SELECT 1 AS x} gives the column {@code DEFAULT 0}. MariaDB gives it
   * none.
   */
  SELECTED_EXPRESSIONS_GET_DEFAULTS(MYSQL),

  /** {@code c INT NOT NULL INVISIBLE} is refused without a default, as INSERT could not fill it. */
  INVISIBLE_COLUMN_NEEDS_DEFAULT(MARIADB.from("10.3.3")),

  // Other attributes of columns.

  /** {@code id INT NULL PRIMARY KEY} is an error. Other servers make the column NOT NULL. */
  REFUSES_NULL_IN_PRIMARY_KEY(MYSQL.from("5.7.3")),

  /** A FLOAT or DOUBLE column cannot be AUTO_INCREMENT. */
  REFUSES_FLOAT_AUTO_INCREMENT(MYSQL.from("8.4")),

  /** A generated column can be NOT NULL, and so a stored one can be in the primary key. */
  NOT_NULL_GENERATED_COLUMNS("NULL, NOT NULL or PRIMARY KEY on a generated column", MYSQL),

  /**
   * A virtual column that has no index may call a function such as RAND() or NOW(), or read the
   * AUTO_INCREMENT column.
   */
  VOLATILE_VIRTUAL_COLUMNS(MARIADB),

  /** INVISIBLE on a column, which {@code SELECT *} then leaves out. */
  INVISIBLE_COLUMNS("an invisible column", MYSQL.from("8.0.23").or(MARIADB.from("10.3.3"))),

  /** {@code ALTER TABLE t ALTER COLUMN c SET INVISIBLE}, and SET VISIBLE. */
  ALTER_COLUMN_VISIBILITY("ALTER COLUMN with SET VISIBLE or SET INVISIBLE", MYSQL.from("8.0.23")),

  /** {@code POINT SRID 4326}, which limits a geometry column to one reference system. */
  SRID_ATTRIBUTE("SRID", MYSQL.from("8.0.3")),

  /** {@code POINT REF_SYSTEM_ID=4326}, which SHOW CREATE TABLE does not show. */
  REF_SYSTEM_ID("REF_SYSTEM_ID", MARIADB),

  /** {@code TEXT COMPRESSED}, and the same on a BLOB, VARCHAR or VARBINARY. */
  COMPRESSED_COLUMNS("a COMPRESSED column", MARIADB.from("10.3.2")),

  /**
   * When a column is renamed, the server renames it in the generated columns, defaults, checks and
   * partitioning that read it. In MySQL the same statement must define these again.
   */
  RENAMES_COLUMNS_IN_EXPRESSIONS(MARIADB),

  /**
   * A column can be dropped and added again under its name in one statement, while another column's
   * expression goes on reading it. In MySQL the statement must define that other column again.
   */
  EXPRESSIONS_SURVIVE_REPLACED_COLUMNS(MARIADB),

  // Indexes.

  /** {@code INDEX (a DESC)} sorts downwards. Other servers ignore DESC. */
  DESCENDING_INDEXES(MYSQL.from("8.0").or(MARIADB.from("10.8.1"))),

  /** {@code INDEX (a DESC)} is an error in a MyISAM or MEMORY table. */
  DESCENDING_INDEXES_ONLY_IN_INNODB(MYSQL.from("8.0")),

  /** ASC or DESC is an error in a HASH, FULLTEXT or SPATIAL index. */
  ASC_AND_DESC_ONLY_IN_BTREE(MYSQL.from("8.0.12")),

  /**
   * DESC is ignored in an index that says USING HASH, and in a MEMORY table's index that does not
   * say USING BTREE. In the second case it is remembered, and takes effect in the table's next
   * engine.
   */
  HASH_INDEXES_IGNORE_DESC(MARIADB),

  /** An index on an expression: {@code INDEX ((a + b))}. */
  FUNCTIONAL_INDEXES("an index on an expression", MYSQL.from("8.0.13")),

  /** An index on the elements of a JSON array: {@code INDEX ((CAST(j AS UNSIGNED ARRAY)))}. */
  MULTI_VALUED_INDEXES("a multi-valued index", MYSQL.from("8.0.17")),

  /** INVISIBLE on an index, which the optimizer then does not use. */
  INVISIBLE_INDEXES("an invisible index", MYSQL.from("8.0")),

  /** VISIBLE in an index's definition. MariaDB takes the word, though it has no INVISIBLE. */
  VISIBLE_INDEX_KEYWORD("VISIBLE on an index", MYSQL.from("8.0").or(MARIADB.from("10.5.3"))),

  /** IGNORED and NOT IGNORED on an index, which are MariaDB's words for INVISIBLE and VISIBLE. */
  IGNORED_INDEXES("an IGNORED index", MARIADB.from("10.6")),

  /** {@code VECTOR INDEX (v)}, and the variables that give it its default options. */
  VECTOR_INDEXES("a VECTOR index", MARIADB.from("11.7")),

  /**
   * A unique index that is too long for the engine, or says USING HASH, is built on a hidden column
   * that holds a hash of its values. This allows {@code c TEXT UNIQUE}.
   */
  LONG_UNIQUE_INDEXES(MARIADB.from("10.4.3")),

  /**
   * A column that is too long for a non-unique index gets a prefix, even in strict mode. MySQL in
   * strict mode refuses this (error 1071):
   *
   * <pre>CREATE TABLE t (a VARCHAR(2000) CHARSET utf8mb4, INDEX (a))</pre>
   */
  SHORTENS_LONG_INDEXES(MARIADB),

  /**
   * A non-unique index on a TEXT or BLOB column may leave out the prefix length, and then gets the
   * longest that fits.
   */
  INDEXES_TEXT_WITHOUT_PREFIX(MARIADB.from("10.4.3")),

  /**
   * When a column with {@code INDEX (a(400))} becomes a TINYTEXT, the prefix is cut to 255. MySQL
   * refuses the change.
   */
  CUTS_PREFIX_TO_TEXT_CAPACITY(MARIADB),

  /**
   * An index on an ENUM or SET still holds the whole column once that is a VARCHAR. MySQL takes the
   * bytes of the ENUM for a prefix length, and leaves {@code INDEX (e(1))}.
   */
  RETYPED_ENUM_KEEPS_WHOLE_INDEX(MARIADB),

  /**
   * With {@code UNIQUE (a, b)}, {@code DROP COLUMN b} is an error (1072). MySQL leaves {@code
   * UNIQUE (a)}.
   */
  REFUSES_DROPPING_PART_OF_UNIQUE_INDEX(MARIADB),

  /**
   * Every index on a geometry column is SPATIAL: a plain one is made so, and a unique one is
   * refused.
   */
  GEOMETRY_INDEXES_ARE_SPATIAL(MYSQL.from("8.0.12")),

  /** An index on a virtual column is an error in a MyISAM table. */
  ONLY_INNODB_INDEXES_VIRTUAL_COLUMNS(MYSQL),

  /**
   * InnoDB ignores USING HASH, and the server then forgets that it was said. Other servers remember
   * it, and use it when the table moves to MEMORY.
   */
  FORGETS_IGNORED_HASH(MYSQL.from("8.0")),

  /**
   * An InnoDB index loses its KEY_BLOCK_SIZE, unless the table is partitioned, is compressed or has
   * a KEY_BLOCK_SIZE of its own.
   */
  FORGETS_INDEX_BLOCK_SIZE(MYSQL.from("8.0")),

  /**
   * An index keeps the block size that MyISAM or Aria chose for it, even in another engine. The
   * size shows once the table gets a KEY_BLOCK_SIZE.
   */
  KEEPS_ENGINE_CHOSEN_BLOCK_SIZE(MARIADB),

  // CHECK constraints.

  /** CHECK constraints are kept and enforced. Older servers read them and ignore them. */
  CHECKS(MYSQL.from("8.0.16").or(MARIADB)),

  /** ENFORCED and NOT ENFORCED on a check, and {@code ALTER TABLE t ALTER CHECK c}. */
  CHECK_ENFORCEMENT("[NOT] ENFORCED", MYSQL.from("8.0.16")),

  /**
   * An unnamed check in a column's definition stays part of that column. MySQL makes it a
   * constraint of the table.
   */
  COLUMN_CHECKS(MARIADB),

  /**
   * An unnamed check of table t is called t_chk_1, t_chk_2 and so on, and is renamed with its
   * table. MariaDB calls it CONSTRAINT_1.
   */
  CHECK_NAMES_FOLLOW_TABLE(MYSQL.from("8.0.16")),

  /** Two tables of one database cannot have checks of the same name (error 3822). */
  CHECK_NAMES_PER_DATABASE(MYSQL.from("8.0.16")),

  /**
   * A check that reads a generated column counts as reading the columns from which that is
   * generated too. It is dropped by itself when all of these are. MySQL drops a check by itself
   * only with the one column that it reads.
   */
  CHECKS_DEPEND_ON_BASE_COLUMNS(MARIADB),

  // Foreign keys.

  /** {@code a INT REFERENCES p (id)} makes a foreign key. Other servers read it and ignore it. */
  INLINE_REFERENCES(MYSQL.from("9.0").or(MARIADB.from("10.5"))),

  /** {@code REFERENCES p}, without the parent's columns. */
  IMPLICIT_REFERENCES(
      "REFERENCES without a list of columns", MYSQL.from("9.0").or(MARIADB.from("10.5"))),

  /**
   * {@code REFERENCES p} means the parent's primary key. In MariaDB it means the columns that are
   * named like the child's.
   */
  IMPLICIT_REFERENCES_MEAN_PRIMARY_KEY(MYSQL.from("9.0")),

  /**
   * The parent needs a unique index on just the referenced columns, unless
   * restrict_fk_on_non_standard_key is OFF.
   */
  FOREIGN_KEYS_NEED_UNIQUE_PARENT(MYSQL.from("8.4")),

  /**
   * In {@code FOREIGN KEY x (a)}, x names the constraint as well as its index. MySQL generates a
   * name for the constraint.
   */
  FOREIGN_KEYS_TAKE_INDEX_NAME(MARIADB),

  /**
   * Two tables of one database can have foreign keys of the same name. Generated names are 1, 2 and
   * so on, and not t_ibfk_1 (MDEV-28933).
   */
  FOREIGN_KEY_NAMES_PER_TABLE(MARIADB.from("12.1")),

  /** Beside {@code INDEX (a DESC)}, a foreign key on a still gets an index of its own. */
  FOREIGN_KEYS_NEED_ASCENDING_INDEX(MYSQL.from("8.0")),

  /**
   * The index that the server made for a foreign key is dropped for any index after it that starts
   * with the same columns, even a FULLTEXT one, which cannot serve the foreign key. MariaDB drops
   * it for any such index that the statement adds.
   */
  ANY_LATER_INDEX_REPLACES_FOREIGN_KEY_INDEX(MYSQL),

  /** An existing foreign key stays when a FULLTEXT index has pushed out the index that it used. */
  FULLTEXT_INDEX_SATISFIES_FOREIGN_KEY(MARIADB),

  /**
   * Beside {@code INDEX (a) USING HASH} or a long unique index, a foreign key on a still gets an
   * index of its own.
   */
  USING_HASH_KEEPS_FOREIGN_KEY_INDEX(MARIADB.from("10.4.3")),

  /**
   * Each InnoDB index ends in the primary key's columns, and a foreign key may reference those too.
   * These servers allow that only if no part of the primary key has a prefix.
   */
  FOREIGN_KEYS_IGNORE_PREFIXED_PRIMARY_KEY(MYSQL.from("8.0")),

  /** {@code ON DELETE SET DEFAULT} is kept and shown. MariaDB stores RESTRICT. */
  FOREIGN_KEYS_KEEP_SET_DEFAULT(MYSQL.from("8.0")),

  /** InnoDB takes {@code ON DELETE SET DEFAULT}. MySQL 5.7 refuses it with error 1215. */
  FOREIGN_KEYS_TAKE_SET_DEFAULT("SET DEFAULT in a foreign key", MYSQL.from("8.0").or(MARIADB)),

  /**
   * {@code REFERENCES p (id) MATCH SIMPLE ON DELETE CASCADE} keeps its action. Older InnoDB stops
   * reading at MATCH.
   */
  KEEPS_ACTIONS_AFTER_MATCH(MYSQL.from("8.0").or(MARIADB.from("10.5"))),

  /**
   * In an engine without foreign keys, {@code DROP FOREIGN KEY x} is ignored, whatever the name.
   * MariaDB refuses it (error 1091).
   */
  IGNORES_DROP_FOREIGN_KEY_OUTSIDE_INNODB(MYSQL),

  /**
   * One statement can drop a table's last foreign key and partition the table. Other servers need
   * two.
   */
  DROPS_FOREIGN_KEY_WHILE_PARTITIONING(MYSQL.from("8.0")),

  /**
   * A column that a foreign key writes to, by ON UPDATE CASCADE or SET NULL, cannot be generated,
   * and no check or stored generated column can read it. MariaDB refuses this with error 1901
   * (MDEV-18114):
   *
   * <pre>
   * CREATE TABLE c (a INT, b INT AS (a) STORED,
   *   FOREIGN KEY (a) REFERENCES p (a) ON UPDATE CASCADE)
   * </pre>
   */
  REFUSES_EXPRESSIONS_ON_CASCADED_COLUMNS(
      MYSQL
          .from("5.7.14")
          .or(
              MARIADB
                  .from("11.2.1")
                  .backportedTo(
                      "10.5.22", "10.6.15", "10.9.8", "10.10.6", "10.11.5", "11.0.3", "11.1.2"))),

  /**
   * A stored generated column cannot read a column of a foreign key with ON DELETE CASCADE either.
   */
  REFUSES_STORED_COLUMN_OVER_DELETE_CASCADE(MYSQL.from("5.7.14")),

  /**
   * In strict mode, a NOT NULL column cannot reference a nullable one with ON UPDATE CASCADE (error
   * 1005, MDEV-34392).
   */
  REFUSES_CASCADING_NULL_INTO_NOT_NULL(
      MARIADB.from("11.6.2").backportedTo("10.5.27", "10.6.20", "10.11.10", "11.2.6", "11.4.4")),

  /** Neither side of a foreign key can be a virtual column. */
  NO_FOREIGN_KEYS_ON_VIRTUAL_COLUMNS(MYSQL),

  /**
   * A column on one side of a foreign key can change to another collation of its character set,
   * though the two sides then differ.
   */
  CHANGES_COLLATION_UNDER_FOREIGN_KEY(MARIADB.from("10.4.4")),

  // Engines and table options.

  /** COMPRESSION and ENCRYPTION on a table; COLUMN_FORMAT and STORAGE on a column. */
  MYSQL_STORAGE_OPTIONS("this option", MYSQL),

  /** TABLESPACE and STORAGE on a table are kept. MariaDB reads them and ignores them. */
  TABLESPACES(MYSQL),

  /** SECONDARY_ENGINE on a table, and NOT SECONDARY on a column. */
  SECONDARY_ENGINES("a secondary engine", MYSQL.from("8.0.13")),

  /** ENGINE_ATTRIBUTE and SECONDARY_ENGINE_ATTRIBUTE on a table, column or index. */
  ENGINE_ATTRIBUTES("an engine attribute", MYSQL.from("8.0.21")),

  /** {@code AUTOEXTEND_SIZE=4M} on a table. */
  AUTOEXTEND_SIZE("AUTOEXTEND_SIZE", MYSQL.from("8.0.23")),

  /**
   * {@code ENCRYPTION='N'} is not shown on a table. Older servers show it for good once it has been
   * said.
   */
  HIDES_DEFAULT_ENCRYPTION(MYSQL.from("8.0.16")),

  /** The engine Aria, and its options PAGE_CHECKSUM and TRANSACTIONAL. */
  ARIA_ENGINE("the Aria engine", MARIADB),

  /**
   * Options that an engine adds to the syntax, such as {@code PAGE_COMPRESSED=1}, and the variables
   * that give InnoDB's their defaults.
   */
  ENGINE_DEFINED_OPTIONS("an engine-defined option", MARIADB),

  // Partitioning.

  /** {@code PARTITION rest DEFAULT} under LIST, for the values that no other partition lists. */
  DEFAULT_PARTITION("a DEFAULT partition", MARIADB),

  /** Only InnoDB and NDB tables can be partitioned, and not MyISAM, MEMORY, CSV or MERGE ones. */
  ONLY_NATIVE_PARTITIONING(MYSQL.from("8.0")),

  /**
   * It is left to the engine whether a partitioned table can have a FULLTEXT or SPATIAL index.
   * MySQL always refuses one.
   */
  PARTITIONED_FULLTEXT(MARIADB),

  /** A partitioned table can have a geometry column (MDEV-19177). */
  PARTITIONED_GEOMETRY(MARIADB.from("11.3.2")),

  /**
   * {@code PARTITION BY RANGE (d)} and {@code LIST (d)} take a DECIMAL column. MySQL needs an
   * integer.
   */
  RANGE_AND_LIST_ON_DECIMAL(MARIADB),

  // The cost of ALTER TABLE.

  /** {@code ALGORITHM=INSTANT}, which changes only the table's metadata. */
  INSTANT_ALGORITHM(MYSQL.from("8.0.12").or(MARIADB.from("10.3.7"))),

  /** {@code ALGORITHM=NOCOPY}, which may build an index but does not rebuild the table. */
  NOCOPY_ALGORITHM(MARIADB.from("10.3.7")),

  /** {@code ALGORITHM=INSTANT, LOCK=NONE} is allowed. MySQL refuses the LOCK (error 1221). */
  LOCK_WITH_INSTANT(MARIADB),

  /**
   * A LOCK clause keeps the server from choosing INSTANT, so that {@code ADD c INT, LOCK=NONE}
   * rebuilds the table. MySQL 9.5.0 does so, and 8.4.2 does not.
   */
  LOCK_RULES_OUT_INSTANT(MYSQL.from("9.5")),

  /**
   * A column can be added at any position, or dropped, without a rebuild. Older servers can at most
   * add one at the end.
   */
  INSTANT_COLUMNS_ANYWHERE(MYSQL.from("8.0.29").or(MARIADB.from("10.4"))),

  /** A column can be renamed with {@code ALGORITHM=INSTANT}. */
  INSTANT_COLUMN_RENAME(MYSQL.from("8.0.28").or(MARIADB.from("10.3.7"))),

  /** A virtual column can be renamed without copying the table. */
  RENAMES_VIRTUAL_COLUMNS_IN_PLACE(MYSQL.from("8.0.28").or(MARIADB)),

  /**
   * A column can change its collation without a copy of the table if its bytes stay valid, as from
   * utf8mb3 to utf8mb4.
   */
  CHANGES_COLLATION_IN_PLACE(MYSQL.from("8.0.14").or(MARIADB.from("10.4.4"))),

  /**
   * A VARCHAR of up to 127 bytes can grow to any length without a copy. Elsewhere it cannot cross
   * 255 bytes, where its length takes a second byte.
   */
  EXTENDS_SHORT_VARCHAR_IN_PLACE(MARIADB.from("10.4.4")),

  /**
   * When the primary key is dropped and a unique index takes over as the clustered index, the table
   * is rebuilt in place. MySQL copies it.
   */
  PROMOTES_UNIQUE_KEY_IN_PLACE(MARIADB),

  /**
   * The server mistakes some types of column under a check for changed. It then copies the table to
   * validate the check whenever any column is modified.
   */
  REVALIDATES_CHECKS(MYSQL.from("8.0.16")),

  /** Writes can go on during {@code ALGORITHM=COPY}. */
  ONLINE_COPY(MARIADB.from("11.2.1")),

  /**
   * ADD PARTITION, DROP PARTITION and the like take ALGORITHM and LOCK, and let writes go on if
   * they move no rows.
   */
  ONLINE_PARTITION_MAINTENANCE(MYSQL.from("8.0")),

  // Expressions.

  /** The operators {@code j->'$.a'} and {@code j->>'$.a'}. */
  JSON_ARROWS("the -> and ->> operators", MYSQL),

  /** The operator in {@code 1 MEMBER OF (j)}. */
  MEMBER_OF("MEMBER OF", MYSQL.from("8.0.17")),

  /** {@code JSON_VALUE(j, '$.a')} is stored with {@code RETURNING CHAR(512)} written out. */
  SUBSTITUTES_JSON_VALUE_TYPE(MYSQL.from("8.0.21")),

  /**
   * The server does not write a CONVERT into a stored comparison of columns that have different
   * character sets. Older ones do.
   */
  COMPARES_WITHOUT_CONVERSIONS(MYSQL.from("8.0.31")),

  // Queries and statements on rows.

  /** {@code WITH c AS (SELECT 1) SELECT * FROM c}. */
  COMMON_TABLE_EXPRESSIONS("WITH", MYSQL.from("8.0").or(MARIADB)),

  /** {@code WITH c AS (SELECT 1) DELETE FROM t ...}, and the same before UPDATE. */
  WITH_BEFORE_UPDATE_AND_DELETE(
      "WITH before UPDATE or DELETE", MYSQL.from("8.0").or(MARIADB.from("12.3"))),

  /** {@code SUM(a) OVER (ORDER BY b)}, and the WINDOW clause. */
  WINDOW_FUNCTIONS("a window function", MYSQL.from("8.0").or(MARIADB)),

  /**
   * A window can sort by an alias of the select list: {@code SELECT a AS x, RANK() OVER (ORDER BY
   * x)}. MySQL takes an alias there only within an expression.
   */
  WINDOWS_SEE_ALIASES(MARIADB),

  /** {@code SELECT 1 EXCEPT SELECT 2}, and INTERSECT. */
  EXCEPT_AND_INTERSECT("EXCEPT or INTERSECT", MYSQL.from("8.0.31").or(MARIADB)),

  /** {@code FROM t, LATERAL (SELECT t.a) d}. */
  LATERAL("LATERAL", MYSQL.from("8.0.14")),

  /**
   * A derived table in a subquery can read the columns of the queries round that subquery: {@code
   * SELECT (SELECT x FROM (SELECT t.a AS x) d) FROM t}.
   */
  DERIVED_TABLES_SEE_OUTER_QUERIES(MYSQL.from("8.0.14")),

  /**
   * CREATE VIEW refuses {@code a IN (SELECT b, c FROM u)}. Elsewhere the view fails when it is
   * used.
   */
  VIEWS_CHECK_WIDTH_OF_IN(MYSQL.from("8.4")),

  /** {@code FROM (SELECT 1, 2) d (a, b)}. */
  DERIVED_COLUMN_LISTS(
      "a list of columns on a derived table", MYSQL.from("8.0").or(MARIADB.from("11.7"))),

  /** JSON_TABLE in a FROM clause. */
  JSON_TABLE("JSON_TABLE", MYSQL.from("8.0.4").or(MARIADB.from("10.6"))),

  /** {@code TABLE t} and {@code VALUES ROW(1, 2)} as queries. */
  TABLE_AND_VALUES_ROW("TABLE or VALUES ROW as a query", MYSQL.from("8.0.19")),

  /** {@code VALUES (1, 2)} as a query. */
  VALUES_WITHOUT_ROW("VALUES without ROW as a query", MARIADB),

  /** {@code OFFSET 5 ROWS FETCH FIRST 10 ROWS ONLY}, in the place of LIMIT. */
  OFFSET_AND_FETCH("OFFSET ... ROWS or FETCH FIRST", MARIADB.from("10.6")),

  /** {@code SELECT .t.a FROM .t}, where the dot stands for the current database. */
  NAMES_MAY_START_WITH_DOT(MYSQL.before("8.0").or(MARIADB)),

  /** {@code GROUP BY a DESC}. */
  GROUP_BY_DIRECTION("ASC or DESC in GROUP BY", MYSQL.before("8.0.13").or(MARIADB)),

  /** {@code SELECT ... FOR SHARE}. Other servers have only LOCK IN SHARE MODE. */
  FOR_SHARE("FOR SHARE", MYSQL.from("8.0")),

  /** {@code DELETE FROM t RETURNING id}, and the same on INSERT and REPLACE. */
  RETURNING("RETURNING", MARIADB),

  /** {@code INSERT INTO t VALUES (1) AS fresh ON DUPLICATE KEY UPDATE a = fresh.a}. */
  INSERT_ROW_ALIAS("an alias for the inserted row", MYSQL.from("8.0.19")),

  /** {@code DELETE FROM t AS x WHERE x.a = 1}. */
  SINGLE_TABLE_DELETE_ALIAS(
      "an alias in a DELETE of one table", MYSQL.from("8.0.16").or(MARIADB.from("11.6"))),

  /** {@code PREPARE s FROM CONCAT('DO ', n)}, {@code EXECUTE s USING n} and EXECUTE IMMEDIATE. */
  PREPARES_EXPRESSIONS("EXECUTE IMMEDIATE, or an expression in PREPARE or EXECUTE", MARIADB),

  /**
   * Outside a query, a name in a stored program must be a declared variable. So {@code SET a =
   * nope} keeps the program from being created (error 1327). In MySQL it fails only when it runs.
   */
  RESOLVES_VARIABLES_AT_CREATION(MARIADB.from("10.6")),

  /** {@code CAST(a AS INT)} and {@code CAST(a AS VARCHAR(9))}. MySQL has SIGNED and CHAR. */
  CAST_AS_INT_OR_VARCHAR("a cast to INT or VARCHAR", MARIADB),

  /** {@code CAST(a AS DOUBLE)} and {@code CAST(a AS FLOAT)}. */
  CAST_AS_FLOAT("a cast to DOUBLE or FLOAT", MYSQL.from("8.0.17").or(MARIADB)),

  // Reserved words. They are listed under these headings, and others, in reserved-by-some.txt.

  /** Words such as OPTION and STORED cannot be names without quotes. */
  RESERVED_WORDS_OF_MYSQL(MYSQL),

  /** Words such as RANK and GROUPS cannot be names without quotes. */
  RESERVED_WORDS_OF_MYSQL_8_0(MYSQL.from("8.0.4")),

  /** Words such as QUALIFY cannot be names without quotes. */
  RESERVED_WORDS_OF_MYSQL_8_4(MYSQL.from("8.4")),

  /** LIBRARY and EXTERNAL cannot be names without quotes. */
  RESERVED_WORDS_OF_MYSQL_9(MYSQL.from("9.4")),

  /** Words such as RETURNING cannot be names without quotes. */
  RESERVED_WORDS_OF_MARIADB(MARIADB.from("10.4")),

  /** ROW_NUMBER cannot be a name without quotes. */
  RESERVES_ROW_NUMBER(MYSQL.from("8.0").or(MARIADB.from("10.7"))),

  // information_schema.

  /**
   * The tables of information_schema are views on the data dictionary. They compare names with
   * letter case, list indexes by name, list views in PARTITIONS, and show DEFAULT_GENERATED and
   * geomcollection.
   */
  INFORMATION_SCHEMA_FROM_DATA_DICTIONARY(MYSQL.from("8.0")),

  /**
   * COLUMN_DEFAULT holds SQL: a string in quotes, the text NULL, or {@code current_timestamp()}.
   */
  COLUMN_DEFAULTS_SHOWN_AS_SQL(MARIADB),

  /** GENERATION_EXPRESSION is NULL for a column that is not generated. In MySQL it is empty. */
  GENERATION_EXPRESSION_IS_NULLABLE(MARIADB),

  /** EXTRA has commas between its items: {@code auto_increment, INVISIBLE}. MySQL has spaces. */
  COMMAS_IN_COLUMN_EXTRA(MARIADB),

  /** NUMERIC_PRECISION is 7 for a MEDIUMINT UNSIGNED, though its greatest value has 8 digits. */
  UNDERCOUNTS_DIGITS_OF_UNSIGNED_MEDIUMINT(MYSQL),

  /**
   * The table USER_VARIABLES, through which Flyway clears the user variables before each migration.
   */
  USER_VARIABLES_TABLE(MARIADB),

  // What a dump says, and what it may no longer say.

  /**
   * SHOW CREATE names a collation even where it is the default of its character set (MDEV-29446).
   * Other servers write only {@code CHARSET=utf8mb4} for utf8mb4_general_ci.
   */
  SHOWS_DEFAULT_COLLATIONS(
      MARIADB
          .from("10.10.2")
          .backportedTo("10.3.37", "10.4.27", "10.5.18", "10.6.11", "10.7.7", "10.8.6", "10.9.4")),

  /**
   * SHOW CREATE TABLE writes GEOMETRYCOLLECTION as {@code geomcollection}, which only these read.
   */
  GEOMCOLLECTION_TYPE(MYSQL.from("8.0.11")),

  /** By its manual, mysqldump leaves NO_AUTO_CREATE_USER out of a stored program's sql_mode. */
  DUMP_OMITS_NO_AUTO_CREATE_USER(MYSQL.from("5.7.24")),

  /**
   * RENAME TABLE renames the foreign key t_ibfk_1 with its table, even if the name then has more
   * than 64 characters. A dump has that name, and DROP FOREIGN KEY takes it.
   */
  OVERLONG_FOREIGN_KEY_NAMES(MYSQL.before("8.0")),

  /** A member of an ENUM or SET has at most 255 characters (error 3505). */
  LIMITS_MEMBER_LENGTH(MYSQL.from("8.0")),

  /** A partition cannot be in the system tablespace or a general one (error 1478). */
  REFUSES_PARTITIONS_IN_SHARED_TABLESPACES(MYSQL.from("8.0.13")),

  /** {@code PARTITION BY KEY ()} is refused where the primary key has a prefix (error 6123). */
  REFUSES_PREFIX_IN_KEY_PARTITIONING(MYSQL.from("8.4")),

  /** A stored program that names an unknown table of information_schema is refused (error 1109). */
  RESOLVES_INFORMATION_SCHEMA_IN_BODIES(MYSQL),

  /** The full-text parsers ngram and mecab. */
  CJK_FULLTEXT_PARSERS(MYSQL),

  /** The engines ARCHIVE and BLACKHOLE are there without a plugin. */
  BUILT_IN_ARCHIVE_AND_BLACKHOLE(MYSQL),

  /** The sql_modes DB2, MAXDB, MSSQL, MYSQL323, MYSQL40, ORACLE, POSTGRESQL and NO_..._OPTIONS. */
  COMPATIBILITY_MODES(MYSQL.before("8.0.11").or(MARIADB)),

  /** The sql_modes EMPTY_STRING_IS_NULL, IGNORE_BAD_TABLE_OPTIONS and SIMULTANEOUS_ASSIGNMENT. */
  MODES_OF_MARIADB(MARIADB),

  /** The sql_mode TIME_ROUND_FRACTIONAL. */
  TIME_ROUND_FRACTIONAL_MODE(MARIADB.from("10.4.1")),

  /** The sql_mode TIME_TRUNCATE_FRACTIONAL. */
  TIME_TRUNCATE_FRACTIONAL_MODE(MYSQL.from("8.0.1")),

  /** {@code SELECT SQL_CACHE}, RESET QUERY CACHE and FLUSH QUERY CACHE. */
  QUERY_CACHE(MYSQL.before("8.0.3").or(MARIADB)),

  /** A backslash and a capital N stand for NULL in a statement. */
  BACKSLASH_N_IS_NULL(MYSQL.before("8.0.1").or(MARIADB)),

  /** {@code SELECT a FROM t PROCEDURE ANALYSE()}. */
  PROCEDURE_ANALYSE(MYSQL.before("8.0").or(MARIADB)),

  /** EXPLAIN EXTENDED and EXPLAIN PARTITIONS. */
  EXPLAIN_EXTENDED(MYSQL.before("8.0.3").or(MARIADB)),

  /** {@code GRANT ... TO app IDENTIFIED BY ...}, which creates the account too. */
  GRANT_CREATES_ACCOUNTS(MYSQL.before("8.0.11").or(MARIADB)),

  /** SHOW MASTER STATUS, STOP SLAVE and the other statements with these two words. */
  MASTER_AND_SLAVE_STATEMENTS(MYSQL.before("8.4").or(MARIADB)),

  /** FLUSH HOSTS. */
  FLUSH_HOSTS(MYSQL.before("8.3").or(MARIADB)),

  /** CONTAINS(), EQUALS() and WITHIN() compare shapes. In MySQL 5.7 they compare rectangles. */
  UNPREFIXED_CONTAINS_IS_EXACT(MARIADB),

  /**
   * An UPDATE may read its own table in a subquery. MySQL refuses that (error 1093):
   *
   * <pre>UPDATE t SET boss = (SELECT b.name FROM t AS b WHERE b.id = t.boss_id)</pre>
   */
  UPDATE_READS_OWN_TABLE(MARIADB),

  // Server variables.

  /** The variable max_statement_time, in seconds. MySQL has max_execution_time, in milliseconds. */
  MAX_STATEMENT_TIME(MARIADB),

  /** Adding a foreign key takes the privilege REFERENCES on its parent table (error 1142). */
  REFERENCES_PRIVILEGE(MYSQL),

  /** The sql_mode NO_AUTO_CREATE_USER no longer exists. */
  NO_AUTO_CREATE_USER_REMOVED(MYSQL.from("8.0.11")),

  /**
   * The variable sql_generate_invisible_primary_key, which gives a new table without a primary key
   * the column my_row_id.
   */
  GENERATED_PRIMARY_KEYS("sql_generate_invisible_primary_key", MYSQL.from("8.0.30")),

  /** The variable sql_require_primary_key. */
  REQUIRE_PRIMARY_KEY_VARIABLE(MYSQL.from("8.0.13")),

  /** The variable default_collation_for_utf8mb4. */
  UTF8MB4_COLLATION_VARIABLE(MYSQL.from("8.0.11")),

  /** The variable character_set_collations, which sets each character set's default collation. */
  CHARACTER_SET_COLLATIONS_VARIABLE(MARIADB.from("11.2.1")),

  /** The flag UTF8_IS_UTF8MB3 in old_mode. Without the flag, utf8 means utf8mb4. */
  UTF8_IS_UTF8MB3_MODE(MARIADB.from("10.6.1"));

  private final String feature;

  @SuppressWarnings(
      "ImmutableEnumChecker") // Releases is immutable, but has no annotation to say so.
  private final Releases releases;

  Capability(Releases releases) {
    this("this", releases);
  }

  /** For syntax that other servers refuse. The error calls it {@code feature}. */
  Capability(String feature, Releases releases) {
    this.feature = feature;
    this.releases = releases;
  }

  public Releases releases() {
    return releases;
  }

  /** The error for a flavor that lacks this. */
  public String lackedBy(Flavor flavor) {
    return flavor
        + " does not support "
        + feature
        + ", which needs "
        + releases.upgradesFor(flavor);
  }
}
