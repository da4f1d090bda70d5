-- migrate:up
CREATE TABLE book (id INT);
-- migrate:down
DROP TABLE book;
