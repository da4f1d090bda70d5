-- Written by schemadiff, for mysql-5.7

-- MAY FAIL: orphans under foreign key `sale_customer`
-- Cost: COPY, rebuilds the table, blocks writes
ALTER TABLE `sale`
  ADD CONSTRAINT `sale_customer` FOREIGN KEY (`customer`) REFERENCES `customer` (`id`);
