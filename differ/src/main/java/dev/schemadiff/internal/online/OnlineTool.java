package dev.schemadiff.internal.online;

/** The programs that change a table by filling a copy of it while writes go on. */
public enum OnlineTool {
  GH_OST("gh-ost"),
  PT_OSC("pt-online-schema-change");

  private final String program;

  OnlineTool(String program) {
    this.program = program;
  }

  public String program() {
    return program;
  }
}
