package dev.schemadiff.model.internal.schema;

import java.util.function.UnaryOperator;

/** Two columns that bound a stretch of time. */
public record Period(String name, String start, String end) {
  public static final String SYSTEM_TIME = "SYSTEM_TIME";

  public boolean isSystemTime() {
    return name.equalsIgnoreCase(SYSTEM_TIME);
  }

  public Period renameColumns(UnaryOperator<String> rename) {
    return new Period(name, rename.apply(start), rename.apply(end));
  }
}
