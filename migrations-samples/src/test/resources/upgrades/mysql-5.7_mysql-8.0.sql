SET sql_mode = 'STRICT_TRANS_TABLES,NO_ENGINE_SUBSTITUTION';
CREATE TABLE scores (id INT PRIMARY KEY, name VARCHAR(20), rank INT, spot POINT, at TIMESTAMP);
INSERT INTO scores (id, name, rank) VALUES (1, 'a', 2), (2, 'b', 1);
CREATE TABLE wide_text (a VARCHAR(9)) CHARSET utf8mb4;
CREATE TABLE wide_column (a VARCHAR(9) CHARSET utf8mb4, b VARCHAR(9) CHARSET utf8);
CREATE TABLE stated_collation (a VARCHAR(9)) COLLATE utf8mb4_unicode_ci;
CREATE TABLE zero_date (d DATE NOT NULL DEFAULT '0000-00-00', price INT(5), CHECK (price > 0));
CREATE TABLE generated_x (p POINT, n DOUBLE AS (X(p)));

CREATE TABLE fix_myisam (id INT, d DATE NOT NULL DEFAULT '0000-00-00') ENGINE=MyISAM ROW_FORMAT=FIXED
  PARTITION BY HASH (id) PARTITIONS 2;
INSERT INTO fix_myisam VALUES (1, '2020-01-01'), (2, '2020-01-02');
CREATE TABLE fix_two_causes (id INT PRIMARY KEY, e ENUM('a', 'mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm'), g GEOMETRY NOT NULL, KEY (g(25)));
INSERT INTO fix_two_causes VALUES (1, 2, POINT(1, 1));
CREATE TABLE child_of_refused (id INT, FOREIGN KEY (id) REFERENCES fix_two_causes (id));
CREATE TABLE short_name (id INT, FOREIGN KEY (id) REFERENCES scores (id));
RENAME TABLE short_name TO fix_xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx;
CREATE TABLE fix_row_format (a INT) ENGINE=MyISAM ROW_FORMAT=FIXED;
SET innodb_strict_mode = OFF;
ALTER TABLE fix_row_format ENGINE=InnoDB;
CREATE TABLE edit_unique_point (p POINT NOT NULL, UNIQUE (p(25)));
CREATE TABLE edit_generated (a VARCHAR(20), b VARCHAR(99) AS (PASSWORD(a)));
CREATE TABLE edit_tablespace (id INT) PARTITION BY HASH (id)
  (PARTITION p0 TABLESPACE innodb_system, PARTITION p1 TABLESPACE innodb_system);

CREATE VIEW rewritten AS SELECT rank, ASTEXT(spot) AS spot, \N AS nothing FROM scores;
CREATE VIEW fix_sorted AS SELECT name FROM scores GROUP BY name DESC;
CREATE VIEW fix_cached AS SELECT SQL_CACHE name FROM scores;
CREATE VIEW edit_password AS SELECT PASSWORD(name) AS p FROM scores;
CREATE VIEW edit_encrypt AS SELECT ENCRYPT(name) AS p FROM scores;
CREATE VIEW edit_locks AS SELECT lock_id FROM information_schema.innodb_locks;
CREATE VIEW edit_proc AS SELECT name FROM mysql.proc;

CREATE PROCEDURE quoted() SELECT s.rank, `rank`, @rank, 'rank', ROW(1, 2) = ROW(1, 2) FROM scores s;
CREATE PROCEDURE fails_encrypt() SELECT ENCODE(name, 'k') FROM scores;
CREATE PROCEDURE fails_spatial() SELECT ASTEXT(spot), GLENGTH(spot) FROM scores;
CREATE PROCEDURE fails_cached() SELECT SQL_CACHE name FROM scores;
CREATE PROCEDURE edit_status() SELECT * FROM information_schema.global_status;
CREATE PROCEDURE fails_proc() SELECT name FROM mysql.proc;
CREATE PROCEDURE fix_reserved() SELECT rank FROM scores GROUP BY rank DESC HAVING rank > 0 LIMIT 5;
CREATE PROCEDURE fix_parameter(groups INT) SELECT groups;
CREATE PROCEDURE fix_null() SELECT \N;
CREATE PROCEDURE fix_cached_star() SELECT SQL_CACHE * FROM scores;
CREATE PROCEDURE fix_contains() SELECT CONTAINS(spot, spot), SRID(spot) FROM scores;
CREATE PROCEDURE fix_isolation() SET SESSION tx_isolation = @@global.tx_isolation;
CREATE FUNCTION edit_hash(s TEXT) RETURNS TEXT DETERMINISTIC RETURN PASSWORD(s);
CREATE PROCEDURE edit_variable() SET query_cache_type = 0;
CREATE PROCEDURE edit_rollup() SELECT name FROM scores GROUP BY name DESC WITH ROLLUP;
CREATE PROCEDURE edit_analyse() SELECT name FROM scores PROCEDURE ANALYSE();
CREATE PROCEDURE edit_reset() RESET QUERY CACHE;
CREATE PROCEDURE edit_explain() EXPLAIN EXTENDED SELECT 1;
CREATE PROCEDURE own_variable(tx_isolation INT) SET tx_isolation = 1;
CREATE TRIGGER fix_first BEFORE INSERT ON scores FOR EACH ROW SET @r = (SELECT 1 AS lead);
CREATE TRIGGER second BEFORE INSERT ON scores FOR EACH ROW SET NEW.rank = 1;

SET sql_mode = DEFAULT;
CREATE PROCEDURE fix_stock_mode() SELECT 1;
CREATE EVENT fix_event ON SCHEDULE EVERY 1 DAY DISABLE DO DELETE FROM scores WHERE rank < 0;
SET sql_mode = 'TRADITIONAL';
CREATE TRIGGER fix_traditional BEFORE DELETE ON scores FOR EACH ROW SET @a = 1;
SET sql_mode = 'MSSQL';
CREATE PROCEDURE fix_mssql() SELECT "name" || 'x' FROM scores;
