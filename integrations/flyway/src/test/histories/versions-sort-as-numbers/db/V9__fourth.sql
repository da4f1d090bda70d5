ALTER TABLE kiln ADD fourth INT;
