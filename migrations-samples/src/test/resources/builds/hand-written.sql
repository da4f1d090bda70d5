-- The sample's first version as a team might have written it by hand.
CREATE TABLE customer (
  id BIGINT NOT NULL PRIMARY KEY,
  name VARCHAR(80) NOT NULL COMMENT 'As printed on parcels',
  email VARCHAR(255) NOT NULL,
  UNIQUE KEY customer_email (email),
  KEY customer_name (name)
);
CREATE TABLE customer_seq (next_val BIGINT);
INSERT INTO customer_seq VALUES (1);
CREATE TABLE payment (
  id BIGINT NOT NULL AUTO_INCREMENT PRIMARY KEY,
  dtype VARCHAR(31) NOT NULL,
  amount DECIMAL(10, 2) NOT NULL,
  last_digits VARCHAR(4),
  CONSTRAINT payment_positive CHECK (amount > 0),
  CONSTRAINT payment_type CHECK (dtype IN ('CardPayment'))
);
CREATE TABLE purchase (
  id BINARY(16) NOT NULL PRIMARY KEY,
  customer_id BIGINT NOT NULL,
  payment_id BIGINT NOT NULL,
  status ENUM('OPEN', 'SHIPPED') NOT NULL DEFAULT 'OPEN',
  articles JSON,
  UNIQUE KEY purchase_payment (payment_id),
  CONSTRAINT purchase_customer FOREIGN KEY (customer_id) REFERENCES customer (id),
  CONSTRAINT purchase_payment FOREIGN KEY (payment_id) REFERENCES payment (id)
);
CREATE TABLE import_log (id INT PRIMARY KEY, line TEXT);
