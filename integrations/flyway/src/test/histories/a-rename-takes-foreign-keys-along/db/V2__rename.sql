RENAME TABLE kiln TO oven, firing TO bake;
ALTER TABLE oven RENAME COLUMN id TO number;
