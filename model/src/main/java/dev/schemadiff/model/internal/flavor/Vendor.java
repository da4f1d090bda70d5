package dev.schemadiff.model.internal.flavor;

/** Who makes the server. */
public enum Vendor {
  MYSQL("MySQL"),
  MARIADB("MariaDB");

  private final String title;

  Vendor(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
