package dev.schemadiff.internal.assess.cost;

import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.schema.TypeKind;
import java.util.Collections;

/** Tells which changes of type leave the bytes of the stored values valid as they are. */
public final class StoredValues {
  /** A VARCHAR of at most this many bytes stores the length of a value in one byte. */
  public static final int ONE_LENGTH_BYTE = 255;

  private StoredValues() {}

  /** The type stays, an integer gets another display width, or an ENUM or SET gets more members. */
  static boolean keepFormat(DataType from, DataType to) {
    return from.equals(to) || appendsMembers(from, to) || differsOnlyInWidth(from, to);
  }

  /** Members are added at the end, and a value takes as many bytes as before. */
  static boolean appendsMembers(DataType from, DataType to) {
    if (from.kind() != to.kind() || from.members().isEmpty()) {
      return false;
    }
    return Collections.indexOfSubList(to.members(), from.members()) == 0
        && from.memberBytes() == to.memberBytes();
  }

  private static boolean differsOnlyInWidth(DataType from, DataType to) {
    return from.kind().isInteger() && from.kind() == to.kind() && from.unsigned() == to.unsigned();
  }

  /** A VARCHAR or VARBINARY stays one, and gets no shorter. */
  static boolean isExtended(Column old, Column now) {
    TypeKind kind = old.type().kind();
    boolean varies = kind == TypeKind.VARCHAR || kind == TypeKind.VARBINARY;
    return varies && kind == now.type().kind() && now.type().length() >= old.type().length();
  }

  /** The length of a value takes as many bytes as before. */
  public static boolean keepLengthBytes(Column old, Column now) {
    return (mostBytes(old) > ONE_LENGTH_BYTE) == (mostBytes(now) > ONE_LENGTH_BYTE);
  }

  static int mostBytes(Column column) {
    return column.type().length() * column.bytesPerCharacter();
  }

  /** A TEXT becomes the BLOB of its size. */
  static boolean becomeBlobs(DataType from, DataType to) {
    return from.kind().family() == TypeKind.Family.TEXT
        && to.kind().family() == TypeKind.Family.BLOB
        && from.kind().bytes() == to.kind().bytes();
  }
}
