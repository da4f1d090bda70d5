SET @ddl = IF(EXISTS (SELECT 1 FROM kiln), 'DO 0', 'ALTER TABLE kiln ADD cone INT');
PREPARE ddl FROM @ddl;
EXECUTE ddl;
