package dev.schemadiff.benchmark;

/** The unit of time: a Java program that only prints a line. */
public final class Hello {
  private Hello() {}

  public static void main(String[] unused) {
    System.out.println("Hello");
  }
}
