package dev.schemadiff.model.internal.readonly;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.schema.TableOption;
import dev.schemadiff.model.internal.text.ObjectName;
import dev.schemadiff.model.internal.text.Passwords;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The public form of a table. */
final class ReadOnlyTable extends ReadOnlyObject implements dev.schemadiff.model.Table {
  private final Table table;

  ReadOnlyTable(ObjectName name, Table table, Flavor flavor) {
    super(name, table, flavor);
    this.table = table;
  }

  @Override
  public List<dev.schemadiff.model.Column> columns() {
    return table.columns().stream().map(column -> ReadOnly.column(column, table, flavor)).toList();
  }

  @Override
  public Optional<dev.schemadiff.model.Column> column(String name) {
    return table.column(name).map(column -> ReadOnly.column(column, table, flavor));
  }

  @Override
  public List<dev.schemadiff.model.Index> indexes() {
    return table.indexes().values().stream().map(index -> ReadOnly.index(index, flavor)).toList();
  }

  @Override
  public Optional<dev.schemadiff.model.Index> primaryKey() {
    return table.primaryKey().map(index -> ReadOnly.index(index, flavor));
  }

  @Override
  public List<dev.schemadiff.model.ForeignKey> foreignKeys() {
    return table.foreignKeys().values().stream()
        .map(foreignKey -> ReadOnly.foreignKey(foreignKey, fullName, flavor))
        .toList();
  }

  @Override
  public List<dev.schemadiff.model.Check> checks() {
    return table.checks().values().stream().map(check -> ReadOnly.check(check, flavor)).toList();
  }

  @Override
  public String engine() {
    return table.engine().name();
  }

  @Override
  public String characterSet() {
    return table.collation().charset().sql(flavor);
  }

  @Override
  public String collation() {
    return table.collation().sql(flavor);
  }

  @Override
  public Optional<String> comment() {
    return Optional.ofNullable(table.options().get(TableOption.COMMENT))
        .map(literal -> new SqlText(literal, Dialect.stock(flavor)).tokens().string());
  }

  @Override
  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    table.options().forEach((option, value) -> options.put(option.keyword(), value));
    options.remove(TableOption.COMMENT.keyword());
    table
        .engineOptions()
        .values()
        .forEach(option -> options.put(option.name().value(), option.written().value()));
    options.replaceAll((option, value) -> Passwords.mask(value));
    return Collections.unmodifiableMap(options);
  }

  @Override
  public boolean isSystemVersioned() {
    return table.versioned();
  }

  @Override
  public Optional<dev.schemadiff.model.Partitioning> partitioning() {
    return Optional.ofNullable(table.partitioning()).map(ReadOnly::partitioning);
  }
}
