package dev.schemadiff.model;

/** Who makes a server. */
public enum Vendor {
  /** Oracle's MySQL, and the servers that are built from it. */
  MYSQL("MySQL"),
  /** MariaDB. */
  MARIADB("MariaDB");

  private final String title;

  Vendor(String title) {
    this.title = title;
  }

  /** The product's name as its maker writes it: {@code MySQL} or {@code MariaDB}. */
  public String title() {
    return title;
  }
}
