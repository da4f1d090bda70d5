CREATE TABLE kiln (label VARCHAR(${width}));
