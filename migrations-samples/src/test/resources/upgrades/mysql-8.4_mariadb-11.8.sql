CREATE TABLE items (id INT PRIMARY KEY, name VARCHAR(20), j JSON, k INT AS (j->'$.a'), offset INT);
CREATE TABLE narrow (a VARCHAR(9)) CHARSET utf8mb3;
CREATE TABLE skipped (a INT, b INT INVISIBLE, p POINT SRID 4326, KEY (a) INVISIBLE,
  CHECK (a > 0) NOT ENFORCED) AUTOEXTEND_SIZE=4M;
CREATE TABLE archived (a INT) ENGINE=ARCHIVE;
CREATE TABLE fix_generated (a INT, b INT AS (a) STORED NOT NULL, c INT COLUMN_FORMAT FIXED);
INSERT INTO fix_generated (a) VALUES (1);
CREATE TABLE fix_collection (g GEOMETRYCOLLECTION);
CREATE TABLE fix_compression (a INT) COMPRESSION='zlib';
CREATE TABLE fix_japanese (a VARCHAR(9) COLLATE utf8mb4_ja_0900_as_cs, b TEXT CHARSET gb18030);
CREATE TABLE edit_functional (a INT, KEY ((a + 1)));
CREATE TABLE edit_ngram (a TEXT, FULLTEXT (a) WITH PARSER ngram);
CREATE TABLE edit_check (a VARCHAR(9), CHECK (a REGEXP 'x'));
CREATE TABLE edit_default (a BINARY(16) DEFAULT (UUID_TO_BIN(UUID())));

CREATE VIEW arrows AS SELECT j->>'$.a' AS a, offset FROM items;
CREATE VIEW edit_any AS SELECT ANY_VALUE(name) AS n FROM items;
CREATE VIEW edit_lateral AS SELECT d.x FROM items, LATERAL (SELECT items.id AS x) d;
CREATE PROCEDURE paged() SELECT id FROM items LIMIT 1 OFFSET 2;
CREATE PROCEDURE fails_uuid() SELECT IS_UUID('a');
CREATE PROCEDURE fails_tables() SELECT name FROM information_schema.innodb_tables;
CREATE PROCEDURE fix_offset() SELECT offset FROM items;
CREATE PROCEDURE edit_arrow() SELECT j->'$.a' FROM items;
CREATE PROCEDURE edit_share() SELECT id FROM items FOR SHARE;
SET sql_mode = 'TIME_TRUNCATE_FRACTIONAL';
CREATE PROCEDURE edit_mode() SELECT 1;
