CREATE TABLE library (id INT PRIMARY KEY, external INT);
CREATE TABLE books (id INT PRIMARY KEY, owner INT REFERENCES library (id));
CREATE VIEW outside AS SELECT id FROM library WHERE external;
CREATE PROCEDURE quoted() SELECT l.external FROM `library` l;
CREATE PROCEDURE fix_table() INSERT INTO library (id) VALUES (1);
CREATE TRIGGER fix_column AFTER INSERT ON books FOR EACH ROW UPDATE `library` SET external = 1;
CREATE PROCEDURE edit_variable() SELECT @@mysql_native_password_proxy_users;
