package dev.schemadiff.internal.report;

import java.lang.module.ModuleDescriptor;
import java.util.Optional;

/** The version of schemadiff itself. */
public final class ProductVersion {
  private ProductVersion() {}

  /**
   * A jar has it in its manifest, and the self-contained archive in its module. Classes that are
   * not packaged have none.
   */
  public static Optional<String> find() {
    String ofJar = ProductVersion.class.getPackage().getImplementationVersion();
    ModuleDescriptor module = ProductVersion.class.getModule().getDescriptor();
    return ofJar != null || module == null ? Optional.ofNullable(ofJar) : module.rawVersion();
  }
}
