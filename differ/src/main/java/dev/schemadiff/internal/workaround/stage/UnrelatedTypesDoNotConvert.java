package dev.schemadiff.internal.workaround.stage;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;

/** Converts to or from a geometry, UUID, INET4 or INET6 by way of text, even in an empty table. */
public final class UnrelatedTypesDoNotConvert extends ConversionThroughText {
  private static final Releases RELEASES = Releases.MARIADB.from("10.11");
  private static final Releases CONVERT_ADDRESSES = Releases.MARIADB.from("11.3");

  @Override
  public Releases releases() {
    return RELEASES;
  }

  @Override
  public String change() {
    return "A geometry, `UUID` or address becomes another type that is no string, or the reverse."
        + " From 11.3 on, `INET4` and `INET6` convert directly";
  }

  @Override
  public String problem() {
    return "MariaDB converts a geometry, `UUID` or address only to and from a string (error 4078).";
  }

  @Override
  public String remedy() {
    return "The column is a `VARCHAR` in between.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (a INT);
    ALTER TABLE t MODIFY a UUID;
    """;
  }

  @Override
  public String caseName() {
    return "number-becomes-uuid";
  }

  @Override
  boolean needsText(DataType from, DataType to, Flavor flavor) {
    TypeKind old = from.kind();
    TypeKind now = to.kind();
    if (isString(old) || isString(now)) {
      return false;
    }
    return (convertsOnlyToStrings(old) || convertsOnlyToStrings(now))
        && !areRelated(old, now, flavor);
  }

  private static boolean isString(TypeKind kind) {
    return kind.hasCollation() || kind.isSizedString() || kind.isTextOrBlob();
  }

  private static boolean convertsOnlyToStrings(TypeKind kind) {
    return kind.family() == TypeKind.Family.SPATIAL
        || (kind.family() == TypeKind.Family.OTHER && kind != TypeKind.VECTOR);
  }

  private static boolean areRelated(TypeKind from, TypeKind to, Flavor flavor) {
    boolean geometries =
        from.family() == TypeKind.Family.SPATIAL && to.family() == TypeKind.Family.SPATIAL;
    boolean addresses = isAddress(from) && isAddress(to) && CONVERT_ADDRESSES.contains(flavor);
    return from == to || geometries || addresses;
  }

  private static boolean isAddress(TypeKind kind) {
    return kind == TypeKind.INET4 || kind == TypeKind.INET6;
  }
}
