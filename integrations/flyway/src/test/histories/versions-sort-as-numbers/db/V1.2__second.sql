ALTER TABLE kiln ADD second INT;
