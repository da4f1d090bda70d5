CREATE SEQUENCE numbers;
CREATE TABLE items (id INT DEFAULT NEXTVAL(numbers), vector TEXT, u UUID, j JSON, UNIQUE (vector))
  CHARSET utf8mb4 WITH SYSTEM VERSIONING;
CREATE TABLE logs (a TEXT COMPRESSED, y YEAR) ENGINE=Aria;
CREATE VIEW vectors AS SELECT vector FROM items GROUP BY vector DESC;
CREATE PROCEDURE old_words() SELECT SQL_CACHE PASSWORD('a'), @@tx_isolation;
CREATE PROCEDURE fix_vector() SELECT vector FROM items;
CREATE PROCEDURE edit_variable() SELECT @@old_alter_table;
