package dev.schemadiff.model.internal.schema;

/** The rarer attributes of a column, whose values are kept as SQL. */
public enum ColumnOption {
  SRID,
  REF_SYSTEM_ID,
  COMPRESSED,
  STORAGE,
  COLUMN_FORMAT,
  ENGINE_ATTRIBUTE,
  SECONDARY_ENGINE_ATTRIBUTE,
  NOT_SECONDARY
}
