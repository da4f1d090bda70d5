-- Written by schemadiff, for mysql-5.7

CREATE VIEW `spending` AS
SELECT c.name, SUM(s.total) AS spent
FROM customer c JOIN sale s ON s.customer = c.id
GROUP BY c.id, c.name;
