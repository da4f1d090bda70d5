-- Written by schemadiff, for mysql-5.7

DELIMITER $$
CREATE TRIGGER `sale_not_negative` BEFORE INSERT ON `sale` FOR EACH ROW
BEGIN
  IF NEW.total < 0 THEN
    SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'A sale cannot be negative';
  END IF;
END$$
DELIMITER ;
