package dev.schemadiff.model.internal.lex;

import dev.schemadiff.model.internal.text.Location;
import dev.schemadiff.model.internal.text.ObjectName;

/** Decides which INSERTs a {@link Splitter} reads, from the table that each names. */
public interface InsertFilter {
  /**
   * Whether to read an INSERT or REPLACE. After a no, it need not be asked about that table again
   * until another kind of statement has come.
   */
  boolean keeps(ObjectName table, Location at);
}
