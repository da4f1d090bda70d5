ALTER TABLE kiln ADD third INT;
