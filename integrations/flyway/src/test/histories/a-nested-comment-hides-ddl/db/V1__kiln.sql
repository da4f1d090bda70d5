CREATE TABLE kiln (id INT PRIMARY KEY);
/* see db/*.sql */
DROP TABLE kiln;
