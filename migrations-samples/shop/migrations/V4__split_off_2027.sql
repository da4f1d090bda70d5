-- Written by schemadiff, for mysql-5.7

-- Safe for the data. Cost: INPLACE, rebuilds the table, blocks writes
ALTER TABLE `visit`
  REORGANIZE PARTITION `later` INTO (
    PARTITION `y2027` VALUES LESS THAN ('2028-01-01'),
    PARTITION `later` VALUES LESS THAN (MAXVALUE)
  );
