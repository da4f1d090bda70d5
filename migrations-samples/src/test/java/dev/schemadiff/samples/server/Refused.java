package dev.schemadiff.samples.server;

/** The server refused a statement. */
public final class Refused extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int code;

  Refused(int code, String message) {
    super("ERROR " + code + ": " + message);
    this.code = code;
  }

  public int code() {
    return code;
  }
}
