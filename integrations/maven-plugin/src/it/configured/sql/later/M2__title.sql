ALTER TABLE book ADD ${column} VARCHAR(${length});
