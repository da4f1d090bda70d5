package dev.schemadiff.cli.internal;

/** What a run's exit status means. */
final class ExitStatus {
  static final int SUCCESS = 0;
  static final int DIFFERENT = 1;
  static final int ERROR = 2;
  static final int REFUSED = 3;

  private ExitStatus() {}
}
