package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.SourceLocation;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.print.Definitions;
import dev.schemadiff.model.internal.print.ElementPrinter;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Generation;
import dev.schemadiff.model.internal.schema.Table;
import java.util.Optional;

/** The public form of a column. */
record ReadOnlyColumn(Column column, Table table, Flavor flavor)
    implements dev.schemadiff.model.Column {
  @Override
  public String name() {
    return column.name();
  }

  @Override
  public dev.schemadiff.model.DataType type() {
    return new ReadOnlyDataType(column.type());
  }

  @Override
  public Optional<String> characterSet() {
    return Optional.ofNullable(column.collation())
        .map(collation -> collation.charset().sql(flavor));
  }

  @Override
  public Optional<String> collation() {
    return Optional.ofNullable(column.collation()).map(collation -> collation.sql(flavor));
  }

  @Override
  public boolean isNullable() {
    return column.nullable();
  }

  @Override
  public Optional<String> defaultValue() {
    return Optional.of(ElementPrinter.defaultClause(column.defaultValue()))
        .filter(clause -> !clause.isEmpty())
        .map(clause -> clause.substring(" DEFAULT ".length()));
  }

  @Override
  public Optional<String> onUpdate() {
    return ReadOnly.sql(column.onUpdate());
  }

  @Override
  public boolean isAutoIncrement() {
    return column.autoIncrement();
  }

  @Override
  public Optional<String> generationExpression() {
    return column.generation() instanceof Generation.GeneratedAs computed
        ? ReadOnly.sql(computed.expression())
        : ReadOnly.sql(column.generation()).map(end -> "ROW " + end);
  }

  @Override
  public boolean isVirtual() {
    return column.isVirtual();
  }

  @Override
  public boolean isInvisible() {
    return column.invisible();
  }

  @Override
  public Optional<String> check() {
    return ReadOnly.sql(column.check());
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(column.comment());
  }

  @Override
  public Optional<SourceLocation> location() {
    return ReadOnly.location(column.origin());
  }

  @Override
  public String toSql() {
    return new ElementPrinter(flavor).print(Definitions.column(column, table, flavor));
  }

  @Override
  public String toString() {
    return toSql();
  }
}
