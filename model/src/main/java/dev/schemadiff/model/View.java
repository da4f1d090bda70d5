package dev.schemadiff.model;

/** A view. */
public interface View extends Program {
  /** Whether a row that is written through a view must meet the view's conditions. */
  enum CheckOption {
    /** It need not. */
    NONE,
    /** {@code WITH LOCAL CHECK OPTION}. */
    LOCAL,
    /** {@code WITH CASCADED CHECK OPTION}, or a bare {@code WITH CHECK OPTION}. */
    CASCADED
  }

  /** Its {@code WITH CHECK OPTION}. */
  CheckOption checkOption();

  /** Whether it has {@code SQL SECURITY INVOKER}. */
  boolean runsAsInvoker();
}
