CREATE TABLE book (id INT);
