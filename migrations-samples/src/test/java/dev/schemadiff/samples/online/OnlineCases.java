package dev.schemadiff.samples.online;

import static dev.schemadiff.internal.online.OnlineTool.GH_OST;
import static dev.schemadiff.internal.online.OnlineTool.PT_OSC;
import static dev.schemadiff.samples.online.OnlineCase.altering;
import static dev.schemadiff.samples.online.OnlineCase.between;

import java.util.List;
import java.util.stream.Stream;

/**
 * The changes that run on real servers. Where a change would not rebuild the table by itself,
 * column n grows from INT to BIGINT with it. In the values, # is the number of the row.
 */
final class OnlineCases {
  private static final String LATIN1_TEXT = "ELT(# % 4 + 1, 'café €ÿ', '', NULL, 'a\\\\''b? ')";

  private static final String LATIN1_TABLE =
      """
      CREATE TABLE t (id INT PRIMARY KEY, email VARCHAR(40) NOT NULL, code CHAR(9), zone INT, bio TEXT,
        size ENUM('petit', 'élevé'), tags SET('a', 'é'), KEY (bio(10)),
        UNIQUE KEY email (email), UNIQUE KEY code (zone, code(8))) CHARSET latin1\
      """;

  private static final String LATIN1_VALUES =
      "email = 'zoë#@x', code = 'Å#', zone = 1, size = # % 2 + 1, tags = # % 4, bio = "
          + LATIN1_TEXT;

  static final List<OnlineCase> COLUMNS =
      List.of(
          altering(
              "columns come, go and move",
              "CREATE TABLE t (id INT PRIMARY KEY, n INT, a INT, gone INT, b INT)",
              """
              MODIFY n BIGINT, DROP gone, MODIFY b INT FIRST, ADD c INT AFTER id, ADD j JSON,
              ADD d VARCHAR(9) NOT NULL DEFAULT 'žluť', ADD e TIMESTAMP NULL DEFAULT '2020-01-01 12:00:00'\
              """,
              "n = #, a = # + 1, gone = # + 2, b = # + 3"),
          altering(
              "attributes",
              """
              CREATE TABLE t (id INT PRIMARY KEY, n INT, a INT NOT NULL, b INT DEFAULT 1, c INT INVISIBLE,
                d INT, at DATETIME, `Größe` VARCHAR(9) DEFAULT 'é' COMMENT 'ž')\
              """,
              """
              MODIFY n BIGINT, MODIFY a INT, MODIFY b INT DEFAULT 2 COMMENT 'two', MODIFY c INT,
              MODIFY d INT INVISIBLE, MODIFY at DATETIME ON UPDATE CURRENT_TIMESTAMP\
              """,
              "n = #, a = #, b = NULL, c = #, d = #, at = '2020-01-01', `Größe` = 'é#'"),
          between(
              "wider numbers",
              """
              CREATE TABLE t (id INT AUTO_INCREMENT PRIMARY KEY, a TINYINT, b INT UNSIGNED, c MEDIUMINT UNSIGNED,
                d BIGINT UNSIGNED, e DECIMAL(30,10), f FLOAT, g BIT(3), h INT, i DECIMAL(5), j FLOAT(7,2)) AUTO_INCREMENT=900\
              """,
              """
              CREATE TABLE t (id BIGINT AUTO_INCREMENT PRIMARY KEY, a INT, b BIGINT, c INT,
                d DECIMAL(30,2), e DECIMAL(40,12), f DOUBLE, g BIT(9), h DOUBLE, i INT, j FLOAT(9,3))\
              """,
              """
              a = # - 128, b = 4294967295 - #, c = 16777215 - #, d = 18446744073709551615 - #,
              e = -12345678901234567890.0123456789 + #, f = # / 7, g = # % 8, h = -#, i = #, j = # / 7\
              """),
          between(
              "wider times",
              "CREATE TABLE t (id INT PRIMARY KEY, a DATE, b DATETIME, c TIMESTAMP NULL, d"
                  + " TIME(3))",
              """
              CREATE TABLE t (id INT PRIMARY KEY, a DATETIME, b DATETIME(6), c TIMESTAMP(3) NULL, d TIME(6))\
              """,
              """
              a = '1000-01-01' + INTERVAL # DAY, b = '2024-06-01 12:00:00' + INTERVAL # HOUR, c = b,
              d = IF(# % 2, '-838:59:58.999', '-00:00:00.001')\
              """),
          between(
              "longer strings",
              """
              CREATE TABLE t (id INT PRIMARY KEY, a CHAR(9), b VARCHAR(9), c TEXT, d BINARY(4), e VARBINARY(4),
                f BLOB, g BINARY(4))\
              """,
              """
              CREATE TABLE t (id INT PRIMARY KEY, a VARCHAR(300), b TEXT, c LONGTEXT, d VARBINARY(8), e BLOB,
                f LONGBLOB, g BLOB)\
              """,
              "a = '😀#', b = 'é# ', c = "
                  + LATIN1_TEXT
                  + ", d = 0xFF00, e = CHAR(255, #, 0), f = e, g = CHAR(#)"),
          between(
              "members that keep their meaning",
              """
              CREATE TABLE t (id INT PRIMARY KEY, a ENUM('1', '0', 'it''s'), b ENUM('x', 'é'), c SET('r', 'w'))\
              """,
              """
              CREATE TABLE t (id INT PRIMARY KEY, a ENUM('new', 'it''s', '0', '1'), b VARCHAR(9), c SET('r', 'w', 'x'))\
              """,
              "a = # % 3 + 1, b = NULLIF(# % 3, 0), c = # % 4"),
          between(
                  "SET members renumbered",
                  "CREATE TABLE t (id INT PRIMARY KEY, rights SET('read','write'))",
                  "CREATE TABLE t (id INT PRIMARY KEY, rights SET('admin','read','write'))",
                  "rights = # % 4")
              .notFor(GH_OST, "old members' numbers"),
          between(
                  "SET to VARCHAR",
                  "CREATE TABLE t (id INT PRIMARY KEY, rights SET('x','y'))",
                  "CREATE TABLE t (id INT PRIMARY KEY, rights VARCHAR(50))",
                  "rights = # % 4")
              .notFor(GH_OST, "old members' numbers"),
          between(
                  "formerly generated column",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams INT, doubled INT AS (grams * 2)"
                      + " STORED)",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams BIGINT, doubled INT)",
                  "grams = #")
              .forTheClient("column `doubled` would lose its values"),
          between(
                  "TIMESTAMP to DATETIME",
                  "CREATE TABLE t (id INT PRIMARY KEY, seen TIMESTAMP NULL)",
                  "CREATE TABLE t (id INT PRIMARY KEY, seen DATETIME)",
                  "seen = '2024-06-01 12:00:00'")
              .forTheClient("another time zone"),
          between(
                  "new required column",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams INT)",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams BIGINT, zone INT NOT NULL)",
                  "grams = #")
              .forTheClient("`zone` has no default"),
          altering(
                  "a comment that says generated",
                  """
                  CREATE TABLE t (id INT PRIMARY KEY, n INT, code VARCHAR(9) DEFAULT '' COMMENT 'is generated nightly')\
                  """,
                  "MODIFY n BIGINT",
                  "n = #, code = #")
              .notFor(PT_OSC, "the word \"generated\""));

  static final List<OnlineCase> CHARACTER_SETS =
      List.of(
          altering(
              "latin1 by CONVERT TO",
              LATIN1_TABLE,
              "CONVERT TO CHARACTER SET utf8mb4",
              LATIN1_VALUES),
          between(
              "latin1 by the table's definition",
              LATIN1_TABLE,
              LATIN1_TABLE.replace("latin1", "utf8mb4"),
              LATIN1_VALUES),
          altering(
              "latin1 with FULLTEXT, in an old row format",
              """
              CREATE TABLE t (id INT PRIMARY KEY, title VARCHAR(90) NOT NULL, body TEXT, UNIQUE KEY (title),
                FULLTEXT KEY (body)) CHARSET latin1 ROW_FORMAT=COMPACT\
              """,
              "CONVERT TO CHARACTER SET utf8mb4, ROW_FORMAT=DYNAMIC",
              "title = 'é#', body = " + LATIN1_TEXT),
          altering(
                  "latin1 in a unique key too long for the old row format",
                  """
                  CREATE TABLE t (id INT PRIMARY KEY, email VARCHAR(255), UNIQUE KEY (email))
                    CHARSET latin1 ROW_FORMAT=COMPACT\
                  """,
                  "CONVERT TO CHARACTER SET utf8mb4, ROW_FORMAT=DYNAMIC",
                  "email = 'é#'")
              .notFor(PT_OSC, "cannot be enforced beforehand"),
          altering(
              "latin1, ascii and utf8mb3 by MODIFY",
              """
              CREATE TABLE t (id INT PRIMARY KEY, a VARCHAR(9), b TINYTEXT, stays VARCHAR(9), c CHAR(9) CHARSET ascii,
                d TEXT CHARSET utf8mb3, e VARCHAR(9) COLLATE utf8mb4_bin) CHARSET latin1\
              """,
              """
              MODIFY a VARCHAR(20) CHARSET utf8mb4, MODIFY b TINYTEXT CHARSET utf8mb4, MODIFY c CHAR(9) CHARSET utf8mb4,
              MODIFY d TEXT CHARSET utf8mb4, MODIFY e VARCHAR(9) COLLATE utf8mb4_unicode_ci\
              """,
              "a = " + LATIN1_TEXT + ", b = a, stays = a, c = #, d = 'ž#', e = '😀#'"),
          altering(
                  "utf8mb3 in the primary key",
                  "CREATE TABLE t (id VARCHAR(9) PRIMARY KEY, n INT) COLLATE utf8mb3_unicode_ci",
                  "MODIFY n BIGINT, CONVERT TO CHARACTER SET utf8mb4 COLLATE utf8mb4_unicode_ci",
                  "n = #")
              .keyedBy("id = CONCAT(ELT(# % 4 + 1, 'é', 'ä', 'z', 'Z'), #)"),
          altering(
                  "cp1251",
                  "CREATE TABLE t (id INT PRIMARY KEY, a VARCHAR(9)) CHARSET cp1251",
                  "CONVERT TO CHARACTER SET utf8mb4",
                  "a = 'я#'")
              .notFor(GH_OST, "would not convert"));

  static final List<OnlineCase> TABLES =
      List.of(
          altering(
              "indexes and options",
              """
              CREATE TABLE t (id INT PRIMARY KEY, n INT, a INT, b INT, c TEXT, KEY a (a), UNIQUE KEY b (b), KEY old (a, b))
                ROW_FORMAT=COMPACT\
              """,
              """
              MODIFY n BIGINT, DROP KEY a, DROP KEY b, RENAME KEY old TO fresh, ADD KEY (n), ADD FULLTEXT KEY (c),
              ROW_FORMAT=DYNAMIC, COMMENT='ž', STATS_PERSISTENT=0, DEFAULT CHARSET latin1\
              """,
              "n = #, a = #, b = #, c = 'word#'"),
          altering(
              "MyISAM to InnoDB",
              "CREATE TABLE t (id INT PRIMARY KEY, n INT) ENGINE=MyISAM",
              "ENGINE=InnoDB",
              "n = #"),
          altering(
                  "partitions by RANGE",
                  "CREATE TABLE t (id INT, at TIMESTAMP NOT NULL DEFAULT '2020-01-01', n INT,"
                      + " PRIMARY KEY (id, at))",
                  """
                  PARTITION BY RANGE (id) (PARTITION p VALUES LESS THAN (9), PARTITION q VALUES LESS THAN MAXVALUE)\
                  """,
                  "n = #")
              .keyedBy("id = # DIV 4", "at = '2024-06-01' + INTERVAL # HOUR"),
          altering(
              "partitions by HASH",
              "CREATE TABLE t (id INT PRIMARY KEY, n INT) PARTITION BY KEY (id) PARTITIONS 2",
              "MODIFY n BIGINT PARTITION BY HASH (id) PARTITIONS 3",
              "n = #"),
          altering(
                  "no more partitions, and no primary key",
                  """
                  CREATE TABLE t (day DATE NOT NULL, at DATETIME(6) NOT NULL, n INT, UNIQUE KEY (day, at))
                    PARTITION BY KEY (day) PARTITIONS 2\
                  """,
                  "REMOVE PARTITIONING",
                  "n = #")
              .keyedBy(
                  "day = '2024-06-01' + INTERVAL # DIV 4 DAY",
                  "at = '2024-06-01' + INTERVAL # MICROSECOND"),
          altering(
                  "every type that stays as it is",
                  """
                  CREATE TABLE t (id BIGINT UNSIGNED, bytes BINARY(4), n INT, a FLOAT, b DOUBLE, c BIT(64), d YEAR, e TIME,
                    f TIMESTAMP(6) NULL, g POINT, h CHAR(9) CHARSET utf16, i VARCHAR(9) CHARSET cp1251, j SET('x', 'y'),
                    k INT AS (c & 7) STORED, l INT AS (c & 3) VIRTUAL, PRIMARY KEY (id, bytes))\
                  """,
                  "MODIFY n BIGINT",
                  """
                  n = #, a = # / 7, b = 1e300 / (# + 1), c = ~#, d = 1901 + #, e = '-838:59:58', g = POINT(#, 0.1),
                  f = '2024-06-01 12:00:00.000001', h = 'ž#', i = 'я#', j = # % 4\
                  """)
              .keyedBy("id = 18446744073709551615 - # DIV 4", "bytes = CHAR(255, #, 0, 0)"),
          json().on("mysql").notFor(GH_OST, "1.0 into 1"),
          json().on("mariadb"),
          altering(
                  "UUID and INET",
                  "CREATE TABLE t (id UUID PRIMARY KEY, n INT, a INET6, b INET4)",
                  "MODIFY n BIGINT",
                  "n = #, a = 'ff::', b = '10.#.0.0'")
              .keyedBy("id = CONCAT(LPAD(#, 8, 0), '-e89b-12d3-a456-', LPAD(# % 7, 10, 0), '00')")
              .on("mariadb")
              .notFor(GH_OST, "could store NULL"),
          altering(
                  "latin1 in the primary key",
                  "CREATE TABLE t (id VARCHAR(9) PRIMARY KEY, n INT) CHARSET latin1",
                  "MODIFY n BIGINT",
                  "n = #")
              .keyedBy("id = CONCAT(ELT(# % 4 + 1, 'é', 'ä', 'z', 'Z'), #)")
              .notFor(GH_OST, "would skip rows"),
          between(
                  "new unique key",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams INT)",
                  "CREATE TABLE t (id INT PRIMARY KEY, grams BIGINT, code INT, UNIQUE KEY code"
                      + " (code))",
                  "grams = #")
              .forTheClient("adds a primary or unique key"),
          altering(
                  "new primary key",
                  "CREATE TABLE t (id INT PRIMARY KEY, n INT NOT NULL, UNIQUE KEY (id))",
                  "DROP PRIMARY KEY, ADD PRIMARY KEY (id, n)",
                  "n = #")
              .forTheClient("key by which it finds rows"));

  private OnlineCases() {}

  static List<OnlineCase> on(String flavor) {
    return Stream.of(COLUMNS, CHARACTER_SETS, TABLES)
        .flatMap(List::stream)
        .filter(example -> flavor.startsWith(example.vendor()))
        .toList();
  }

  private static OnlineCase json() {
    return altering(
        "JSON",
        "CREATE TABLE t (id INT PRIMARY KEY, n INT, j JSON)",
        "MODIFY n BIGINT",
        "n = #, j = IF(# % 2, '{\"é\": [1.0, null]}', JSON_OBJECT('price', 1.50))");
  }
}
