package dev.schemadiff.internal.workaround.session;

import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.flavor.Releases;
import dev.schemadiff.model.internal.schema.Column;
import dev.schemadiff.model.internal.schema.Table;
import dev.schemadiff.model.internal.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The server copies the rows as if it inserted them, and an inserted 0 asks for the next value. */
public final class ZeroInAutoIncrementColumn implements TableVariable {
  @Override
  public Releases releases() {
    return Releases.ALL;
  }

  @Override
  public String change() {
    return "A column becomes `AUTO_INCREMENT`";
  }

  @Override
  public String problem() {
    return "The server would replace its zeros with new numbers.";
  }

  @Override
  public String remedy() {
    return "`sql_mode` gets `NO_AUTO_VALUE_ON_ZERO`.";
  }

  @Override
  public String example() {
    return """
    CREATE TABLE t (id INT PRIMARY KEY);
    INSERT INTO t VALUES (0);
    ALTER TABLE t MODIFY id INT AUTO_INCREMENT;
    """;
  }

  @Override
  public String caseName() {
    return "zero-survives-auto-increment";
  }

  @Override
  public String variable() {
    return "sql_mode";
  }

  @Override
  public String value(String otherwise) {
    return "CONCAT(" + otherwise + ", ',NO_AUTO_VALUE_ON_ZERO')";
  }

  @Override
  public boolean isNeeded(Statement statement, @Nullable Table before, Table after, Flavor flavor) {
    return before != null
        && after.columns().stream()
            .filter(Column::autoIncrement)
            .flatMap(column -> before.column(column.name()).stream())
            .anyMatch(old -> !old.autoIncrement());
  }
}
