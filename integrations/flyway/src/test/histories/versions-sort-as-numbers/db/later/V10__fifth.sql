ALTER TABLE kiln ADD fifth INT;
