CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(${title_length}), shelf INT);
CREATE TABLE import_2020 (line TEXT);
CREATE TABLE audit (line TEXT);
