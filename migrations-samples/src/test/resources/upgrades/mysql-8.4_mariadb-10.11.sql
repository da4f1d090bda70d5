-- The database is refused too, for its stock collation.
CREATE TABLE fix_countries (code CHAR(2) PRIMARY KEY, name TEXT);
CREATE TABLE fix_cities (id INT PRIMARY KEY, country CHAR(2), note TEXT CHARSET latin1,
  FOREIGN KEY (country) REFERENCES fix_countries (code) ON UPDATE CASCADE);
INSERT INTO fix_countries VALUES ('se', 'Sverige');
INSERT INTO fix_cities VALUES (1, 'se', 'a');
CREATE TABLE western (a TEXT) CHARSET latin1;
CREATE FUNCTION greeting() RETURNS TEXT DETERMINISTIC RETURN 'hej';
CREATE TRIGGER trimmed BEFORE INSERT ON western FOR EACH ROW SET NEW.a = TRIM(NEW.a);
CREATE PROCEDURE fix_collate() SELECT _utf8mb4'a' COLLATE utf8mb4_0900_as_cs;
