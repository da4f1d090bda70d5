CREATE TABLE book (id BIGINT PRIMARY KEY, title VARCHAR(255), KEY by_title (title));
