package dev.schemadiff.goals.internal;

/** Fails the build. The message is whole, and in the build tool's words. */
public final class GoalFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public GoalFailure(String message) {
    super(message);
  }

  public GoalFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
