package dev.schemadiff.cli.internal.terminal;

/** What a run's exit status means. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int DIFFERENT = 1;
  public static final int FINDINGS = 1;
  public static final int ERROR = 2;
  public static final int REFUSED = 3;

  private ExitStatus() {}
}
