-- Written by schemadiff, for mysql-5.7

CREATE TABLE `customer` (
  `id` int NOT NULL AUTO_INCREMENT,
  `fullname` varchar(80) NOT NULL,
  `fax` varchar(20) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB;

CREATE TABLE `sale` (
  `id` int NOT NULL AUTO_INCREMENT,
  `customer` int NOT NULL,
  `total` decimal(8,2) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB;

CREATE TABLE `visit` (
  `day` date NOT NULL,
  `page` varchar(200) NOT NULL
) ENGINE=InnoDB
PARTITION BY RANGE COLUMNS (`day`) (
  PARTITION `y2025` VALUES LESS THAN ('2026-01-01'),
  PARTITION `later` VALUES LESS THAN (MAXVALUE)
);
