package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.schema.DataType;
import dev.schemadiff.model.internal.text.Names;
import java.util.List;
import java.util.OptionalInt;

/** The public form of a type. */
record ReadOnlyDataType(DataType type) implements dev.schemadiff.model.DataType {
  @Override
  public String name() {
    return Names.fold(type.kind().name());
  }

  @Override
  public OptionalInt length() {
    return ifStated(type.length());
  }

  @Override
  public OptionalInt scale() {
    return ifStated(type.scale());
  }

  private static OptionalInt ifStated(int number) {
    return number == DataType.NONE ? OptionalInt.empty() : OptionalInt.of(number);
  }

  @Override
  public boolean isUnsigned() {
    return type.unsigned();
  }

  @Override
  public boolean isZerofill() {
    return type.zerofill();
  }

  @Override
  public List<String> members() {
    return List.copyOf(type.members());
  }

  @Override
  public String toSql() {
    return type.toString();
  }

  @Override
  public String toString() {
    return toSql();
  }
}
