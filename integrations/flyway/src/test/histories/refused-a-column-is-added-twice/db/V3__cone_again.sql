-- Merged from another branch.
ALTER TABLE kiln ADD cone INT;
