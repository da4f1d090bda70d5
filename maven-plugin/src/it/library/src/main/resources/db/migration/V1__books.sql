CREATE TABLE book (id INT PRIMARY KEY, title VARCHAR(${title_length}), shelf INT);
