ALTER TABLE kiln DROP cone;
