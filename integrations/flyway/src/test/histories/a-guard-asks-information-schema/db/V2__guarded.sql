DELIMITER //
CREATE PROCEDURE add_once(wanted VARCHAR(64))
BEGIN
  IF NOT EXISTS (SELECT 1 FROM information_schema.columns
      WHERE table_schema = DATABASE() AND table_name = 'kiln' AND column_name = wanted) THEN
    SET @ddl = CONCAT('ALTER TABLE kiln ADD ', wanted, ' BIGINT');
    PREPARE ddl FROM @ddl;
    EXECUTE ddl;
  END IF;
END//
DELIMITER ;
CALL add_once('cone');
CALL add_once('shelf');
DROP PROCEDURE add_once;
