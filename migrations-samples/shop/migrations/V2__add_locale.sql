-- Written by schemadiff, for mysql-5.7

-- Safe for the data. Cost: INPLACE, rebuilds the table, blocks writes
ALTER TABLE `visit`
  REORGANIZE PARTITION `later` INTO (
    PARTITION `y2026` VALUES LESS THAN ('2027-01-01'),
    PARTITION `later` VALUES LESS THAN (MAXVALUE)
  );

-- If column `locale` is `fax` renamed, keep its data with this comment beside its definition: -- @renamed from=fax
-- DESTRUCTIVE: drops column `fax` and its data
-- BREAKING: removes column `fax`
-- BREAKING: renames column `fullname` to `name`
-- Cost: INPLACE, rebuilds the table, writes go on
ALTER TABLE `customer`
  DROP COLUMN `fax`,
  CHANGE COLUMN `fullname` `name` varchar(80) NOT NULL,
  ADD COLUMN `locale` varchar(8) NOT NULL DEFAULT 'en';
