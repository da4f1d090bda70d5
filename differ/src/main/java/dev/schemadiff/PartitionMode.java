package dev.schemadiff;

/** How partitions are compared. */
public enum PartitionMode {
  /** Compares all, and keeps every row that the new partitions can hold. */
  KEEP,
  /** As {@link #KEEP}, but drops the leading RANGE partitions that are gone, with their rows. */
  ROTATE,
  /** Compares the scheme, but not the list of RANGE or LIST partitions. */
  IGNORE_LIST,
  /** Compares nothing of the partitioning of tables that exist. */
  IGNORE
}
