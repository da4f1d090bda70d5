ALTER TABLE kiln ADD later INT;
