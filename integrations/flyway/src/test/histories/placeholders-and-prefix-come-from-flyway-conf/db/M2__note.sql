ALTER TABLE kiln COMMENT '${as written}';
